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

// report tells the outcome. A client with no plugin shows neither its log nor a command's answer, so it also
// gets a document or, for a run that has little to say, a message.
func (c *console) report(text string, outcome *ide.Outcome) {
	failed := slices.ContainsFunc(outcome.Runs, func(run ide.Run) bool { return run.Failed() })
	c.send(outputParams{Kind: "report", Text: text, Failed: &failed})
	if c.server.client.takesOutput || outcome.Runs[0].Limit == limit.Cancelled {
		return
	}
	if c.command != runCommand {
		c.show(protocol.MessageTypeInfo, text)
		return
	}
	kind, verdict := protocol.MessageTypeInfo, outcome.Runs[0].Verdict()
	if failed {
		kind = protocol.MessageTypeError
	}
	const shortLine = 60
	switch output := strings.TrimSuffix(c.flush(), "\n"); {
	case output == "":
		c.server.showMessage(kind, verdict)
	case len(output) <= shortLine && !strings.Contains(output, "\n"):
		c.server.showMessage(kind, output+" ⏎ "+verdict)
	default:
		c.show(kind, output+"\n"+text)
	}
}

// show has the client open a text. If it cannot, a message has the start and the end, and where the rest is.
func (c *console) show(kind protocol.MessageType, text string) {
	s := c.server
	path, err := s.cache.putReport(strings.TrimPrefix(c.command, section+"."), text)
	if err != nil {
		s.showMessage(kind, abridged(text, "the language server's log"))
		return
	}
	if !s.client.showsDocuments {
		s.showMessage(kind, abridged(text, path))
		return
	}
	s.spawn(func() {
		var answer *protocol.ShowDocumentResult
		err := s.call(s.ctx, protocol.MethodWindowShowDocument, &protocol.ShowDocumentParams{URI: uri.File(path), TakeFocus: new(true)}, &answer)
		if err != nil || answer != nil && !answer.Success {
			s.showMessage(kind, abridged(text, path))
		}
	})
}

// abridged is as much of a text as a message has room for.
func abridged(text, whole string) string {
	const head, tail, widest = 12, 3, 200
	lines, cut := strings.Split(strings.TrimSuffix(text, "\n"), "\n"), false
	if len(lines) > head+tail {
		lines, cut = slices.Replace(lines, head, len(lines)-tail, "…"), true
	}
	for i, line := range lines {
		if len(line) > widest {
			lines[i], cut = strings.ToValidUTF8(line[:widest], "")+"…", true
		}
	}
	if cut {
		lines = append(lines, "The whole is in "+whole)
	}
	return strings.Join(lines, "\n")
}
