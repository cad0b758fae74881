package migrate

import (
	"cmp"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/elaborate/flow"
)

// pass is one migration of a group of files.
type pass struct {
	*job
	program *core.Program  // the part that bears on the ?s
	flows   *flow.Analysis // nil if that is too much work
	// byTerms and byAnyone hold the casts that might be blamed before.
	byTerms, byAnyone blamable

	units      map[*syntax.Item]*unit
	order      []*unit // those of that part
	globals    map[core.Pos]*binding
	schemes    []*scheme
	remainders []remainder
	tested     []*class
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
	concerned := p.findConcerned()
	for _, file := range j.files {
		for item := range file.Items() {
			u := &unit{Item: item, givenUp: j.givenUp, concerned: concerned[item.Syntax]}
			if p.units[item.Syntax] = u; u.concerned {
				p.order = append(p.order, u)
			}
			for alias := range item.Aliases() {
				p.declarations[alias.Type], aliases = alias, append(aliases, alias)
			}
		}
	}
	if len(p.order) == 0 {
		return p
	}
	for _, u := range p.order {
		p.infer(u.Item)
	}
	spread(p.remainders)
	for _, s := range slices.Backward(p.schemes) {
		s.settle()
	}
	for _, c := range p.tested {
		c.find().addTested()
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

// findConcerned links the items that bear on the selected ?s, and gives them. The others cost a pass nothing.
func (p *pass) findConcerned() map[*syntax.Item]bool {
	untyped, everywhere := map[*syntax.Item]bool{}, false
	for _, file := range p.files {
		for item := range file.Items() {
			if p.selects(item, item.Syntax.Span) && MayBeUntyped(item) {
				_, declares := item.Syntax.Decl.(*syntax.TypeDecl)
				untyped[item.Syntax], everywhere = true, everywhere || declares
			}
		}
	}
	if len(untyped) == 0 {
		return nil
	}
	p.program = partOf(p.files, func(b core.Binding) bool { return untyped[b.Pos.Item] || everywhere })
	for _, b := range p.program.Bindings {
		untyped[b.Pos.Item] = true
	}
	return untyped
}

func (p *pass) isSelected(h *hole) bool { return p.selects(h.Item, h.about) }

func (j *job) selects(item checker.Item, span syntax.Span) bool {
	selected, at := j.selected[item.File.Path], item.Range(span)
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

// staysIn gives a reason only once for the ?s of one annotation.
func (r *proposal) staysIn(file *checker.File) (stays []Stay) {
	type reason struct {
		whole syntax.Type
		why   string
	}
	told := map[reason]bool{}
	for _, u := range r.order {
		for _, h := range u.holes {
			if why, isLeft := r.stays[h]; isLeft && h.File == file && !told[reason{h.whole, why}] {
				told[reason{h.whole, why}] = h.whole != nil
				stays = append(stays, Stay{r.edits[file].after(h.Range(h.about)), h.subject, why})
			}
		}
	}
	slices.SortStableFunc(stays, func(a, b Stay) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	return stays
}
