package repl

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
	"seam/cmd/internal/cli"
	"seam/elaborate"
	"seam/runtime/report"
)

// separator keeps an input from continuing the one before, and from being recursive with it. In both
// languages it reads as the term ().
const separator = "\n();;\n"

// transcript is what the REPL has accepted, as one file that grows: a loaded file, if any, and then the inputs.
type transcript struct {
	*cli.Sources
	path    string // in the workspace
	text    string
	entries []entry
	inputs  int // how many there have been, accepted or not
	// shadowed are the keywords that it has made names.
	shadowed syntax.Shadowed
}

// entry is where one input, or the loaded file, begins in a transcript.
type entry struct {
	name   string
	offset int
}

// draft is a transcript with one more entry, checked but not yet accepted.
type draft struct {
	entry
	file    *checker.File
	items   []checker.Item // of the entry
	printer *report.Printer
}

func newTranscript(language string) *transcript {
	return &transcript{Sources: cli.NewSources(language), path: "<repl>"}
}

// loadTranscript starts a transcript that takes the place of the file at path, so that its imports work.
func loadTranscript(path, language string) (*transcript, *draft, error) {
	text, _, err := cli.ReadSource(path)
	if err != nil {
		return nil, nil, err
	}
	t := newTranscript(language)
	if t.path, err = t.Open(path, text); err != nil {
		return nil, nil, err
	}
	return t, t.draft(entry{name: cli.DisplayPath(path)}, text), nil
}

func (t *transcript) dialect() *checker.Dialect { return checker.DialectOf(t.path, t.Language) }

// try checks an input against what has been accepted.
func (t *transcript) try(input string) *draft {
	return t.draft(entry{fmt.Sprintf("<input %d>", t.inputs), len(t.text) + len(separator)}, t.text+separator+input)
}

func (t *transcript) draft(e entry, text string) *draft {
	t.Workspace.Open(t.path, t.Language, text)
	d := &draft{entry: e, printer: t.Printer(os.Stderr, os.Stderr)}
	d.file = d.printer.Snapshot.File(t.path)
	for item := range d.file.ItemsIn(e.offset, len(text)) {
		if item.Offset >= e.offset && (item.Syntax.Decl != nil || len(item.Syntax.Errors) > 0) {
			d.items = append(d.items, item)
		}
	}
	d.printer.Origin = func(file *checker.File, line int) (string, int) {
		if file != d.file {
			return t.Name(file), line
		}
		return originIn(file, append(slices.Clip(t.entries), e), line)
	}
	return d
}

// originIn gives the entry that holds a line of file, and the line's number within that.
func originIn(file *checker.File, entries []entry, line int) (string, int) {
	i, exact := slices.BinarySearchFunc(entries, file.Offset(line-1, 0), func(e entry, offset int) int { return cmp.Compare(e.offset, offset) })
	if !exact {
		i = max(i-1, 0)
	}
	first, _ := file.Position(entries[i].offset)
	return entries[i].name, line - first
}

// accept keeps a draft's text up to an offset.
func (t *transcript) accept(d *draft, end int) {
	if end > d.offset {
		t.text, t.entries = d.file.Slice(0, end), append(t.entries, d.entry)
		t.shadowed = d.file.ShadowedAt(d.file.IndexAt(end-1) + 1)
	}
}

// problems leaves out the warnings that have been shown before. An entry can cause errors in earlier ones,
// since a type alias is visible in the whole file.
func (d *draft) problems() []elaborate.Problem {
	return slices.DeleteFunc(cli.ProblemsOf(d.file), func(p elaborate.Problem) bool {
		return !cli.IsError(p) && (p.File != d.file || p.Start < d.offset)
	})
}

// declarations has a line for each name that an item defines.
func declarations(item checker.Item) string {
	var text strings.Builder
	for _, d := range item.Result.Definitions {
		if d.Name != "" && !d.Hidden {
			cli.Printf(&text, "%s : %s\n", d.Name, item.File.Dialect.Notation.Print(d.Type))
		}
	}
	return text.String()
}
