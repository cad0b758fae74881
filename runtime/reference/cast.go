package reference

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/cast"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// cast casts v to the target under a label. D and UD differ only in what the target's Guarded and Guard answer.
func (in *Interpreter) cast(v value.Value, target *shape.Shape, label cast.Label) {
	if target.Type != types.Dyn || target.Guarded.Has(v.Kind()) {
		in.stats.Checks++
	}
	switch {
	case !target.Holds(v):
		in.succeeds(cast.NewBlame(label, v, target.Type))
	case !target.Guarded.Has(v.Kind()):
		in.give(v)
	case v.HasParts():
		in.castParts(v.Copy(), 0, target.Parts(v).Shapes, label)
	case v.Is(value.KindFunction):
		in.castFunction(v, cast.Step{Shape: target.Guard(in.guardOf(v).Shape), Label: label})
	default:
		in.give(in.wrap(v, cast.Step{Shape: target.Guard(in.guardOf(v).Shape), Label: label}))
	}
}

// thenCast casts the next value that is given.
func (in *Interpreter) thenCast(target *shape.Shape, label cast.Label) {
	pos := in.call.Pos
	in.then(func(v value.Value) {
		in.call.Pos = pos
		in.cast(v, target, label)
	})
}

// castParts casts the parts of a fresh tuple or record from the i-th on, left to right.
func (in *Interpreter) castParts(v value.Value, i int, targets []*shape.Shape, label cast.Label) {
	if i == len(targets) {
		in.give(v)
		return
	}
	in.then(func(part value.Value) {
		v.Parts()[i] = part
		in.castParts(v, i+1, targets, label)
	})
	in.thenCast(targets[i], label)
	in.give(v.Part(i))
}

func (in *Interpreter) castFunction(f value.Value, step cast.Step) {
	from, to := in.guardOf(f).Signature(), step.Signature()
	switch {
	case from.Generic && !to.Generic:
		in.thenCast(step.Shape, step.Label)
		in.apply(f, value.Type(types.Dyn), value.Type(types.Dyn))
	case to.Generic && !from.Generic:
		in.give(in.wrap(function(in.bare(cast.AnyGeneric, func(value.Value) { in.give(f) })), step))
	case from.Arity != to.Arity:
		in.succeeds(cast.NewBlame(step.Label, f, step.Type))
	case in.hasMeet(f, step):
		in.give(in.wrap(f, step))
	}
}

// hasMeet is the one rule that the eager semantics add. A type that f has had before cannot change the meet.
func (in *Interpreter) hasMeet(f value.Value, step cast.Step) bool {
	if !in.semantics.Eager() || slices.Contains(in.guardOf(f).history, step.Type) {
		return true
	}
	own, steps := in.stacked(f)
	label, fails := cast.NoMeet(in.shapes, own, append(steps, step))
	return !fails || in.succeeds(cast.NewBlame(label, f, step.Type))
}

// apply calls a function or a generic. Among the arrows of an overload, each guard chooses by the argument as
// the caller passed it.
func (in *Interpreter) apply(f, arg, passed value.Value) {
	g := in.guardOf(f)
	if g.isBare() {
		if in.expect(g.Signature().Generic == arg.Is(value.KindType), arg) {
			g.code(arg)
		}
		return
	}
	in.thenCast(g.Signature().ResultFor(passed), g.Label)
	in.then(func(arg value.Value) { in.apply(g.inner, arg, passed) })
	if dom := in.guardOf(g.inner).Signature().Dom; dom != nil {
		in.thenCast(dom, g.Flipped())
	}
	in.give(arg)
}

// read casts an item of a store to each new element type, from the innermost guard on.
func (in *Interpreter) read(store value.Value, index int64) {
	for g := in.guardOf(store); !g.isBare(); g = in.guardOf(g.inner) {
		in.thenCast(g.Signature().Result, g.Label)
	}
	in.give(store.Store().Items[index])
}

// write casts an item to each old element type, from the outermost guard on.
func (in *Interpreter) write(store value.Value, index int64, item value.Value) {
	g := in.guardOf(store)
	if g.isBare() {
		store.Store().Items[index] = item
		in.give(value.Unit)
		return
	}
	in.then(func(item value.Value) { in.write(g.inner, index, item) })
	in.cast(item, in.guardOf(g.inner).Signature().Dom, g.Flipped())
}
