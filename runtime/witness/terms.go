package witness

import (
	"errors"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/verdict"
	"seam/runtime"
	"seam/runtime/cast"
	"seam/runtime/machine"
)

func blamedBy(err error) *core.Site {
	if blame, ok := errors.AsType[*cast.Blame](err); ok {
		return blame.Site.Written()
	}
	return nil
}

// runAll runs a program as `seam run --keep-going` does, and tells of each blame. No term gets all of the steps that
// are left, since it may never end. It returns the number that it took.
func (s *search) runAll(p *elaborate.Program, steps int, blamed func(core.Binding, *core.Site), tell func(done int)) int {
	options := runtime.Options{Semantics: s.Semantics}
	world, left := newMeter(s.ctx, s.File.Dialect), steps
	program := world.metered(options.Prepare(s.Semantics.Lower(p.Under(s.Semantics).Program)))
	engine := machine.New(program, &world.Runtime, s.Semantics)
	for i, b := range program.Bindings {
		share := left / 2
		if i == len(program.Bindings)-1 {
			share = left
		}
		world.left, world.polling = share, false
		_, err := engine.Run(i)
		if left -= share - world.left; tell != nil {
			tell(steps - left)
		}
		if site := blamedBy(err); site != nil {
			blamed(b, site)
		}
		if err != nil && b.Global != nil || s.ctx.Err() != nil {
			break
		}
	}
	return steps - left
}

// runTerms tries the terms and the definitions of a file.
func (s *search) runTerms(file *checker.File) {
	s.runAll(elaborate.LinkRunnable(file), termSteps, func(b core.Binding, site *core.Site) {
		item, own := file.Find(b.Pos.Item)
		switch {
		case s.wanted[site] == nil:
		case b.Global == nil && own:
			if v := s.wanted[site]; s.confirm(site, file, textOf(b.Pos)) {
				v.Term = &item
			}
		case b.Global != nil:
			// A definition that fails does so before any term that follows it.
			d, visible := file.Value("", b.Global.Name)
			if !visible || d.Item != item || d.Hidden || !s.confirm(site, file, b.Global.Name) {
				s.confirm(site, file, "()")
			}
		}
	}, func(done int) { s.tell(0, done, termSteps) })
}

// confirm adds a term to the end of a file, and takes it as the witness if it then blames the cast: run alone, as
// in the editor, or else after the other terms.
func (s *search) confirm(site *core.Site, file *checker.File, term string) bool {
	if s.fork == nil {
		s.fork = s.snapshot.Fork()
	}
	added := "\n" + term + "\n"
	s.fork.Edit(file.Path, file.Len(), file.Len(), added)
	defer s.fork.Edit(file.Path, file.Len(), file.Len()+len(added), "")
	snapshot := s.fork.Snapshot()
	longer, v := snapshot.File(file.Path), s.wanted[site]
	item, _ := longer.ItemAt(file.Len() + 1)
	if !item.IsTerm() {
		return false
	}
	blames := func(roots ...checker.Item) (found bool) {
		p, err := elaborate.Link(longer, roots...)
		if err != nil || s.confirming > 2*termSteps {
			return false
		}
		s.confirming += s.runAll(p, termSteps, func(b core.Binding, blamed *core.Site) {
			at, _ := snapshot.Locate(blamed.Pos)
			same := at.File != nil && at.File.Path == s.File.Path && at.Range == v.Item.Range(site.Pos.Span)
			// A term that blames a cast of its own blames the copy of that.
			copied := v.Item.IsTerm() && blamed.Pos.Item == item.Syntax && textOf(blamed.Pos) == textOf(site.Pos)
			found = found || (b.Global != nil || b.Pos.Item == item.Syntax) && blamed.Label == site.Label && (same || copied)
		}, nil) + linkSteps*len(p.Bindings)
		return found
	}
	if !blames(item) && !blames() {
		return false
	}
	v.Kind, v.Why, v.Witness, v.WitnessFile = verdict.Fails, "", term, file
	delete(s.wanted, site)
	return true
}

func textOf(pos core.Pos) string { return pos.Item.Text[pos.Span.Start:pos.Span.End] }

// linkSteps is about what it costs to compile a definition.
const linkSteps = 1000
