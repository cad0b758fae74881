// Package lsptest is a small LSP client for tests. It does its own framing and uses plain JSON, so that it
// shares no fault with the server.
package lsptest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"slices"
	"strconv"
	"sync"
	"time"
)

// patience is how long to wait for a message before the test fails. It only has to end a hang.
const patience = 60 * time.Second

// Object is a JSON object.
type Object = map[string]any

// Failer is what the client needs of a test, be it a plain or a property test.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Message is anything that the server sends.
type Message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

// Client is connected to one server. One goroutine uses it.
type Client struct {
	t       Failer
	input   *io.PipeWriter
	output  *io.PipeReader
	exited  chan int
	running sync.WaitGroup
	lastID  int

	mu      sync.Mutex
	inbox   []Message // not yet taken
	answers Object    // to the server's requests, by method; null for the rest
	arrived chan struct{}
}

// Start runs serve, which returns an exit status, and connects to it.
func Start(t Failer, serve func(in io.Reader, out io.Writer) int) *Client {
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	c := &Client{t: t, input: input, output: output, exited: make(chan int, 1), answers: Object{}, arrived: make(chan struct{}, 1)}
	c.running.Go(func() {
		c.exited <- serve(serverIn, serverOut)
		_, _ = serverIn.Close(), serverOut.Close()
	})
	c.running.Go(c.readAll)
	return c
}

// Close ends the server's input, and waits for the server to return.
func (c *Client) Close() {
	_ = c.input.Close()
	c.running.Wait()
}

// StopReading breaks the server's output.
func (c *Client) StopReading() { _ = c.output.Close() }

// Exited waits for the server's exit status.
func (c *Client) Exited() int {
	c.t.Helper()
	select {
	case status := <-c.exited:
		return status
	case <-time.After(patience):
		c.t.Fatalf("the server did not exit")
		return 0
	}
}

// AnswerWith sets the answer to the server's requests of one method.
func (c *Client) AnswerWith(method string, result any) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.answers[method] = result
}

// Write sends bytes as they are. They are lost if the server has exited.
func (c *Client) Write(data string) { _, _ = io.WriteString(c.input, data) }

// Frame puts the header before a message.
func Frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

// Notify sends a notification.
func (c *Client) Notify(method string, params any) {
	c.send(Object{"method": method, "params": params})
}

// Ask sends a request, and returns its id without waiting.
func (c *Client) Ask(method string, params any) int {
	c.lastID++
	c.send(Object{"id": c.lastID, "method": method, "params": params})
	return c.lastID
}

// Response waits for the response with an id, which is nil for null.
func (c *Client) Response(id any) Message {
	c.t.Helper()
	want := encode(id)
	return c.Take("a response to "+want, func(m Message) bool { return m.Method == "" && string(m.ID) == want })
}

// Request sends a request and waits for the response.
func (c *Client) Request(method string, params any) Message {
	c.t.Helper()
	return c.Response(c.Ask(method, params))
}

// Next waits for a notification or a request from the server.
func (c *Client) Next(method string) Message {
	c.t.Helper()
	return c.Take(method, func(m Message) bool { return m.Method == method })
}

// Take waits for the first message that matches, and removes it from the inbox.
func (c *Client) Take(what string, matches func(Message) bool) Message {
	c.t.Helper()
	deadline := time.After(patience)
	for {
		c.mu.Lock()
		if i := slices.IndexFunc(c.inbox, matches); i >= 0 {
			defer c.mu.Unlock()
			message := c.inbox[i]
			c.inbox = slices.Delete(c.inbox, i, i+1)
			return message
		}
		c.mu.Unlock()
		select {
		case <-c.arrived:
		case <-deadline:
			c.t.Fatalf("no sign of %s; the server sent %.2000s", what, encode(c.Drain()))
		}
	}
}

// Drain empties the inbox.
func (c *Client) Drain() []Message {
	c.mu.Lock()
	defer c.mu.Unlock()
	messages := c.inbox
	c.inbox = nil
	return messages
}

// Decode reads JSON as a T.
func Decode[T any](t Failer, data json.RawMessage) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatalf("cannot read %s as %T: %v", data, value, err)
	}
	return value
}

func (c *Client) send(message Object) {
	message["jsonrpc"] = "2.0"
	c.Write(Frame(encode(message)))
}

func encode(value any) string {
	data, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(data)
}

func (c *Client) readAll() {
	in := textproto.NewReader(bufio.NewReader(c.output))
	for {
		header, err := in.ReadMIMEHeader()
		if err != nil {
			return
		}
		length, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, length)
		if _, err := io.ReadFull(in.R, body); err != nil {
			return
		}
		var message Message
		if err := json.Unmarshal(body, &message); err != nil {
			panic(fmt.Sprintf("the server sent %q: %v", body, err))
		}
		c.receive(message)
	}
}

func (c *Client) receive(message Message) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if message.Method != "" && message.ID != nil {
		answer := Object{"id": message.ID, "result": c.answers[message.Method]}
		c.running.Go(func() { c.send(answer) })
	}
	c.inbox = append(c.inbox, message)
	select {
	case c.arrived <- struct{}{}:
	default:
	}
}
