package machine

import (
	"slices"
	"strings"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/closure"
	"seam/runtime/bytecode"
	"seam/runtime/native"
	"seam/runtime/value"
)

// code is a loaded function.
type code struct {
	*bytecode.Code
	instrs   []instr
	start    *instr      // the first instruction, or a gate
	compiled *compiled   // nil until it is hot
	state    *state      // of a new closure
	closed   value.Value // the one closure of a function that captures nothing
}

func (c *code) entry() *instr { return c.start }

func (m *Machine) loadProgram() *bytecode.Program {
	p := bytecode.Compile(closure.Convert(m.program), bytecode.Options{Semantics: m.semantics, Notes: m.observer != nil})
	m.load(p)
	return p
}

func (m *Machine) load(p *bytecode.Program) {
	sources := slices.Concat(p.Functions, p.Bindings)
	if m.codes[constantGeneric] == nil {
		sources = append(sources, constantGeneric)
	}
	m.loadAll(sources)
	m.mixesStores = m.mixesStores || p.MixesStores
	m.bindings = make([]*code, len(p.Bindings))
	for i, source := range p.Bindings {
		m.bindings[i] = m.codes[source]
	}
	m.hot.loaded()
}

func (m *Machine) loadAll(sources []*bytecode.Code) {
	size := 0
	for _, source := range sources {
		size += len(source.Instrs)
	}
	m.stack.newBlock(size)
	m.halt, m.underflow = m.stack.returnTo(builtin(opHalt), 0), m.stack.returnTo(builtin(opUnderflow), 0)
	for _, source := range sources {
		c := &code{Code: source, instrs: m.stack.take(len(source.Instrs))}
		c.start = m.hot.gate(c, &c.instrs[0], len(c.instrs))
		if len(source.Params) > 0 {
			c.state = m.firstState(c)
			c.closed = newClosure(c.entry(), c.state, 0).value()
		}
		m.codes[source] = c
		// After its own registers a frame may need room for three copies of a call's arguments: see suspend.
		m.stack.margin = max(m.stack.margin, 4*source.Registers)
	}
	for _, source := range sources {
		c := m.codes[source]
		details := make([]detail, len(source.Instrs))
		for i := range c.instrs {
			details[i] = detail{Instr: &source.Instrs[i], code: c, handle: handlers[source.Instrs[i].Op]}
			c.instrs[i].detail = &details[i]
			m.loadInstr(&c.instrs[i])
		}
		fuse(c.instrs)
	}
}

func (m *Machine) loadInstr(pc *instr) {
	m.quicken(pc, pc.Op)
	pc.when = pc.When
	pc.a, pc.b, pc.c = operand(pc.Op, 0, pc.A), operand(pc.Op, 1, pc.B), operand(pc.Op, 2, pc.C)
	switch {
	case pc.Callee != nil:
		pc.to = m.codes[pc.Callee].entry()
	case pc.Op.Jumps() && pc.C <= pc.number():
		pc.to = m.hot.gate(pc.code, &pc.code.instrs[pc.C], pc.number()-pc.C+1)
	case pc.Op.Jumps():
		pc.to = &pc.code.instrs[pc.C]
	}
	if pc.Op == bytecode.Captured {
		pc.b = slotOffset(pc.B)
	} else if pc.Op.Calls() {
		m.stack.addCall(pc)
	}
	m.loadData(pc)
	if pc.Site != nil {
		pc.transitions = &noTransitions
		if isAccess(pc.Op) {
			pc.op = opHandler // the operand may be no store
		}
	}
}

func operand(op bytecode.Op, i, n int) int32 {
	if op.IsRegister(i) {
		return offset(n) * registerSize
	}
	return int32(n)
}

// loadData prepares what is cheap. Casts and tests wait until they are reached.
func (m *Machine) loadData(pc *instr) {
	switch data := pc.Data.(type) {
	case nil, *core.Global, *core.Is, bytecode.Template, bytecode.Event:
	case *types.Type:
		pc.k = value.Type(data)
	case *bytecode.Code:
		pc.callee, pc.k = m.codes[data], m.codes[data].closed
	case *core.Native:
		if pc.native = native.Lookup(data.Name); data.Name == native.Event {
			pc.handle = (*Machine).event
		}
		pc.walks, pc.finishes = slices.Contains(walkers, data.Name), data.Name == "list_finish"
	case []string:
		pc.layout = m.layoutOf(data)
		for _, name := range data {
			pc.places = append(pc.places, pc.layout.Place(name))
		}
	default:
		pc.k = value.OfConstant(data)
	}
}

// layoutOf gives records with the same fields one layout, which is what the caches compare.
func (m *Machine) layoutOf(names []string) *value.Layout {
	layout := value.NewLayout(names)
	key := strings.Join(layout.Names(), " ")
	if m.layouts[key] == nil {
		m.layouts[key] = layout
	}
	return m.layouts[key]
}
