package repl

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"seam/checker"
	"seam/checker/source"
	"seam/cmd/internal/cli"
)

// lineSource is where the REPL, and the programs that it runs, get their lines.
type lineSource interface {
	// readLine gives a line without its end. It fails with io.EOF, or with liner.ErrPromptAborted at Ctrl-C.
	readLine(prompt string) (string, error)
	// goesOn reports whether to read another line for an input whose lines so far are well formed.
	goesOn(input string, dialect *checker.Dialect) bool
	remember(input string)
	close()
}

var errInputTooLarge = errors.New("this input is larger than the limit of 16 MiB")

// pipeLines reads from a pipe or a file, with no prompts.
type pipeLines struct{ reader *bufio.Reader }

func newPipeLines(r io.Reader) pipeLines { return pipeLines{bufio.NewReaderSize(r, source.MaxSize)} }

func (p pipeLines) readLine(string) (string, error) {
	line, err := p.reader.ReadSlice('\n')
	switch {
	case errors.Is(err, bufio.ErrBufferFull):
		return "", errInputTooLarge
	case len(line) == 0:
		return "", err
	}
	return strings.TrimPrefix(strings.TrimRight(string(line), "\r\n"), "\uFEFF"), nil
}

// goesOn applies the item rule to the next line, if that can be had without waiting.
func (p pipeLines) goesOn(_ string, dialect *checker.Dialect) bool {
	const before = "x\n"
	buffered, _ := p.reader.Peek(p.reader.Buffered())
	next, _, _ := bytes.Cut(buffered, []byte("\n"))
	return !isCommand(string(next)) && dialect.ReadItem(0, before+string(next)).Span.End > len(before)
}

func (pipeLines) remember(string) {}
func (pipeLines) close()          {}

// terminalLines edits lines, and keeps their history from one start to the next as far as it can.
type terminalLines struct {
	editor  *liner.State
	history string // the path of the file, or ""
}

func newTerminalLines(complete liner.WordCompleter) terminalLines {
	t := terminalLines{liner.NewLiner(), historyPath()}
	t.editor.SetCtrlCAborts(true)
	t.editor.SetMultiLineMode(true)
	t.editor.SetTabCompletionStyle(liner.TabPrints)
	t.editor.SetWordCompleter(complete)
	if saved, err := os.ReadFile(t.history); err == nil {
		_, _ = t.editor.ReadHistory(bytes.NewReader(saved))
	}
	return t
}

func historyPath() string {
	if path, set := os.LookupEnv("SEAM_HISTORY"); set {
		return path
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "seam", "history")
}

func (t terminalLines) readLine(prompt string) (string, error) {
	line, err := t.editor.Prompt(prompt)
	if errors.Is(err, io.EOF) {
		cli.Printf(os.Stdout, "\n")
	}
	return line, err
}

// goesOn lets a Seam input of several lines have more, such as the further arms of a match.
func (terminalLines) goesOn(input string, dialect *checker.Dialect) bool {
	return !dialect.Bracketed && strings.Count(input, "\n") > 1 && !strings.HasSuffix(strings.TrimSpace(input), ";;")
}

func (t terminalLines) remember(input string) {
	for line := range strings.Lines(input) {
		if line = strings.TrimRight(line, " \n"); line != "" {
			t.editor.AppendHistory(line)
		}
	}
}

func (t terminalLines) close() {
	_ = t.editor.Close()
	var saved bytes.Buffer
	if _, err := t.editor.WriteHistory(&saved); err == nil && t.history != "" && os.MkdirAll(filepath.Dir(t.history), 0o700) == nil {
		_ = os.WriteFile(t.history, saved.Bytes(), 0o600)
	}
}
