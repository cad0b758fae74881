package dap

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-dap"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

type object = map[string]any

type message struct {
	Type, Event, Message string
	RequestSeq           int `json:"request_seq"`
	Success              bool
	Body                 json.RawMessage
}

// client is an editor's side of a session.
type client struct {
	t        testing.TB
	dir      string
	path     string // of the program
	in       io.WriteCloser
	messages chan message
	inbox    []message
	seq      int
	printed  map[string]string // by category
}

func connect(t testing.TB) *client { return connectWith(t, object{"adapterID": "seam"}) }

func connectWith(t testing.TB, initialization object) *client {
	requests, in := io.Pipe()
	out, responses := io.Pipe()
	c := &client{t: t, dir: t.TempDir(), in: in, messages: make(chan message, 1000), printed: map[string]string{}}
	go func() {
		_ = Serve(t.Context(), requests, responses)
		_ = responses.Close()
	}()
	go func() {
		defer close(c.messages)
		for reader := bufio.NewReader(out); ; {
			content, err := dap.ReadBaseMessage(reader)
			if err != nil {
				return
			}
			if _, err := dap.DecodeProtocolMessage(content); err != nil && !strings.Contains(string(content), `"success":false`) {
				t.Errorf("%s is not of the protocol: %v", content, err)
			}
			c.messages <- decode[message](t, content)
		}
	}()
	t.Cleanup(func() {
		_ = in.Close()
		for range c.messages { // it waits for the adapter to end
		}
	})
	c.ask("initialize", initialization)
	c.event("initialized")
	return c
}

func decode[T any](t testing.TB, data []byte) (value T) {
	if err := json.Unmarshal(data, &value); err != nil {
		t.Errorf("%s: %v", data, err)
	}
	return value
}

func (c *client) save(name string, lines ...string) string {
	path := filepath.Join(c.dir, name)
	if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o666); err != nil {
		c.t.Fatal(err)
	}
	return path
}

// launch readies a program, which starts at the first motion.
func launch(t testing.TB, name string, arguments object, lines ...string) *client {
	c := connect(t)
	c.path = c.save(name, lines...)
	all := object{"program": c.path}
	maps.Copy(all, arguments)
	c.ask("launch", all)
	return c
}

func (c *client) send(command string, arguments any) int {
	c.seq++
	content, _ := json.Marshal(object{"seq": c.seq, "type": "request", "command": command, "arguments": arguments})
	if err := dap.WriteBaseMessage(c.in, content); err != nil {
		c.t.Fatal(err)
	}
	return c.seq
}

func (c *client) take(what string, matches func(message) bool) message {
	c.t.Helper()
	for {
		if i := slices.IndexFunc(c.inbox, matches); i >= 0 {
			m := c.inbox[i]
			c.inbox = slices.Delete(c.inbox, i, i+1)
			return m
		}
		select {
		case m, open := <-c.messages:
			if !open {
				c.t.Fatalf("the adapter ended before %s", what)
			}
			if c.inbox = append(c.inbox, m); m.Event == "output" {
				output := decode[dap.OutputEventBody](c.t, m.Body)
				c.printed[output.Category] += output.Output
			}
		case <-time.After(time.Minute):
			c.t.Fatalf("no sign of %s", what)
		}
	}
}

func (c *client) response(seq int) message {
	c.t.Helper()
	return c.take("a response", func(m message) bool { return m.Type == "response" && m.RequestSeq == seq })
}

func (c *client) event(names ...string) message {
	c.t.Helper()
	return c.take(names[0], func(m message) bool { return slices.Contains(names, m.Event) })
}

func (c *client) ask(command string, arguments any) json.RawMessage {
	c.t.Helper()
	m := c.response(c.send(command, arguments))
	if !m.Success {
		c.t.Fatalf("%s: %s", command, m.Message)
	}
	return m.Body
}

func (c *client) refused(command string, arguments any, want string) {
	c.t.Helper()
	if m := c.response(c.send(command, arguments)); m.Success || !strings.Contains(m.Message, want) {
		c.t.Errorf("%s gave %q %s, want an error with %q", command, m.Message, m.Body, want)
	}
}

func (c *client) breakAt(breakpoints ...object) []dap.Breakpoint {
	c.t.Helper()
	answer := c.ask("setBreakpoints", object{"source": object{"path": c.path}, "breakpoints": append([]object{}, breakpoints...)})
	return decode[dap.SetBreakpointsResponseBody](c.t, answer).Breakpoints
}

func (c *client) start() string { return c.move("configurationDone") }

// move gives the reason for the stop with the innermost frame and its line, or else the exit status.
func (c *client) move(command string, granularity ...string) string {
	c.t.Helper()
	c.ask(command, object{"threadId": 1, "granularity": strings.Join(granularity, "")})
	return c.stop()
}

func (c *client) stop() string {
	c.t.Helper()
	m := c.event("stopped", "exited")
	if m.Event == "exited" {
		c.event("terminated")
		return fmt.Sprint("exit ", decode[dap.ExitedEventBody](c.t, m.Body).ExitCode)
	}
	top := c.frames()[0]
	return fmt.Sprintf("%s %s:%d", decode[dap.StoppedEventBody](c.t, m.Body).Reason, strings.Fields(top.Name)[0], top.Line)
}

func (c *client) moves(commands string) (stops []string) {
	c.t.Helper()
	for command := range strings.FieldsSeq(commands) {
		stops = append(stops, c.move(command))
	}
	return stops
}

func (c *client) frames() []dap.StackFrame {
	c.t.Helper()
	return decode[dap.StackTraceResponseBody](c.t, c.ask("stackTrace", object{"threadId": 1})).StackFrames
}

func (c *client) variables(arguments object) []dap.Variable {
	c.t.Helper()
	return decode[dap.VariablesResponseBody](c.t, c.ask("variables", arguments)).Variables
}

func (c *client) locals(frame int) []dap.Variable {
	c.t.Helper()
	scopes := decode[dap.ScopesResponseBody](c.t, c.ask("scopes", object{"frameId": c.frames()[frame].Id})).Scopes
	return c.variables(object{"variablesReference": scopes[0].VariablesReference})
}

func shown(variables []dap.Variable) (lines []string) {
	for _, v := range variables {
		lines = append(lines, strings.TrimSuffix(v.Name+" = "+v.Value+" : "+v.Type, " : "))
	}
	return lines
}

func (c *client) evaluate(expression string) string {
	c.t.Helper()
	answer := c.ask("evaluate", object{"expression": expression, "frameId": c.frames()[0].Id, "context": "repl"})
	return decode[dap.EvaluateResponseBody](c.t, answer).Result
}

func equal[T any](t testing.TB, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func expect(t testing.TB, got []string, want ...string) {
	t.Helper()
	equal(t, got, want)
}

func contains(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}
