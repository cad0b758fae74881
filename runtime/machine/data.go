package machine

import (
	"slices"

	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/value"
)

// gather appends the values of some registers to values.
func (f frame) gather(values []value.Value, registers []int) []value.Value {
	for _, register := range registers {
		values = append(values, *f.register(register))
	}
	return values
}

func (*Machine) pair(pc *instr, f frame) (*instr, frame) {
	return f.put(pc, value.Pair(*f.at(pc.b), *f.at(pc.c))), f
}

func (*Machine) tuple(pc *instr, f frame) (*instr, frame) {
	return f.put(pc, value.Tuple(f.gather(make([]value.Value, 0, len(pc.List)), pc.List))), f
}

func (*Machine) list(pc *instr, f frame) (*instr, frame) {
	list := value.Nil
	for _, register := range slices.Backward(pc.List) {
		list = value.Pair(*f.register(register), list)
	}
	return f.put(pc, list), f
}

func (*Machine) record(pc *instr, f frame) (*instr, frame) {
	record, fields := pc.layout.New()
	for i, register := range pc.List {
		fields[pc.places[i]] = *f.register(register)
	}
	return f.put(pc, record), f
}

// field learns where records of a new layout keep the field.
func (*Machine) field(pc *instr, f frame) (*instr, frame) {
	pc.layout = f.at(pc.b).Layout()
	pc.c = int32(pc.layout.Place(pc.k.Text()))
	return pc, f
}

func (*Machine) newRef(pc *instr, f frame) (*instr, frame) {
	return f.put(pc, value.Ref(f.register(pc.List[0]).Type(), *f.register(pc.List[1]))), f
}

func (m *Machine) newArray(pc *instr, f frame) (*instr, frame) {
	v, err := m.rt.Array(f.register(pc.List[0]).Type(), f.register(pc.List[1]).Int(), *f.register(pc.List[2]))
	return m.finish(pc, f, v, err)
}

// read reads through a guard, or fails on the index.
func (m *Machine) read(pc *instr, f frame) (*instr, frame) {
	store, index := f.at(pc.b).Store(), pc.k.Int()
	if pc.Op == bytecode.ArrayGet {
		index = f.at(pc.c).Int()
	}
	if uint64(index) >= uint64(len(store.Items)) {
		return m.fail(pc, f, value.OutOfRange(index, len(store.Items)))
	}
	m.observer.useGuard(cast.StoreGuard(store))
	v, err := m.check(pc, f, cast.StoreGuard(store).Result(value.Unit), store.Items[index])
	return m.finish(pc, f, v, err)
}

// write writes through a guard, or fails on the index.
func (m *Machine) write(pc *instr, f frame) (*instr, frame) {
	store, index, v := f.at(pc.a).Store(), pc.k.Int(), *f.at(pc.c)
	if pc.Op == bytecode.ArraySet {
		index = f.at(pc.b).Int()
	}
	if uint64(index) >= uint64(len(store.Items)) {
		return m.fail(pc, f, value.OutOfRange(index, len(store.Items)))
	}
	m.observer.useGuard(cast.StoreGuard(store))
	v, err := m.check(pc, f, cast.StoreGuard(store).Argument(), v)
	if err != nil {
		return m.fail(pc, f, err)
	}
	store.Items[index] = v
	return pc.next(), f
}
