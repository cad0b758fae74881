package machine

import (
	"slices"

	"seam/runtime/value"
)

// gather appends the values of some registers to values.
func (f frame) gather(values []value.Value, registers []int) []value.Value {
	for _, register := range registers {
		values = append(values, *f.register(register))
	}
	return values
}

func (m *Machine) pair(pc *instr, f frame) (*instr, frame) {
	return f.put(pc, m.rt.Cells.Pair(*f.at(pc.b), *f.at(pc.c))), f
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
