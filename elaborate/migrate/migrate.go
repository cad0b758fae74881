// Package migrate adds types to a program.
//
// Unification sorts the expressions into classes, which show where a person would write one type, a recursive one or a
// variable. The flow analysis says which alternatives of its class arrive at each place. That is only a proposal: the
// ordinary checker and the flow analysis then confirm it, and each place that they object to retreats towards ?.
package migrate

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"seam/checker"
	"seam/checker/types"
	"seam/checker/typing"
)

// Mode says what the types must allow.
type Mode uint8

// The modes.
const (
	// Precise types allow what the files do with a definition, and for one that nothing calls, what its body needs.
	Precise Mode = iota
	// Compatible types allow every caller that got a value before.
	Compatible
)

// ModeNames is indexed by Mode.
var ModeNames = []string{"precise", "compatible"}

func (m Mode) String() string { return ModeNames[m] }

// ParseMode finds a mode by its name.
func ParseMode(name string) (Mode, error) {
	if i := slices.Index(ModeNames, name); i >= 0 {
		return Mode(i), nil
	}
	return Precise, fmt.Errorf("there is no mode %q: choose precise or compatible", name)
}

// Options says how to migrate.
type Options struct {
	Mode Mode
	// Name, unless nil, is how a reason names a file.
	Name func(*checker.File) string
	// Progress, unless nil, is told how far the work is.
	Progress func(done, total int)
}

// Target is the part of a file whose types may change. With an empty range, the file only counts as a caller.
type Target = checker.Location

// Whole is all of a file.
func Whole(file *checker.File) Target {
	return Target{File: file, Range: checker.Range{End: file.Len()}}
}

// Result is what has become of one file.
type Result struct {
	Before, After *checker.File
	// Edits make After of Before. They are in order, and no two touch.
	Edits []Edit
	// Stays lists the ?s of the target that are left, in the order of After.
	Stays []Stay
}

// Stay is a ? that is left, written or not.
type Stay struct {
	checker.Range
	Subject, Why string
}

// Casts counts the casts of a file.
func Casts(file *checker.File) (count int) {
	for item := range file.Items() {
		count += len(item.Result.Casts)
	}
	return count
}

// maxPasses bounds how often the result is migrated again. One pass may leave something to the next, since types
// that are written guide the inference.
const maxPasses = 10

const whyTooMuch = "finding its type needs more than the work limit"

// Files migrates some files of a snapshot, which have no static errors. It gives a result for each, and fails only if
// ctx ends.
func Files(ctx context.Context, snapshot *checker.Snapshot, targets []Target, options Options) ([]Result, error) {
	results := map[string]*Result{}
	for _, target := range targets {
		results[target.File.Path] = &Result{Before: target.File, After: target.File}
	}
	workspace, groups := snapshot.Fork(), related(targets)
	for i, files := range groups {
		j := &job{ctx: ctx, Options: options, workspace: workspace, files: files, selected: map[string]checker.Range{}}
		for _, target := range targets {
			j.selected[target.File.Path] = target.Range
		}
		// Most programs take a few steps, and the bar never quite fills for one that takes more.
		const scale, usual = 100, 4
		steps := 0
		j.step = func() {
			if steps++; options.Progress != nil {
				options.Progress(i*scale+scale*steps/(steps+usual), len(groups)*scale)
			}
		}
		var err error
		if types.Bounded(func() { err = j.run(results) }) != nil {
			for _, file := range files {
				results[file.Path] = &Result{Before: file, After: file, Stays: []Stay{{Subject: "the file", Why: whyTooMuch}}}
			}
		}
		if err != nil {
			return nil, err
		}
	}
	ordered := make([]Result, len(targets))
	for i, target := range targets {
		ordered[i] = *results[target.File.Path]
	}
	return ordered, nil
}

// related groups the files that imports connect, each after those that it imports.
func related(targets []Target) (groups [][]*checker.File) {
	var order []*checker.File
	leaders := map[*checker.File]*checker.File{}
	leader := func(file *checker.File) *checker.File {
		for leaders[file] != file {
			file = leaders[file]
		}
		return file
	}
	var visit func(*checker.File)
	visit = func(file *checker.File) {
		if leaders[file] != nil {
			return
		}
		leaders[file] = file
		for _, imported := range file.Imports() {
			visit(imported.File)
			leaders[leader(imported.File)] = leader(file)
		}
		order = append(order, file)
	}
	for _, target := range targets {
		visit(target.File)
	}
	index := map[*checker.File]int{}
	for _, file := range order {
		if _, known := index[leader(file)]; !known {
			index[leader(file)], groups = len(groups), append(groups, nil)
		}
		groups[index[leader(file)]] = append(groups[index[leader(file)]], file)
	}
	return groups
}

// job migrates one group of files.
type job struct {
	Options
	ctx       context.Context
	workspace *checker.Workspace
	files     []*checker.File
	selected  map[string]checker.Range
	step      func()
	// givenUp, unless empty, is why no type is added at all.
	givenUp string
}

// run migrates until that changes nothing, so that migrating again does not either.
func (j *job) run(results map[string]*Result) error {
	made, files, selected := map[string]edits{}, j.files, maps.Clone(j.selected)
	for passes := 1; ; passes++ {
		p := j.newPass()
		r, edited, err := p.solve()
		if err != nil {
			return err
		}
		for i, file := range j.files {
			if result := results[file.Path]; result != nil {
				result.After, result.Stays = edited[i], r.staysIn(file)
				made[file.Path], result.Edits = made[file.Path].then(r.edits[file], edited[i].String()), nil
				for _, e := range made[file.Path] {
					result.Edits = append(result.Edits, e.Edit)
				}
				if selected := j.selected[file.Path]; selected.Start < selected.End {
					j.selected[file.Path] = r.edits[file].after(selected)
				}
			}
		}
		if j.files = edited; len(r.edits) == 0 {
			return nil
		}
		if passes == maxPasses {
			j.files, j.selected, j.givenUp, made = files, selected, whyTooMuch, map[string]edits{}
		}
	}
}

// MayBeUntyped reports whether an item has a ?, written or not.
func MayBeUntyped(item checker.Item) bool {
	for alias := range item.Aliases() {
		if alias.Type.Body().HasDyn() {
			return true
		}
	}
	return len(item.Result.Casts) > 0 ||
		slices.ContainsFunc(item.Result.Symbols, func(s typing.Symbol) bool { return s.Type != nil && s.Type.HasDyn() }) ||
		slices.ContainsFunc(item.Result.Exprs, func(e typing.TypedSpan) bool { return e.Type.HasDyn() })
}
