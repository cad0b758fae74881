package dap

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/google/go-dap"

	"seam/checker"
	"seam/runtime"
	"seam/runtime/debug"
)

var exceptionFilters = []dap.ExceptionBreakpointsFilter{
	{Filter: "blame", Label: "Blame", Description: "Stop when a cast fails", Default: true},
	{Filter: "error", Label: "Errors", Description: "Stop at any other run-time error"},
	{Filter: "cast", Label: "Casts that can be blamed", Description: "Stop before each cast that is not safe"},
}

// traps is what the client has asked to stop at.
type traps struct {
	// wishes has the breakpoints of each path, and those on functions under "".
	wishes  map[string][]*wish
	filters debug.Filters
	lastID  int
}

// wish is a breakpoint as the client wrote it, and what has become of it.
type wish struct {
	spec
	id      int
	bound   *debug.Breakpoint // nil if there is a problem
	problem error
}

type spec struct {
	Line                    int
	Column                  *int
	Condition, HitCondition string
	function                string
}

// A client may count from 0, which the library's types cannot tell from no line or column.
type (
	setBreakpointsArguments struct {
		dap.SetBreakpointsArguments
		Breakpoints []spec `json:"breakpoints"`
	}
	locationsArguments struct {
		dap.BreakpointLocationsArguments
		EndColumn *int `json:"endColumn"`
	}
	location struct {
		Line   *int `json:"line,omitempty"`
		Column *int `json:"column,omitempty"`
	}
	breakpoint struct {
		ID       int         `json:"id"`
		Verified bool        `json:"verified"`
		Message  string      `json:"message,omitempty"`
		Source   *dap.Source `json:"source,omitempty"`
		location
	}
	breakpointList[T any] struct {
		Breakpoints []T `json:"breakpoints"`
	}
)

func (a *adapter) setBreakpoints(arguments setBreakpointsArguments) (any, error) {
	if arguments.Source.Path == "" {
		return nil, errors.New("setBreakpoints needs a source with a path")
	}
	specs := arguments.Breakpoints
	for i := 0; arguments.Breakpoints == nil && i < len(arguments.Lines); i++ {
		specs = append(specs, spec{Line: arguments.Lines[i]})
	}
	return a.replaceWishes(a.absolute(arguments.Source.Path), specs), nil
}

func (a *adapter) setFunctionBreakpoints(arguments dap.SetFunctionBreakpointsArguments) (any, error) {
	var specs []spec
	for _, b := range arguments.Breakpoints {
		specs = append(specs, spec{Condition: b.Condition, HitCondition: b.HitCondition, function: strings.TrimSpace(b.Name)})
	}
	return a.replaceWishes("", specs), nil
}

// replaceWishes keeps the breakpoints that stay as they are, and so their hit counts.
func (a *adapter) replaceWishes(path string, specs []spec) breakpointList[breakpoint] {
	old, answer := slices.Clone(a.wishes[path]), breakpointList[breakpoint]{[]breakpoint{}}
	program, file, unknown := a.programWith(path)
	var wishes []*wish
	for _, s := range specs {
		w := &wish{spec: s}
		if i := slices.IndexFunc(old, func(o *wish) bool { return reflect.DeepEqual(o.spec, s) }); i >= 0 {
			w, old = old[i], slices.Delete(old, i, i+1)
		} else {
			a.lastID++
			w.id = a.lastID
			a.bind(w, program, file, unknown)
		}
		wishes, answer.Breakpoints = append(wishes, w), append(answer.Breakpoints, a.describe(w))
	}
	if a.wishes == nil {
		a.wishes = map[string][]*wish{}
	}
	a.wishes[path] = wishes
	a.arm()
	return answer
}

// programWith gives the program, and the file at a path unless that is empty. Before the launch the file stands in
// for the program.
func (a *adapter) programWith(path string) (*debug.Program, *checker.File, error) {
	switch {
	case a.session == nil && path == "":
		return nil, nil, errors.New("no program has been launched yet")
	case a.session == nil:
		snapshot, file, err := check(path)
		if err != nil {
			return nil, nil, err
		}
		program, err := debug.NewProgram(snapshot, file, runtime.Options{})
		return program, file, err
	}
	file := fileAt(a.session.Snapshot, path)
	if file == nil && path != "" {
		return nil, nil, errors.New("this file is no part of the program")
	}
	return a.session.Program, file, nil
}

