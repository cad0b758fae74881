package verdict

import (
	"cmp"
	"context"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/elaborate"
	"seam/elaborate/flow"
)

// Each way to analyze is sound by itself, so a cast is proved if any of them proves it.
var (
	// quick settles many programs, and deep is for the part of a program that bears on the casts that are left.
	quick, deep = flow.Options{Callers: 1}, flow.Options{Callers: 8, Constants: true}
	// These take their place where they are too much work.
	coarse, shallow = flow.Options{}, flow.Options{Callers: 3, Constants: true}
)

// stage is how much of the world it takes for a cast to be blamed, as far as an analysis can tell.
type stage uint8

const (
	byTerms   stage = iota
	byCalls         // of the definitions whose type has no ?
	byAnyUser       // of the definitions that no term reaches
	never
)

// finding is what one analysis says about one cast.
type finding struct {
	blamed stage
	// operands holds what reaches the cast, and fromTerms what the terms bring there.
	operands, fromTerms []flow.Value
	guards              bool
}

type prover struct {
	*Report
	// own is the program of the file. graphs holds that, and then those of its importers, as the machine runs them.
	own    *elaborate.Program
	graphs []*elaborate.Graph
	// reached holds the definitions that some term mentions, however indirectly, and the terms.
	reached map[core.Pos]bool
	homes   map[*core.Site]core.Binding
	items   map[*syntax.Item]bool // those of the file that can run
}

func newProver(r *Report) *prover {
	p := &prover{Report: r, reached: map[core.Pos]bool{}, homes: map[*core.Site]core.Binding{}, items: map[*syntax.Item]bool{}}
	for _, file := range append([]*checker.File{r.File}, r.Importers...) {
		linked := elaborate.LinkRunnable(file).Under(r.Semantics)
		g := elaborate.GraphOf(r.Semantics.Lower(linked.Program))
		for _, i := range reachedIn(g) {
			p.reached[g.Bindings[i].Pos] = true
		}
		p.own, p.graphs = cmp.Or(p.own, linked), append(p.graphs, g)
	}
	for _, b := range p.own.Bindings {
		p.items[b.Pos.Item] = true
		core.Walk(b.Value, func(e core.Expr) {
			if cast, ok := e.(*core.Cast); ok {
				p.homes[cast.Site] = b
			}
		})
	}
	return p
}

// reachedIn lists the terms, and the definitions that they mention, however indirectly.
func reachedIn(g *elaborate.Graph) []int {
	return elaborate.Spread(map[int]bool{}, g.Indices(func(b core.Binding) bool { return b.Global == nil }), g.Needs)
}

func (p *prover) prove(ctx context.Context) {
	if judged, _ := p.attempt(ctx, quick); !judged {
		p.attempt(ctx, coarse)
	} else if _, complete := p.attempt(ctx, deep); !complete {
		p.attempt(ctx, shallow)
	}
	for i := range p.Verdicts {
		if v := &p.Verdicts[i]; v.Kind == Open && !p.items[v.Item.Syntax] {
			v.Why, v.ByTerms, v.ByCalls = "Its item has a static error, or needs one that has.", false, false
		} else if v.Kind == Open && v.Why == "" {
			v.Why = "The program is too much work to analyze."
		}
	}
}

// attempt judges the casts that are still open, unless that takes too much work. It also tells whether the analysis
// could keep apart all that it was asked to.
func (p *prover) attempt(ctx context.Context, options flow.Options) (judged, complete bool) {
	options.Semantics, complete = p.Semantics, true
	open, findings := map[core.Pos]bool{}, map[*core.Site]*finding{}
	for _, v := range p.Verdicts {
		if v.Kind == Open && p.items[v.Item.Syntax] {
			open[p.homes[v.Site].Pos], findings[v.Site] = true, &finding{blamed: never}
		}
	}
	for i, g := range p.graphs {
		part := &core.Program{Globals: g.Globals}
		var exports [never][]*core.Global
		for _, j := range g.Slice(func(b core.Binding) bool { return open[b.Pos] }) {
			b := g.Bindings[j]
			switch part.Bindings = append(part.Bindings, b); {
			case i > 0 || b.Global == nil || p.own.Origins[j].File != p.File:
			case Callable(p.own.Bindings[j]):
				exports[byCalls] = append(exports[byCalls], b.Global)
			case !p.reached[b.Pos]:
				exports[byAnyUser] = append(exports[byAnyUser], b.Global)
			}
		}
		a, err := flow.Analyze(ctx, part, options)
		for s, globals := range exports {
			if err == nil && len(globals) > 0 {
				err = a.Export(globals...)
			}
			if err != nil {
				return false, false
			}
			if stage(s) == byTerms || len(globals) > 0 {
				collect(findings, a, stage(s))
			}
		}
		complete = complete && !a.Crowded()
	}
	p.judge(findings)
	return true, complete
}

func collect(findings map[*core.Site]*finding, a *flow.Analysis, s stage) {
	for _, c := range a.Casts() {
		f := findings[c.Site.Written()]
		if f == nil {
			continue
		}
		if c.Blamed {
			f.blamed = min(f.blamed, s)
		}
		if f.operands, f.guards = append(f.operands, c.Operand), f.guards || c.Guards; s == byTerms {
			f.fromTerms = append(f.fromTerms, c.Operand)
		}
	}
}

func (p *prover) judge(findings map[*core.Site]*finding) {
	for i := range p.Verdicts {
		v := &p.Verdicts[i]
		if v.Kind != Open || !p.items[v.Item.Syntax] {
			continue
		}
		f, home := findings[v.Site], p.homes[v.Site]
		v.ByTerms, v.ByCalls = v.ByTerms && f.blamed == byTerms, v.ByCalls && f.blamed <= byCalls
		reached := home.Global == nil || p.reached[home.Pos]
		if reached && f.blamed > byTerms || f.blamed == never {
			v.proof = p.whyProved(v.Site, f, home, reached)
		}
		if v.proof != "" && !v.ByCalls {
			v.Kind, v.Why = Proved, v.proof
		} else {
			v.Why = whyOpen(f, home, reached)
		}
	}
}
