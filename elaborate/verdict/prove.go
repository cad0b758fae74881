package verdict

import (
	"context"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/elaborate"
	"seam/elaborate/flow"
)

// attempts are the ways to analyze. Each is sound by itself, so a cast is proved if any of them proves it. The first
// settles most programs, and each of the others is made only if casts are left and the one before was cheap enough.
var attempts = []struct {
	flow.Options
	after int // the most work that may have gone before
}{
	{flow.Options{Callers: 1}, 0},
	{flow.Options{Callers: 3, Constants: true}, 5_000_000},
	{flow.Options{Callers: 8, Constants: true}, 300_000},
}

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
	// operands holds what reaches the cast, and fromTerms counts how many of those the terms bring.
	operands  []flow.Value
	fromTerms int
	guards    bool
}

type prover struct {
	*Report
	// programs holds that of the file, and then those of its importers.
	programs []*elaborate.Program
	// reached holds the definitions that some term mentions, however indirectly, and the terms.
	reached map[core.Pos]bool
	homes   map[*core.Site]core.Binding
	items   map[*syntax.Item]bool // those of the file that can run
	work    int
}

func newProver(r *Report) *prover {
	p := &prover{Report: r, reached: map[core.Pos]bool{}, homes: map[*core.Site]core.Binding{}, items: map[*syntax.Item]bool{}}
	p.programs = append(p.programs, elaborate.LinkRunnable(r.File).Under(r.Semantics))
	for _, importer := range r.Importers {
		p.programs = append(p.programs, elaborate.LinkRunnable(importer).Under(r.Semantics))
	}
	for _, program := range p.programs {
		p.reach(program.Program)
	}
	for _, b := range p.programs[0].Bindings {
		p.items[b.Pos.Item] = true
		core.Walk(b.Value, func(e core.Expr) {
			if cast, ok := e.(*core.Cast); ok {
				p.homes[cast.Site] = b
			}
		})
	}
	return p
}

func (p *prover) reach(program *core.Program) {
	unseen := map[*core.Global]core.Binding{}
	var queue []core.Binding
	for _, b := range program.Bindings {
		if b.Global == nil {
			queue = append(queue, b)
		} else {
			unseen[b.Global] = b
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		p.reached[queue[0].Pos] = true
		core.Walk(queue[0].Value, func(e core.Expr) {
			if global, ok := e.(*core.Global); ok && unseen[global].Global != nil {
				queue = append(queue, unseen[global])
				delete(unseen, global)
			}
		})
	}
}

func (p *prover) prove(ctx context.Context) {
	lowered := make([]*core.Program, len(p.programs))
	for i, program := range p.programs {
		lowered[i] = p.Semantics.Lower(program.Program)
	}
	for i, attempt := range attempts {
		if p.work > attempt.after || !slices.ContainsFunc(p.Verdicts, func(v Verdict) bool { return v.Kind == Open && p.items[v.Item.Syntax] }) {
			break
		}
		findings := p.analyze(ctx, lowered, attempt.Options)
		if findings == nil && i == 0 {
			findings = p.analyze(ctx, lowered, flow.Options{}) // the coarsest, for a program that is too much work
		}
		if findings != nil {
			p.judge(findings)
		}
	}
	for i := range p.Verdicts {
		if v := &p.Verdicts[i]; v.Kind == Open && !p.items[v.Item.Syntax] {
			v.Why, v.ByTerms, v.ByCalls = "Its item has a static error, or needs one that has.", false, false
		} else if v.Kind == Open && v.Why == "" {
			v.Why = "The program is too much work to analyze."
		}
	}
}

// analyze is nil if that takes too much work. A cast that nothing reaches has no finding.
func (p *prover) analyze(ctx context.Context, programs []*core.Program, options flow.Options) map[*core.Site]*finding {
	options.Semantics = p.Semantics
	findings := map[*core.Site]*finding{}
	var own *flow.Analysis
	for _, program := range slices.Backward(programs) {
		a, err := flow.Analyze(ctx, program, options)
		defer func() { p.work += a.Work() }()
		if own = a; err != nil {
			return nil
		}
		collect(findings, a, byTerms)
	}
	for _, s := range []stage{byCalls, byAnyUser} {
		var exports []*core.Global
		for i, b := range p.programs[0].Bindings {
			if b.Global != nil && p.programs[0].Origins[i].File == p.File && (s == byCalls && Callable(b) || s == byAnyUser && !p.reached[b.Pos]) {
				exports = append(exports, programs[0].Bindings[i].Global)
			}
		}
		if len(exports) == 0 {
			continue
		}
		if own.Export(exports...) != nil {
			return nil
		}
		collect(findings, own, s)
	}
	return findings
}

func collect(findings map[*core.Site]*finding, a *flow.Analysis, s stage) {
	for _, c := range a.Casts() {
		f := findings[c.Site.Written()]
		if f == nil {
			f = &finding{blamed: never}
			findings[c.Site.Written()] = f
		}
		if c.Blamed {
			f.blamed = min(f.blamed, s)
		}
		if f.operands, f.guards = append(f.operands, c.Operand), f.guards || c.Guards; s == byTerms {
			f.fromTerms++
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
		if f == nil {
			f = &finding{blamed: never}
		}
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
