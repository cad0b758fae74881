package repl

import (
	"errors"
	"io"
	"strings"
	"sync"

	"github.com/peterh/liner"

	"seam/checker"
	"seam/checker/source"
	"seam/checker/syntax"
)

const (
	firstPrompt = "seam> "
	nextPrompt  = "  ... "
)

// readInput reads a command, or the lines of one or more items.
func readInput(lines lineSource, dialect *checker.Dialect, shadowed syntax.Shadowed) (string, error) {
	line, err := lines.readLine(firstPrompt)
	if err != nil || isCommand(line) {
		return line, err
	}
	_, typed := lines.(terminalLines)
	var input strings.Builder
	for {
		if input.WriteString(line + "\n"); input.Len() > source.MaxSize {
			return "", errInputTooLarge
		}
		// From a pipe, looking ahead spares reading a long item again for each of its lines.
		more := lines.goesOn(input.String(), dialect)
		unfinished := (typed || !more) && stopsShort(input.String(), dialect, shadowed)
		if !more && !unfinished {
			return input.String(), nil
		}
		switch line, err = lines.readLine(nextPrompt); {
		case errors.Is(err, io.EOF), err == nil && typed && strings.TrimSpace(line) == "":
			return input.String(), nil
		case err != nil:
			return "", err
		case typed && unfinished && !strings.HasPrefix(line, " "):
			line = "  " + line // in the first column it would start a new item
		}
	}
}

// stopsShort reports whether more lines could mend the last item of text.
func stopsShort(text string, dialect *checker.Dialect, shadowed syntax.Shadowed) bool {
	short := false
	for text != "" {
		item := dialect.ReadItem(shadowed, text)
		text, shadowed = text[len(item.Text):], item.After
		short = item.Incomplete || short && item.Decl == nil
	}
	return short
}

// programInput gives a running program one line at a time, so that it never takes the REPL's next input.
type programInput struct {
	mu      sync.Mutex // a run that was stopped may still be reading
	lines   lineSource // nil when the run is over
	stop    func()     // ends the run
	pending string
}

func (in *programInput) Read(into []byte) (int, error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.lines == nil {
		return 0, io.EOF
	}
	if in.pending == "" {
		line, err := in.lines.readLine("")
		if errors.Is(err, liner.ErrPromptAborted) {
			in.stop()
		}
		if err != nil {
			return 0, err
		}
		in.pending = line + "\n"
	}
	n := copy(into, in.pending)
	in.pending = in.pending[n:]
	return n, nil
}

// close waits until the lines are the REPL's again.
func (in *programInput) close() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.lines = nil
}
