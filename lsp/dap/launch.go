package dap

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"seam/checker"
	"seam/checker/source"
	"seam/elaborate"
	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/debug"
	"seam/runtime/limit"
	"seam/runtime/report"
)

// mostInput bounds the input, which is kept for going back.
const mostInput = 256 * limit.MiB

type launchArguments struct {
	Program     string `json:"program"`
	Line        int    `json:"line"` // from 1, whatever the client counts from
	Semantics   string `json:"semantics"`
	Input       string `json:"input"`
	StopOnEntry bool   `json:"stopOnEntry"`
	MaxMemory   string `json:"maxMemory"`
	Cwd         string `json:"cwd"`
	NoDebug     bool   `json:"noDebug"`
}

func (a *adapter) load(arguments launchArguments) (any, error) {
	switch {
	case a.session != nil:
		return nil, errors.New("a program has been launched already")
	case arguments.Program == "":
		return nil, errors.New("launch needs `program`, the path of a .seam or .grift file")
	}
	a.launch = arguments
	program, err := a.prepare(arguments)
	if err != nil {
		return nil, err
	}
	input, err := a.readInput(program.File.Path)
	if err != nil {
		return nil, err
	}
	a.session = debug.NewSession(a.ctx, program, input, &output{conn: a.conn, category: "stdout"})
	a.then = func() {
		a.bindAll()
		a.startIfReady()
	}
	return nil, nil
}

func (a *adapter) configurationDone(struct{}) (any, error) {
	a.configured, a.then = true, a.startIfReady
	return nil, nil
}

// absolute resolves a path of the launch configuration.
func (a *adapter) absolute(path string) string {
	if path = localPath(path); !filepath.IsAbs(path) {
		path, _ = filepath.Abs(filepath.Join(a.launch.Cwd, path)) // reading it will tell of a failure
	}
	return filepath.Clean(path)
}

// prepare checks the program. Its static errors go to the console in full.
func (a *adapter) prepare(arguments launchArguments) (*debug.Program, error) {
	snapshot, file, err := check(a.absolute(arguments.Program))
	if err != nil {
		return nil, err
	}
	options, err := arguments.options(file)
	if err != nil {
		return nil, err
	}
	program, err := debug.NewProgram(snapshot, file, options)
	if problems, static := errors.AsType[elaborate.StaticErrors](err); static {
		const most = 20
		a.conn.print("stderr", a.printed(snapshot, func(p *report.Printer) {
			for _, problem := range problems[:min(len(problems), most)] {
				p.Diagnostic(problem.File, problem.Diagnostic)
			}
		}))
		return nil, fmt.Errorf("the program has a static error: %w", err)
	}
	return program, err
}

func check(path string) (*checker.Snapshot, *checker.File, error) {
	text, _, err := source.ReadFile(path)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	snapshot, file := checker.Check(path, "", text)
	return snapshot, file, nil
}

func (arguments launchArguments) options(file *checker.File) (options runtime.Options, err error) {
	if options.Semantics, err = semantics.Parse(cmp.Or(arguments.Semantics, options.Semantics.String())); err != nil {
		return options, err
	}
	if options.MaxMemory, err = limit.ParseSize(cmp.Or(arguments.MaxMemory, "1GiB")); err != nil || arguments.Line == 0 {
		return options, err
	}
	term, found := file.ItemOnLine(arguments.Line - 1)
	if !found || !term.IsTerm() && len(term.Syntax.Errors) == 0 {
		return options, fmt.Errorf("%s: there is no term on line %d", file.Path, arguments.Line)
	}
	options.Term = &term
	return options, nil
}

// readInput reads the file that the launch names, or else NAME.in beside the program, if there is one.
func (a *adapter) readInput(program string) ([]byte, error) {
	path := strings.TrimSuffix(program, filepath.Ext(program)) + ".in"
	if a.launch.Input != "" {
		path = a.absolute(a.launch.Input)
	}
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist) && a.launch.Input == "":
		return nil, nil
	case err == nil && !info.Mode().IsRegular():
		return nil, fmt.Errorf("cannot read the input %s: it is not a regular file", path)
	case err == nil && limit.Size(info.Size()) > mostInput:
		return nil, fmt.Errorf("the input %s is over the limit of %v", path, mostInput)
	}
	input, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the input: %w", err)
	}
	return input, nil
}

// printed is what the command line would print.
func (a *adapter) printed(snapshot *checker.Snapshot, write func(*report.Printer)) string {
	var text strings.Builder
	write(&report.Printer{Out: &text, Snapshot: snapshot, Name: a.nameOf})
	return text.String()
}

// nameOf is a path that a console can follow. VS Code takes one that starts with a dot to be in its folder.
func (a *adapter) nameOf(file *checker.File) string {
	if relative, err := filepath.Rel(a.launch.Cwd, file.Path); err == nil && !file.Standard && filepath.IsLocal(relative) {
		return "." + string(filepath.Separator) + relative
	}
	return file.Path
}
