package record

import (
	"slices"

	"seam/checker/core"
	"seam/runtime/value"
)

// operate adds an operation whose operands have their values, and works out the trail of its result.
func (b *block) operate(e core.Expr, operands []operand) operand {
	switch e := e.(type) {
	case *core.Tuple:
		return b.structure(e, operands, func(made *trail, parts []*trail) *trail { return made.holding(parts...) })
	case *core.Record:
		return b.structure(e, operands, func(made *trail, parts []*trail) *trail {
			return &trail{past: made.past, parts: parts, names: e.Names}
		})
	case *core.List:
		return b.structure(e, operands, func(made *trail, items []*trail) *trail {
			list := made
			for _, item := range slices.Backward(items) {
				list = made.holding(item, list)
			}
			return list
		})
	case *core.Project:
		return b.part(e, operands[0], place{step: toPart, size: e.Size, index: e.Index}, func(whole *trail) *trail { return whole.part(e.Index) })
	case *core.Field:
		return b.part(e, operands[0], place{step: toField, name: e.Name}, func(whole *trail) *trail { return whole.field(e.Name) })
	case *core.Native:
		if move := movers[e.Name]; move != nil {
			return b.moved(e, operands, move)
		}
	case *core.Prim:
		if result, onStore := b.onStore(e, operands); onStore {
			return result
		}
	}
	return operand{b.name(e), b.made()}
}

func trailsOf(operands []operand) []core.Expr {
	trails := make([]core.Expr, len(operands))
	for i, o := range operands {
		trails[i] = o.trail
	}
	return trails
}

func (r *Recorder) trailsOf(args []value.Value) []*trail {
	trails := make([]*trail, len(args))
	for i, arg := range args {
		trails[i] = r.trailOf(arg)
	}
	return trails
}

func (b *block) structure(e core.Expr, parts []operand, build func(made *trail, parts []*trail) *trail) operand {
	r := b.Recorder
	return operand{b.name(e), b.ask(func(args []value.Value) *trail {
		return build(r.trailOf(args[0]), r.trailsOf(args[1:]))
	}, append([]core.Expr{b.made()}, trailsOf(parts)...)...)}
}

func (b *block) part(e core.Expr, whole operand, at place, take func(*trail) *trail) operand {
	r, part := b.Recorder, b.name(e)
	b.suspectPart(part, whole.value, at, nil)
	return operand{part, b.ask(func(args []value.Value) *trail { return take(r.trailOf(args[0])) }, whole.trail)}
}

// mover gives the trail of what a native is about to make of its arguments.
type mover func(made *trail, args []value.Value, trails []*trail) *trail

// movers has the natives whose results hold parts of their arguments. Any other makes all of its result.
var movers = map[string]mover{"list_drop": dropped, "list_rev_append": reversed, "list_finish": reversed, "record_with": updated}

func (b *block) moved(e *core.Native, operands []operand, move mover) operand {
	r, n := b.Recorder, len(operands)
	trail := b.ask(func(args []value.Value) *trail {
		return move(r.trailOf(args[2*n]), args[:n], r.trailsOf(args[n:2*n]))
	}, slices.Concat(e.Args, trailsOf(operands), []core.Expr{b.made()})...)
	result := b.name(e)
	for _, arg := range e.Args {
		b.suspectCopy(result, arg)
	}
	return operand{result, trail}
}

func dropped(_ *trail, args []value.Value, trails []*trail) *trail {
	list, t := args[1], trails[1]
	for n := args[0].Int(); n > 0 && list.IsPair(); n-- {
		list, t = list.Part(1), t.part(1)
	}
	return t
}

func reversed(made *trail, args []value.Value, trails []*trail) *trail {
	result := trails[1]
	for list, t := args[0], trails[0]; list.IsPair(); list, t = list.Part(1), t.part(1) {
		result = made.holding(t.part(0), result)
	}
	return result
}

func updated(made *trail, args []value.Value, trails []*trail) *trail {
	names := args[0].Layout().Names()
	result := &trail{past: made.past, parts: make([]*trail, len(names)), names: names}
	for i, name := range names {
		result.parts[i] = trails[0].field(name)
	}
	for i := 1; i < len(args); i += 2 {
		result.parts[slices.Index(names, args[i].Text())] = trails[i+1]
	}
	return result
}
