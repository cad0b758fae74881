package wire_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/goleak"
	"go.uber.org/zap"

	"seam/lsp/internal/lsptest"
	"seam/lsp/wire"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// toy has one method for each way in which a handler can behave.
type toy struct {
	conn  *wire.Conn
	notes strings.Builder
}

func (h *toy) Notification(method string, params []byte) error {
	switch method {
	case "note":
		h.notes.Write(params)
	case "panic":
		panic("in a notification")
	default:
		return errors.New("unknown")
	}
	return nil
}

func (h *toy) Request(method string, _ []byte) (any, error) {
	switch method {
	case "notes":
		return h.notes.String(), nil
	case "panic":
		panic("in a request")
	}
	return wire.Deferred(func(ctx context.Context) (any, error) {
		switch method {
		case "wait":
			<-ctx.Done()
			return nil, ctx.Err()
		case "panicLater":
			panic("in a deferred answer")
		case "fail":
			return nil, errors.New("no")
		case "ask":
			var answer string
			err := h.conn.Call(ctx, "question", nil, &answer)
			return answer, err
		case "slow":
			time.Sleep(20 * time.Millisecond)
			return "done", nil
		}
		return nil, jsonrpc2.ErrMethodNotFound
	}), nil
}

func start(t *testing.T) *lsptest.Client {
	c := lsptest.Start(t, func(in io.Reader, out io.Writer) int {
		conn := wire.NewConn(in, out, zap.NewNop().Sugar())
		conn.Start(&toy{conn: conn})
		<-conn.Gone()
		conn.Close(time.Second)
		return 0
	})
	t.Cleanup(c.Close)
	return c
}

func wantCode(t *testing.T, response lsptest.Message, code int) {
	t.Helper()
	if response.Error == nil || response.Error.Code != code {
		t.Fatalf("got result %s and error %+v, want code %d", response.Result, response.Error, code)
	}
}

func wantResult(t *testing.T, response lsptest.Message, want string) {
	t.Helper()
	if string(response.Result) != strconv.Quote(want) {
		t.Fatalf("got result %s and error %+v, want %q", response.Result, response.Error, want)
	}
}

func TestNotificationsStayInOrder(t *testing.T) {
	c := start(t)
	var want strings.Builder
	for i := range 2000 {
		c.Notify("note", []int{i})
		fmt.Fprintf(&want, "[%d]", i)
		if i%10 == 0 {
			c.Ask("fail", nil) // hands the reading over to another goroutine
		}
	}
	wantResult(t, c.Request("notes", nil), want.String())
}

func TestServesOnAfterMalformedMessages(t *testing.T) {
	const parseError, invalidRequest = -32700, -32600
	for name, test := range map[string]struct {
		input string
		id    any
		code  int
	}{
		"not JSON":        {lsptest.Frame(`{"jsonrpc":`), nil, parseError},
		"broken params":   {lsptest.Frame(`{"jsonrpc":"2.0","method":"note","params":{oops}}`), nil, parseError},
		"empty":           {lsptest.Frame(""), nil, parseError},
		"deep":            {lsptest.Frame(strings.Repeat("[", 1e6) + strings.Repeat("]", 1e6)), nil, parseError},
		"a number":        {lsptest.Frame(`42`), nil, invalidRequest},
		"a batch":         {lsptest.Frame(`[]`), nil, invalidRequest},
		"no version":      {lsptest.Frame(`{"id":"a","method":"notes"}`), "a", invalidRequest},
		"a bad method":    {lsptest.Frame(`{"jsonrpc":"2.0","id":77,"method":5}`), 77, invalidRequest},
		"a bad id":        {lsptest.Frame(`{"jsonrpc":"2.0","id":{},"method":"notes"}`), nil, invalidRequest},
		"only an id":      {lsptest.Frame(`{"jsonrpc":"2.0","id":77}`), nil, invalidRequest},
		"no length":       {"Content-Type: text\r\n\r\n{}", nil, parseError},
		"a bad length":    {"Content-Length: many\r\n\r\n{}", nil, parseError},
		"negative length": {"Content-Length: -2\r\n\r\n{}", nil, parseError},
		"a short length":  {"Content-Length: 3\r\n\r\n{\"jsonrpc\":\"2.0\"}", nil, parseError},
		"an endless line": {strings.Repeat("x", 1<<20) + "\r\n\r\n", nil, parseError},
	} {
		t.Run(name, func(t *testing.T) {
			c := start(t)
			c.Write(test.input)
			wantCode(t, c.Response(test.id), test.code)
			wantResult(t, c.Request("notes", nil), "")
		})
	}
}

func TestHeadersAreReadLeniently(t *testing.T) {
	c := start(t)
	body := `{"jsonrpc":"2.0","id":9,"method":"notes"}`
	c.Write(fmt.Sprintf("\r\ncontent-length:%d\nContent-Type: application/vscode-jsonrpc; charset=utf-8\n\n%s", len(body), body))
	wantResult(t, c.Response(9), "")
}

func TestRefusesAHugeMessageBeforeItsBody(t *testing.T) {
	c := start(t)
	c.Write(fmt.Sprintf("Content-Length: %d\r\n\r\n", wire.MaxMessage+1))
	if refusal := c.Response(nil).Error; !strings.Contains(refusal.Message, "64 MiB") {
		t.Errorf("%q does not name the limit", refusal.Message)
	}
	c.Next("window/showMessage")
	c.Write(strings.Repeat(" ", wire.MaxMessage+1))
	wantResult(t, c.Request("notes", nil), "")
}

func TestServesOnAfterErrorsAndPanics(t *testing.T) {
	c := start(t)
	c.Notify("unknown", nil)
	c.Notify("panic", nil)
	c.Notify("$/cancelRequest", []int{})
	c.Notify("$/cancelRequest", lsptest.Object{"id": 1234})
	c.Write(lsptest.Frame(`{"jsonrpc":"2.0","id":555,"result":null}`))
	wantCode(t, c.Request("panic", nil), -32603)
	wantCode(t, c.Request("panicLater", nil), -32603)
	wantCode(t, c.Request("fail", nil), -32803)
	wantCode(t, c.Request("unknown", nil), -32601)
	wantResult(t, c.Request("notes", nil), "")
}

func TestCancelsOnlyTheRequestNamed(t *testing.T) {
	c := start(t)
	c.Write(lsptest.Frame(`{"jsonrpc":"2.0","id":"1","method":"wait"}`))
	id := c.Ask("wait", nil)
	c.Notify("$/cancelRequest", lsptest.Object{"id": id})
	wantCode(t, c.Response(id), -32800)
	wantResult(t, c.Request("slow", nil), "done")
	if early := c.Drain(); len(early) > 0 {
		t.Fatalf("the other request ended too: %+v", early)
	}
	c.Notify("$/cancelRequest", lsptest.Object{"id": "1"})
	wantCode(t, c.Response("1"), -32800)
}

func TestADeferredAnswerMayAskTheClient(t *testing.T) {
	c := start(t)
	c.AnswerWith("question", "yes")
	wantResult(t, c.Request("ask", nil), "yes")
}

func TestEndOfInputAnswersWhatItCanAndCancelsTheRest(t *testing.T) {
	c := start(t)
	c.Ask("wait", nil) // would leak its goroutine
	id := c.Ask("slow", nil)
	c.Close()
	wantResult(t, c.Response(id), "done")
}

func TestBrokenOutputMeansTheClientIsGone(t *testing.T) {
	c := start(t)
	c.StopReading()
	c.Ask("notes", nil)
	c.Exited()
}
