package lsp

import (
	"slices"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seam/lsp/ide"
	"seam/runtime/limit"
)

const (
	outputMethod = "seam/output"
	// outputDelay gathers what a program prints into few messages.
	outputDelay = 50 * time.Millisecond
)

type outputParams struct {
	Kind    string  `json:"kind"`
	Command string  `json:"command"`
	URI     uri.URI `json:"uri"`
	Line    int     `json:"line"`
	Text    string  `json:"text"`
	Failed  *bool   `json:"failed,omitzero"`
}

// console takes one command's output and report to the client.
type console struct {
	server  *server
	command string
	uri     uri.URI
	line    int

	mu      sync.Mutex
	printed strings.Builder
	sent    int
	timer   *time.Timer // nil when all is sent
}

// Write takes what the program prints.
func (c *console) Write(data []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer == nil {
		c.timer = time.AfterFunc(outputDelay, func() { c.flush() })
	}
	return c.printed.Write(data)
}

// flush sends what is waiting, and returns all that was printed.
func (c *console) flush() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer != nil {
		c.timer.Stop()
		c.timer = nil
	}
	printed := c.printed.String()
	if c.sent < len(printed) {
		c.send(outputParams{Kind: "output", Text: printed[c.sent:]})
		c.sent = len(printed)
	}
	return printed
}

func (c *console) send(params outputParams) {
	if !c.server.client.takesOutput {
		message := &protocol.LogMessageParams{Type: protocol.MessageTypeInfo, Message: strings.TrimSuffix(params.Text, "\n")}
		c.server.conn.Notify(protocol.MethodWindowLogMessage, message)
		return
	}
	params.Command, params.URI, params.Line = c.command, c.uri, c.line
	c.server.conn.Notify(outputMethod, &params)
}

// report tells the outcome. A client with no plugin shows no command's answer, so it also gets a message,
// or a document for a report that is too long for one.
func (c *console) report(text string, outcome *ide.Outcome) {
	failed := slices.ContainsFunc(outcome.Runs, func(run ide.Run) bool { return run.Failed() })
	c.send(outputParams{Kind: "report", Text: text, Failed: &failed})
	if c.server.client.takesOutput || outcome.Runs[0].Limit == limit.Cancelled {
		return
	}
	if c.command == runCommand {
		text = outcome.Runs[0].Verdict()
	} else if c.showDocument(text) {
		return
	}
	kind := protocol.MessageTypeInfo
	if failed && c.command == runCommand {
		kind = protocol.MessageTypeError
	}
	c.server.showMessage(kind, firstLines(text))
}

func (c *console) showDocument(text string) bool {
	if !c.server.client.has("window.showDocument.support") {
		return false
	}
	path, err := c.server.cache.put(strings.TrimPrefix(c.command, section+".")+".txt", text)
	if err == nil {
		c.server.tell(protocol.MethodWindowShowDocument, &protocol.ShowDocumentParams{URI: uri.File(path), TakeFocus: new(true)})
	}
	return err == nil
}

// firstLines is as much of a report as a message has room for.
func firstLines(text string) string {
	const most = 12
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	if len(lines) > most {
		lines = append(lines[:most], "… the rest is in the language server's log")
	}
	return strings.Join(lines, "\n")
}
