package witness

import (
	"errors"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/elaborate"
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
func (s *search) runAll(p *core.Program, steps int, blamed func(core.Binding, *core.Site), tell func(done int)) int {
	options := runtime.Options{Semantics: s.Semantics}
	world, left := newMeter(s.ctx, s.File.Dialect), steps
	program := world.metered(options.Prepare(s.Semantics.Lower(p)))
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

// runTerms tries the terms and the definitions of a file that bear on a wanted cast.
func (s *search) runTerms(file *checker.File) {
	p := elaborate.LinkRunnable(file)
	items := map[*syntax.Item]checker.Item{}
	for _, item := range p.Origins {
		items[item.Syntax] = item
	}
	homes := map[*syntax.Item]bool{}
	for _, v := range s.wanted {
		homes[v.Item.Syntax] = homes[v.Item.Syntax] || v.ByTerms
	}
	part := elaborate.GraphOf(p.Under(s.Semantics).Program).Part(func(b core.Binding) bool { return homes[b.Pos.Item] })
	s.runAll(part, termSteps, func(b core.Binding, site *core.Site) {
		switch item := items[b.Pos.Item]; {
		case s.wanted[site] == nil:
		case b.Global == nil:
			s.propose(site, &item, textOf(b.Pos))
		default:
			// A definition that fails does so before any term that follows it.
			if d, visible := file.Value("", b.Global.Name); visible && d.Item == item && !d.Hidden {
				s.propose(site, nil, b.Global.Name)
			} else {
				s.propose(site, nil, "()")
			}
		}
	}, func(done int) { s.tell(0, done, termSteps) })
	s.confirm(file)
}
