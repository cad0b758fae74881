// Package migrate adds types to a program.
//
// Unification sorts the expressions into classes, which show where a person would write one type, a recursive one or a
// variable. The flow analysis says which alternatives of its class arrive at each place. That is only a proposal: the
// ordinary checker and the flow analysis then confirm it, and each place that they object to retreats towards ?.
package migrate

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/elaborate"
	"seam/elaborate/flow"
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
const maxPasses = 8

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
		if err := j.run(results); err != nil {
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
}

// run migrates until that changes nothing, so that migrating again does not either.
func (j *job) run(results map[string]*Result) error {
	made := map[string]edits{}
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
		if j.files = edited; len(r.edits) == 0 || passes == maxPasses {
			return nil
		}
	}
}

// pass is one migration of a group of files.
type pass struct {
	*job
	program *elaborate.Program
	flows   *flow.Analysis // nil if that is too much work
	// byTerms and byAnyone hold the casts that might be blamed before.
	byTerms, byAnyone blamable

	units   map[*syntax.Item]*unit
	order   []*unit
	globals map[core.Pos]*binding
	schemes []*scheme
	// sources has the places of the functions and variables, and ascribed those of the operands of ascriptions.
	sources, ascribed map[core.Pos]*place
	// converter makes the classes of types that belong to no item.
	converter *inference
	described map[*place]*class

	declarations map[*types.Alias]checker.Alias
	shared       map[*types.Alias]*class
	existing     []existingAlias

	// What compatible types depend on.
	exported []*class
	contents []*place
	stored   map[*class]bool
	needs    map[core.Pos]*types.Type
	needed   map[*place]bool

	round int
}

func (j *job) newPass() *pass {
	p := &pass{
		job: j, units: map[*syntax.Item]*unit{}, globals: map[core.Pos]*binding{},
		sources: map[core.Pos]*place{}, ascribed: map[core.Pos]*place{}, described: map[*place]*class{},
		declarations: map[*types.Alias]checker.Alias{}, shared: map[*types.Alias]*class{},
		stored: map[*class]bool{}, needs: map[core.Pos]*types.Type{}, needed: map[*place]bool{},
	}
	p.converter = &inference{pass: p, unit: &unit{Item: checker.Item{File: j.files[len(j.files)-1]}}}
	var aliases []checker.Alias
	for _, file := range j.files {
		for item := range file.Items() {
			p.units[item.Syntax] = &unit{Item: item}
			p.order = append(p.order, p.units[item.Syntax])
			for alias := range item.Aliases() {
				p.declarations[alias.Type], aliases = alias, append(aliases, alias)
			}
		}
	}
	for _, u := range p.order {
		p.infer(u.Item)
	}
	for _, s := range slices.Backward(p.schemes) {
		s.settle()
	}
	p.markPublic()
	if prelude := p.converter.File.Prelude(); prelude != nil {
		option, _ := prelude.Alias("", "Option")
		aliases = append(aliases, option)
	}
	for _, alias := range aliases {
		p.noteAlias(alias)
	}
	return p
}

func (p *pass) isSelected(h *hole) bool {
	selected, at := p.selected[h.File.Path], h.Range(h.about)
	return selected.Start < at.End && at.Start < selected.End
}

// solve proposes types until some are confirmed. It gives the files as they are then.
func (p *pass) solve() (*proposal, []*checker.File, error) {
	if slices.ContainsFunc(p.order, func(u *unit) bool {
		return slices.ContainsFunc(u.holes, func(h *hole) bool { return !h.idle && p.isSelected(h) })
	}) {
		p.follow()
	}
	for {
		p.step()
		r := p.propose()
		edited, err := r.check()
		if err != nil || len(r.edits) == 0 {
			return r, edited, err
		}
		failures := r.confirm(edited)
		if len(failures) == 0 {
			return r, edited, p.ctx.Err()
		}
		for _, f := range failures {
			r.retreat(f)
		}
	}
}

// follow finds out what arrives at each place.
func (p *pass) follow() {
	p.step()
	p.program, _ = elaborate.LinkAll(p.files) // there is no error
	if p.flows = analyze(p.ctx, p.program, true); p.flows == nil {
		return
	}
	if p.byTerms = blamedIn(p.flows); p.Mode == Compatible {
		if !export(p.flows, p.program) {
			p.flows = nil
			return
		}
		p.byAnyone = blamedIn(p.flows)
		_ = types.Bounded(p.findNeeds) // the rest are then not known to need anything
	}
	_ = types.Bounded(p.observe) // a type that this leaves too narrow is not confirmed
}

// check gives the files with the edits made.
func (r *proposal) check() ([]*checker.File, error) {
	var paths []string
	for _, file := range r.files {
		text := r.edits[file].apply(file.String())
		if paths = append(paths, file.Path); r.workspace.Text(file.Path).String() != text {
			r.workspace.Open(file.Path, file.Dialect.Language, text)
		}
	}
	snapshot, err := r.workspace.Draft().CheckOnly(r.ctx, paths...)
	if err != nil {
		return nil, err
	}
	edited := make([]*checker.File, len(paths))
	for i, path := range paths {
		edited[i] = snapshot.File(path)
	}
	return edited, nil
}

func (r *proposal) staysIn(file *checker.File) (stays []Stay) {
	for h, why := range r.stays {
		if h.File == file {
			stays = append(stays, Stay{r.edits[file].after(h.Range(h.about)), h.subject, why})
		}
	}
	slices.SortFunc(stays, func(a, b Stay) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	return stays
}
