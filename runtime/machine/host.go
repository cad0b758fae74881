package machine

import (
	"seam/checker/types"
	"seam/elaborate/closure"
	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/value"
)

// maxNesting bounds the instantiations that casts make within each other, which do use Go's stack.
const maxNesting = 100_000

// host is the machine as the casts see it.
type host struct{ *Machine }

func (h host) Unwrap(v value.Value) (value.Value, *cast.Guard) {
	fn := functionOf(v)
	return fn.bare().value(), h.guardOf(h.stateOf(fn))
}

func (h host) Wrap(bare value.Value, guard *cast.Guard) value.Value {
	fn := functionOf(bare)
	return h.dress(fn, h.withGuard(fn.state, guard))
}

func (h host) Instantiate(generic value.Value, at *types.Type) (value.Value, error) {
	if h.nesting >= maxNesting {
		return generic, value.TooDeep(maxNesting)
	}
	h.nesting++
	defer func() { h.nesting-- }()
	return h.execute(0, func(f frame) (*instr, frame) {
		*f.self(), *f.arg(0) = generic, value.Type(at)
		return h.apply(h.guard, f, f, 1)
	})
}

func (h host) Constant(v value.Value) value.Value {
	c := h.codes[constantGeneric]
	fn := newClosure(c.entry(), c.state, 1)
	*fn.slot(0) = v
	return fn.value()
}

// constantGeneric gives its one captured value at every type.
var constantGeneric = &bytecode.Code{
	Function: &closure.Function{Params: []closure.Param{{TypeVar: "a", Waiting: cast.AnyGeneric}}},
	Instrs: []bytecode.Instr{
		{Op: bytecode.Captured, A: bytecode.FirstArg}, {Op: bytecode.Return, A: bytecode.FirstArg},
	},
	Registers: bytecode.FirstArg + 1,
}
