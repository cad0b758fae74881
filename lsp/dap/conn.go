package dap

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/google/go-dap"
)

// request is a request whose arguments are still to be decoded.
type request struct {
	dap.Request
	Arguments json.RawMessage `json:"arguments"`
	// malformed is why the message could not be read, if so.
	malformed error
}

// readRequests sends each request to a channel, and closes it at the end of the input or at a broken header.
func readRequests(ctx context.Context, in io.Reader, requests chan<- request, broken *error) {
	defer close(requests)
	reader := bufio.NewReader(in)
	for {
		content, err := dap.ReadBaseMessage(reader)
		if err != nil {
			if _, isHeader := errors.AsType[*dap.BaseProtocolError](err); isHeader {
				*broken = err
			}
			return
		}
		var r request
		if r.malformed = json.Unmarshal(content, &r); r.malformed == nil && r.Type != "request" {
			continue
		}
		select {
		case requests <- r:
		case <-ctx.Done():
			return
		}
	}
}

// conn writes messages, from any goroutine. A client that no longer reads is noticed by the end of its input.
type conn struct {
	mu  sync.Mutex
	out io.Writer
	seq int
}

func (c *conn) send(header *dap.ProtocolMessage, kind string, message dap.Message) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.seq++
	header.Seq, header.Type = c.seq, kind
	_ = dap.WriteProtocolMessage(c.out, message)
}

func (c *conn) event(name string, body any) {
	event := &struct {
		dap.Event
		Body any `json:"body,omitempty"`
	}{dap.Event{Event: name}, body}
	c.send(&event.ProtocolMessage, "event", event)
}

func (c *conn) respond(to request, body any, err error) {
	response := &struct {
		dap.Response
		Body any `json:"body,omitempty"`
	}{dap.Response{RequestSeq: to.Seq, Command: to.Command, Success: err == nil}, body}
	if err != nil {
		// The text is a variable of the format, since it may hold braces.
		detail := &dap.ErrorMessage{Id: 1, Format: err.Error(), ShowUser: to.Command == "launch"}
		if strings.Contains(detail.Format, "{") {
			detail.Format, detail.Variables = "{text}", map[string]string{"text": detail.Format}
		}
		response.Message, response.Body = err.Error(), dap.ErrorResponseBody{Error: detail}
	}
	c.send(&response.ProtocolMessage, "response", response)
}

// output is a writer whose text the client shows in its console.
type output struct {
	conn     *conn
	category string
	partial  []byte // of a character that the next write will finish
}

func (o *output) Write(text []byte) (int, error) {
	all := append(o.partial, text...)
	end := len(all)
	for back := 1; back < utf8.UTFMax && back <= len(all); back++ {
		if rest := all[len(all)-back:]; utf8.RuneStart(rest[0]) && !utf8.FullRune(rest) {
			end -= back
		}
	}
	o.conn.print(o.category, string(all[:end]))
	o.partial = all[end:]
	return len(text), nil
}

func (c *conn) print(category, text string) {
	if text != "" {
		c.event("output", dap.OutputEventBody{Category: category, Output: text})
	}
}
