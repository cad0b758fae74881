package machine

import (
	"reflect"
	"unsafe"

	"seam/runtime/value"
)

// function is the head of a closure, which the captured values follow. There is no other kind of function:
// a guard is a closure that captures the bare function, and a partial application one that captures the
// function and its first arguments.
type function struct {
	entry *instr
	state *state
}

func functionOf(v value.Value) *function { return (*function)(v.Function()) }

func (fn *function) value() value.Value { return value.Function(unsafe.Pointer(fn)) }

// at is the captured value at an offset from the head.
func (fn *function) at(o offset) *value.Value {
	return (*value.Value)(unsafe.Add(unsafe.Pointer(fn), o))
}

func (fn *function) slot(i int) *value.Value { return fn.at(slotOffset(i)) }

func slotOffset(i int) offset { return offset(unsafe.Sizeof(function{})) + offset(i)*registerSize }

// newClosure makes a closure with room for some captured values, in one allocation.
func newClosure(entry *instr, s *state, slots int) *function {
	var fn *function
	switch {
	case slots <= 1:
		fn = allocate[[1]value.Value]()
	case slots == 2:
		fn = allocate[[2]value.Value]()
	case slots == 3:
		fn = allocate[[3]value.Value]()
	case slots <= 5:
		fn = allocate[[5]value.Value]()
	case slots <= 9:
		fn = allocate[[9]value.Value]()
	case slots <= 19:
		fn = allocate[[19]value.Value]()
	default:
		fn = allocateLarge(slots)
	}
	fn.entry, fn.state = entry, s
	return fn
}

func allocate[Slots any]() *function {
	return &new(struct {
		function
		_ Slots
	}).function
}

func allocateLarge(slots int) *function {
	return (*function)(reflect.New(reflect.StructOf([]reflect.StructField{
		{Name: "Head", Type: reflect.TypeFor[function]()},
		{Name: "Slots", Type: reflect.ArrayOf(slots, reflect.TypeFor[value.Value]())},
	})).UnsafePointer())
}

func (*Machine) closure(pc *instr, f frame) (*instr, frame) {
	fn := newClosure(pc.callee.entry(), pc.callee.state, len(pc.List))
	for i, register := range pc.List {
		*fn.slot(i) = *f.register(register)
	}
	return f.put(pc, fn.value()), f
}

func (*Machine) capture(pc *instr, f frame) (*instr, frame) {
	*functionOf(*f.at(pc.a)).slot(pc.C) = *f.at(pc.b)
	return pc.next(), f
}

// bare is the function without its guard.
func (fn *function) bare() *function {
	if fn.state.guarded {
		return functionOf(*fn.slot(0))
	}
	return fn
}

// start makes the frame's function the bare one, and gives its code.
func (f frame) start(bare *function) *instr {
	*f.self() = bare.value()
	return bare.entry
}

func (f frame) function() *function { return functionOf(*f.self()) }

// dress is a bare function with the guard of the state s, if that has one.
func (m *Machine) dress(bare *function, s *state) value.Value {
	if !s.guarded {
		return bare.value()
	}
	guard := newClosure(m.guard, s, 1)
	*guard.slot(0) = bare.value()
	return guard.value()
}

// split gives the function with code of its own that the bare fn calls, and the arguments that it holds.
func (m *Machine) split(fn *function) (*function, []value.Value) {
	if fn.entry != m.partial {
		return fn, nil
	}
	callee := functionOf(*fn.slot(0))
	return callee, unsafe.Slice(fn.slot(1), callee.state.arity-fn.state.arity)
}

// partiallyApplied is fn once it has taken args, which leave it in the state s.
func (m *Machine) partiallyApplied(fn *function, args []value.Value, s *state) value.Value {
	callee, held := m.split(fn.bare())
	partial := newClosure(m.partial, s.bare, 1+len(held)+len(args))
	slots := unsafe.Slice(partial.slot(0), 1+len(held)+len(args))
	slots[0] = callee.value()
	copy(slots[1+copy(slots[1:], held):], args)
	return m.dress(partial, s)
}
