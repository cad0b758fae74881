package record

import (
	"slices"

	"seam/checker/core"
	"seam/runtime/value"
)

var firstItem = &core.Const{Value: int64(0)}

// onStore is operate for the primitives that make, read and write references and arrays.
func (b *block) onStore(e *core.Prim, operands []operand) (operand, bool) {
	switch last := operands[len(operands)-1]; e.Op {
	case core.RefNew, core.ArrayNew:
		return b.newStore(e, last), true
	case core.RefGet:
		return b.read(e, operands[0], firstItem), true
	case core.ArrayGet:
		return b.read(e, operands[0], operands[1].value), true
	case core.RefSet:
		return b.write(e, operands[0], firstItem, last), true
	case core.ArraySet:
		return b.write(e, operands[0], operands[1].value, last), true
	}
	return operand{}, false
}

func (b *block) newStore(e *core.Prim, content operand) operand {
	r, store := b.Recorder, b.name(e)
	return operand{store, b.ask(func(args []value.Value) *trail {
		return r.trailOf(args[1]).holding(slices.Repeat([]*trail{r.trailOf(args[2])}, len(args[0].Store().Items))...)
	}, store, b.made(), content.trail)}
}

func (b *block) read(e *core.Prim, store operand, index core.Expr) operand {
	r := b.Recorder
	trail := b.ask(func(args []value.Value) *trail {
		items, i := args[0].Store().Items, args[2].Int()
		if uint64(i) < uint64(len(items)) { // or else the read fails
			r.flight = flight{value: items[i], trail: r.trailOf(args[1]).part(int(i))}
		}
		return r.flight.trail
	}, store.value, store.trail, index)
	item := b.name(e)
	b.suspectPart(item, store.value, place{step: toItem}, nil)
	return operand{item, trail}
}

func (b *block) write(e *core.Prim, store operand, index core.Expr, item operand) operand {
	r := b.Recorder
	written := b.ask(func(args []value.Value) *trail {
		r.flight = flight{args[1], r.trailOf(args[2]), r.trailOf(args[0]).guards}
		return r.flight.landed()
	}, store.trail, item.value, item.trail)
	b.suspectPart(item.value, store.value, place{step: toItem}, e.Probe)
	if b.Watch != nil {
		b.tell(func(args []value.Value) {
			r.World.Changing(args[0].Store())
		}, store.value)
	}
	result := b.name(e)
	b.follow(func(args []value.Value) {
		if parts, i := r.trailOf(args[0]).parts, args[1].Int(); i < int64(len(parts)) && !r.aside {
			parts[i] = r.trailOf(args[2])
		}
	}, store.trail, index, written)
	return operand{result, b.made()}
}