func (a *adapter) bind(w *wish, program *debug.Program, file *checker.File, unknown error) {
	w.bound, w.problem = nil, unknown
	switch {
	case unknown != nil:
	case file == nil:
		w.bound, w.problem = program.OnFunction(w.function)
	case a.line(w.Line) < 0 || a.line(w.Line) >= file.LineCount():
		w.problem = fmt.Errorf("the file has no line %d", w.Line)
	default:
		if w.Column != nil && *w.Column >= first(a.client.ColumnsStartAt1) {
			w.bound = program.OnCast(file, a.offset(file, w.Line, *w.Column))
		}
		if w.bound == nil {
			w.bound, w.problem = program.OnLine(file, a.line(w.Line))
		}
	}
	if w.bound != nil {
		w.bound.ID, w.bound.Condition = w.id, strings.TrimSpace(w.Condition)
		if w.problem = w.bound.SetHitCount(w.HitCondition); w.problem != nil {
			w.bound = nil
		}
	}
}

// bindAll moves the breakpoints that came before the launch over to the program, and tells of those that changed.
func (a *adapter) bindAll() {
	for _, path := range slices.Sorted(maps.Keys(a.wishes)) {
		program, file, unknown := a.programWith(path)
		for _, w := range a.wishes[path] {
			before := a.describe(w)
			if a.bind(w, program, file, unknown); !reflect.DeepEqual(before, a.describe(w)) {
				a.conn.event("breakpoint", map[string]any{"reason": "changed", "breakpoint": a.describe(w)})
			}
		}
	}
	a.arm()
}

func (a *adapter) describe(w *wish) breakpoint {
	b := breakpoint{ID: w.id, Verified: w.bound != nil}
	if !b.Verified {
		if b.Message = w.problem.Error(); w.function == "" {
			b.Line = &w.Line
		}
		return b
	}
	line, _ := a.position(w.bound.File, w.bound.Start)
	if b.Source, b.Line = a.source(w.bound.File), &line; w.bound.OnCast {
		b.Column = w.Column
	}
	return b
}

func (a *adapter) arm() {
	if a.session == nil {
		return
	}
	if a.launch.NoDebug {
		a.session.SetTraps(nil, debug.Filters{})
		return
	}
	var bound []*debug.Breakpoint
	for _, w := range slices.Concat(slices.Collect(maps.Values(a.wishes))...) {
		if w.bound != nil {
			bound = append(bound, w.bound)
		}
	}
	a.session.SetTraps(bound, a.filters)
}

func (a *adapter) setExceptionBreakpoints(arguments dap.SetExceptionBreakpointsArguments) (any, error) {
	var filters debug.Filters
	switches := map[string]*bool{"blame": &filters.Blame, "error": &filters.Error, "cast": &filters.Cast}
	for _, name := range arguments.Filters {
		if switches[name] == nil {
			return nil, fmt.Errorf("unknown exception filter %q: choose blame, error or cast", name)
		}
		*switches[name] = true
	}
	a.filters = filters
	a.arm()
	return nil, nil
}

// breakpointLocations offers each cast at the first column that stands for it.
func (a *adapter) breakpointLocations(arguments locationsArguments) (any, error) {
	answer := breakpointList[location]{[]location{}}
	program, file, err := a.programWith(a.absolute(arguments.Source.Path))
	if err != nil {
		return answer, nil //nolint:nilerr // a file outside the program has no locations
	}
	lastLine := max(arguments.Line, arguments.EndLine)
	for _, offset := range program.CastOffsets(file, a.line(arguments.Line), a.line(lastLine)) {
		line, column := a.position(file, offset)
		before := line == arguments.Line && column < arguments.Column
		after := line == lastLine && arguments.EndColumn != nil && column > *arguments.EndColumn
		if !before && !after {
			answer.Breakpoints = append(answer.Breakpoints, location{&line, &column})
		}
	}
	return answer, nil
}
