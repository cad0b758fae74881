package repl

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"text/tabwriter"

	"seam/cmd/internal/cli"
	"seam/elaborate"
	"seam/elaborate/semantics"
	"seam/runtime/session"
)

// command is an input that starts with a colon. Any beginning of its name will do, and the first in
// commands that fits is meant.
type command struct {
	name, argument, help string
	run                  func(r *repl, argument string) error
}

func commands() []command {
	return []command{
		{":type", "EXPR", "the type of an expression or a definition, without running it", (*repl).showType},
		{":casts", "EXPR", "the same, with each inserted cast and its label", (*repl).showCasts},
		{":load", "FILE", "start afresh from the items of a file", (*repl).load},
		{":reload", "", "load the same file again", (*repl).reload},
		{":semantics", "[NAME]", "show or set: " + strings.Join(cli.SemanticsNames(), ", "), (*repl).semantics},
		{":reset", "", "forget every definition", func(r *repl, _ string) error { r.start(newTranscript(r.language)); return nil }},
		{":help", "", "this list", func(r *repl, _ string) error { r.out.Print(Help() + "\n"); return nil }},
		{":quit", "", "leave, as Ctrl-D does", func(*repl, string) error { return io.EOF }},
	}
}

// Help lists the commands.
func Help() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, c := range commands() {
		cli.Printf(table, "  %s %s\t%s\n", c.name, c.argument, c.help)
	}
	_ = table.Flush()
	return text.String() + "\nAn unfinished line goes on until an empty line or ;;. Tab completes, and Ctrl-C stops a run."
}

// isCommand holds for a line that starts with a colon, unless that is of `::`, `:=` or an annotation.
var isCommand = regexp.MustCompile(`^\s*:([^:=\s]|$)`).MatchString

// parseCommand gives the command that an input names, and the rest of the input.
func parseCommand(input string) (command, string, error) {
	input = strings.TrimSpace(input)
	name := strings.Fields(input)[0]
	argument := strings.TrimSpace(input[len(name):])
	for _, c := range commands() {
		if len(name) > 1 && strings.HasPrefix(c.name, name) {
			return c, argument, nil
		}
	}
	return command{}, "", fmt.Errorf("unknown command %s: try :help", name)
}

func (r *repl) obey(input string) error {
	if strings.TrimSpace(input) == "" {
		return nil
	}
	r.transcript.inputs++
	if !isCommand(input) {
		if d := r.transcript.try(input); r.check(d) {
			r.evaluate(d, true)
		}
		return nil
	}
	c, argument, err := parseCommand(input)
	switch {
	case err != nil:
		return err
	case argument == "" && c.argument != "" && !strings.HasPrefix(c.argument, "["), argument != "" && c.argument == "":
		return fmt.Errorf("write %s", strings.TrimSpace(c.name+" "+c.argument))
	}
	return c.run(r, argument)
}

func (r *repl) showType(input string) error {
	if d := r.transcript.try(input); r.check(d) {
		for _, item := range d.items {
			if r.declare(item); item.IsTerm() {
				r.out.Print(d.file.Dialect.Notation.Print(item.Result.Definitions[0].Type) + "\n")
			}
		}
	}
	return nil
}

func (r *repl) showCasts(input string) error {
	d := r.transcript.try(input)
	if !r.check(d) {
		return nil
	}
	for _, item := range d.items {
		r.out.Print(strings.TrimSpace(elaborate.ShowItemCasts(item)) + "\n")
		for _, site := range item.Result.Casts {
			cli.Printf(r.out, "  %s: %s\n", site.Label, site.Reason)
		}
		if len(item.Result.Casts) == 0 {
			r.out.Print("  no casts\n")
		}
	}
	return nil
}

// load keeps the old definitions if the file has static errors.
func (r *repl) load(path string) error {
	if path = strings.Trim(path, `"`); path == cli.StdinPath {
		return errors.New("the REPL loads only files, since it reads standard input itself")
	}
	t, d, err := loadTranscript(path, r.language)
	if err != nil {
		return err
	}
	if r.loaded = path; r.check(d) {
		r.start(t)
		r.evaluate(d, false)
	}
	return nil
}

func (r *repl) reload(string) error {
	if r.loaded == "" {
		return errors.New("no file has been loaded: write :load FILE")
	}
	return r.load(r.loaded)
}

func (r *repl) semantics(name string) error {
	if name == "" {
		cli.Printf(r.out, "%v\n", r.options.Semantics)
		return nil
	}
	chosen, err := semantics.Parse(name)
	if err != nil || chosen == r.options.Semantics {
		return err
	}
	// Values hold guards of the old semantics, so none can be kept.
	r.options.Semantics = chosen
	r.session = session.New(r.options)
	cli.Printf(r.out, "%v; each definition runs again when it is next needed\n", chosen)
	return nil
}
