package migrate

import (
	"context"
	"slices"
	"strconv"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate"
	"seam/elaborate/flow"
)

// partOf links files that have no error, and keeps what bears on some items.
func partOf(files []*checker.File, wanted func(core.Binding) bool) *core.Program {
	whole, _ := elaborate.LinkAll(files)
	return elaborate.GraphOf(whole.Program).Part(wanted)
}

// analyze follows the values of a program. It is nil if that is too much work.
func analyze(ctx context.Context, program *core.Program, bound bool) *flow.Analysis {
	for _, callers := range []int{2, 0} {
		if a, err := flow.Analyze(ctx, program, flow.Options{Callers: callers, Bound: bound}); err == nil {
			return a
		}
	}
	return nil
}

// export adds unknown users of the definitions and the terms. It reports whether the analysis could follow them.
func export(a *flow.Analysis, program *core.Program) bool {
	var globals []*core.Global
	for _, b := range program.Bindings {
		if b.Global != nil && !b.Library {
			globals = append(globals, b.Global)
		}
	}
	return a.Export(globals...) == nil && a.ExportTerms(program) == nil
}

// observer notes at each place what the flow analysis sees there.
type observer struct {
	*flow.Analysis
	done map[observation]bool
}

type observation struct {
	alt  *alt
	form flow.Form
}

// observe starts from the functions, the variables and the casts, and goes down through the parts of their values.
func (p *pass) observe() {
	o := observer{p.flows, map[observation]bool{}}
	note := func(pos core.Pos, e core.Expr) {
		if at := p.sources[pos]; at != nil {
			delete(p.sources, pos) // the functions of later parameters have the same position
			for _, v := range o.At(e) {
				o.observe(at, v)
			}
		}
	}
	for _, b := range p.program.Bindings {
		if b.Library {
			continue
		}
		if b.Global != nil {
			note(b.Pos, b.Global)
			note(functionPos(b.Value), b.Global)
		}
		core.Walk(b.Value, func(e core.Expr) {
			switch e := e.(type) {
			case *core.Let:
				if e.Var != nil {
					note(core.Pos{Item: b.Pos.Item, Span: e.Var.Span}, e.Var)
				}
			case *core.Repeat:
				note(core.Pos{Item: b.Pos.Item, Span: e.Acc.Span}, e.Acc)
			case *core.Lambda, *core.Generic:
				note(functionPos(e), e)
			}
		})
	}
	for _, c := range o.Casts() {
		if at := p.ascribed[c.Site.Pos]; at != nil {
			o.observe(at, c.Operand)
		}
	}
}

func functionPos(e core.Expr) core.Pos {
	switch e := e.(type) {
	case *core.Lambda:
		return e.Pos
	case *core.Generic:
		return e.Pos
	}
	return core.Pos{}
}

func (o observer) observe(at *place, v flow.Value) {
	at = at.find()
	c := at.class.find()
	at.unknown = at.unknown || v.Unknown()
	if v.Unknown() {
		return
	}
	// Where the code shows all that can arrive, anything else is only the analysis mixing up two calls.
	for _, key := range v.Basics() {
		switch {
		case c.alt(key) != nil:
			at.see(key)
		case c.variable != nil:
			at.others = append(at.others, v)
		case len(c.alts) == 0 || c.mayHold(func(d *class) bool { return d.alt(key) != nil }):
			c.open, c.alts = c.open || len(c.alts) == 0, append(c.alts, &alt{form: basic(key)})
			at.see(key)
		}
	}
	for _, f := range v.Forms() {
		alts := o.altsFor(c, f)
		if len(alts) == 0 && (len(c.alts) == 0 || c.mayHold(func(d *class) bool { return len(o.altsFor(d, f)) > 0 })) {
			at.others = append(at.others, f.Value())
		}
		for _, a := range alts {
			at.see(a.key)
			o.observeParts(a, f)
		}
	}
}

func (o observer) observeParts(a *alt, f flow.Form) {
	if o.done[observation{a, f}] || a.kind == types.KindAlias {
		return
	}
	o.done[observation{a, f}] = true
	labels, parts := a.labels, o.Parts(f)
	if a.kind == types.KindTuple || a.kind == types.KindRecord {
		labels = f.Labels()
	}
	for i, v := range parts[:min(len(parts), len(labels))] {
		if part := a.part(labels[i]); part != nil && (i > 0 || a.tag == "") {
			o.observe(part, v)
		}
	}
}

// altsFor finds the alternatives of c that describe some values.
func (o observer) altsFor(c *class, f flow.Form) (found []*alt) {
	first := func(forms ...form) []*alt {
		for _, form := range forms {
			if a := c.alt(form.key); a != nil {
				return append(found, a)
			}
		}
		if i := slices.IndexFunc(c.alts, func(a *alt) bool { return a.kind == types.KindAlias }); i >= 0 {
			return append(found, c.alts[i])
		}
		return nil
	}
	switch f.Kind() {
	case types.KindRecord:
		return first(record(f.Labels()), anyRecord)
	case types.KindArrow:
		return first(arrow(f.Arity()))
	case types.KindRef:
		return first(ref, monotonic(ref))
	case types.KindArray:
		return first(array, monotonic(array))
	}
	parts := o.Parts(f)
	keys := parts[0].Basics()
	for _, key := range keys {
		if a := c.alt(tuple(key, len(parts)).key); a != nil {
			found = append(found, a)
		}
	}
	switch {
	case len(found) > 0 && len(found) == len(keys) && len(parts[0].Forms()) == 0:
		return found
	case len(parts) == cons.size:
		return first(cons, tuple("", len(parts)), anyTuple)
	}
	return first(tuple("", len(parts)), anyTuple)
}

func numbers(count int) []string {
	labels := make([]string, count)
	for i := range labels {
		labels[i] = strconv.Itoa(i)
	}
	return labels
}
