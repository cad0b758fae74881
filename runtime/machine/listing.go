package machine

import (
	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/bytecode"
	"seam/runtime/jit"
)

// NativeCode lists what each function would be compiled to before it has run, as bytecode.Program.Disassemble does.
// The machine is then of no other use.
func (m *Machine) NativeCode(notation types.Notation, keep func(core.Pos) bool) string {
	p := m.loadProgram()
	engine := m.newEngine(nil)
	for _, c := range m.codes {
		if jit.Fits(c.Code) {
			c.compiled = &compiled{Function: engine.Function(c.Code)}
		}
	}
	return p.List(keep, func(source *bytecode.Code) string {
		line := func(code *bytecode.Code, i int) string { return code.Line(i, notation) }
		return engine.Listing(engine.Function(source), m.hints(m.codes[source]), line)
	})
}

// Compiled is the number of functions that have native code.
func (m *Machine) Compiled() (n int) {
	for _, c := range m.codes {
		if c.compiled != nil && c.compiled.Entry(0) != 0 {
			n++
		}
	}
	return n
}
