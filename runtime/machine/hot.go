package machine

import (
	"math"
	"unsafe"

	"seam/runtime/jit"
	"seam/runtime/value"
)

// A gate is an instruction that stands before a function or the head of a loop. It counts down in c from b, and then lets
// native code take over from its target.
const (
	// Hot is the least number of calls or turns after which code is compiled.
	Hot = 1000
	// whileMarking is the number after which native code is tried again, once the collector has kept it from running.
	whileMarking = 1000
	// Until then it may make frames within coveredCalls registers, if that takes a copy of no more than maxCovered others.
	coveredCalls, maxCovered = 64, 1024
	// cellsPerCall is how many cells a promotion moves in the time of an interpreted call.
	cellsPerCall = 8
)

// hot is the machine's side of native code.
type hot struct {
	*Machine
	engine    *jit.Engine // nil until something is compiled
	threshold int32
	numbered  []*code
	// busy says that native code is running, so that a run inside a cast cannot use it; off that none may run.
	busy, off bool
	// pc and f are where native code was last started, and at the end where the interpreter is to go on.
	pc    *instr
	f     frame
	exits int
	moved int // cells, by the latest promotion
}

// compiled is the native side of one function.
type compiled struct {
	*jit.Function
	// The hints are looked at again after so many instructions have been handed back, less often each time.
	handedBack, patience int
}

// UseNativeCode has functions and loops compiled once they have run so often, where the system allows. It comes
// before the first Run, and does nothing to an observed machine.
func (m *Machine) UseNativeCode(after int32) {
	if jit.Available && m.observer == nil {
		m.hot = &hot{Machine: m, threshold: after}
	}
}

// gate gives what a jump or a call should go to in order to reach an instruction of c. It waits until so many instructions
// have been interpreted, length at a time, as to have cost about what compiling all of c does.
func (h *hot) gate(c *code, to *instr, length int) *instr {
	if h == nil {
		return to
	}
	gate := builtin(opGate)
	gate.b = h.threshold * int32(1+min(len(c.Instrs)*c.Registers/(16*length), 1000))
	gate.code, gate.to, gate.c = c, to, gate.b
	return &gate
}

func (pc *instr) number() int {
	return int((uintptr(unsafe.Pointer(pc)) - uintptr(unsafe.Pointer(&pc.code.instrs[0]))) / unsafe.Sizeof(*pc))
}

// setAddress keeps an address of native code in an instruction that has no other use for k.
func (pc *instr) setAddress(address uintptr) { pc.k = value.Int(int64(address)) }

// passGate is reached when a gate has counted down.
func (m *Machine) passGate(gate *instr, f frame) (*instr, frame) {
	h := m.hot
	if h.busy || m.rt.OnEvent != nil { // a debugger looks at frames that native code would leave out of date
		gate.c = h.threshold
		return gate.to, f
	}
	entry := h.entryAt(gate)
	if entry == 0 {
		gate.c = math.MaxInt32
		return gate.to, f
	}
	h.busy = true
	defer func() {
		h.busy = false
		h.promote(h.f, h.stack.margin) // after a panic, which a type that is too complex causes
	}()
	h.start(entry, gate.to, f)
	if h.engine.Run(); h.pc == gate.to && h.f == f && h.engine.Refused() && !h.runCovered(entry) {
		gate.c = min(whileMarking, 4*h.threshold)
	}
	return h.pc, h.f
}

// runCovered starts native code while the collector is marking, within a few frames, and reports whether that paid.
func (h *hot) runCovered(entry uintptr) bool {
	if h.stack.margin > maxCovered {
		return false
	}
	rest := h.stack.top.registers[h.stack.top.index(h.f):]
	room := min(coveredCalls, len(rest)-h.stack.margin)
	h.engine.Start(entry, uintptr(h.f.base), uintptr(unsafe.Pointer(&rest[room])))
	return h.engine.RunCovered(rest[:room+h.stack.margin])
}

// entryAt compiles the code behind a gate if it has none.
func (h *hot) entryAt(gate *instr) uintptr {
	if gate.code.compiled == nil && !h.off && jit.Fits(gate.code.Code) {
		h.compile(gate.code)
	}
	if h.off || gate.code.compiled == nil {
		return 0
	}
	return gate.code.compiled.Entry(gate.to.number())
}

func (h *hot) start(entry uintptr, pc *instr, f frame) {
	h.pc, h.f = pc, f
	h.engine.Start(entry, uintptr(f.base), min(h.stack.limit, uintptr(h.stack.top.first().base)+jit.Reach))
}

// compile compiles c, and with it the known functions that it has called, so that its calls of them are direct.
func (h *hot) compile(c *code) {
	first := h.engine == nil
	if first {
		h.engine = h.newEngine(h)
	}
	batch := []*code{h.enlist(c)}
	for i := 0; i < len(batch); i++ {
		for _, in := range batch[i].Instrs {
			if callee := h.codes[in.Callee]; callee != nil && callee.compiled == nil && h.hasRun(callee) {
				batch = append(batch, h.enlist(callee))
			}
		}
	}
	for _, c := range batch {
		if hints := h.hints(c); c.compiled.Outdated(hints) {
			if h.off = h.engine.Compile(c.compiled.Function, hints) != nil; h.off {
				return
			}
			c.publish()
		}
	}
	if first {
		h.loaded()
	}
}

func (h *hot) hasRun(c *code) bool {
	return jit.Fits(c.Code) && (c.entry().c < c.entry().b || h.threshold == 0)
}

func (h *hot) enlist(c *code) *code {
	if c.compiled == nil {
		c.compiled = &compiled{Function: h.engine.Function(c.Code), patience: int(h.threshold/4) + 1}
		n := c.compiled.Number()
		h.numbered = append(h.numbered, make([]*code, max(0, n+1-len(h.numbered)))...)
		h.numbered[n] = c
	}
	return c
}

// publish tells native code where to call c and where to return to it, and opens its gates.
func (c *code) publish() {
	c.entry().setAddress(c.compiled.Entry(0))
	c.entry().c = 0
	for i := range c.instrs {
		if pc := &c.instrs[i]; pc.Op.Calls() {
			pc.setAddress(c.compiled.Return(i))
		} else if pc.JumpsWithin() && pc.to.op == opGate {
			pc.to.c = 0
		}
	}
}

// loaded gives every function an address, if native code may now call it.
func (h *hot) loaded() {
	if h == nil || h.engine == nil {
		return
	}
	h.off = h.off || h.mixesStores != h.engine.MarksStores
	h.guard.setAddress(h.engine.Missing())
	h.partial.setAddress(h.engine.Missing())
	for _, c := range h.codes {
		if c.compiled == nil {
			c.entry().setAddress(h.engine.Missing())
		}
	}
}

// count notes that c has handed an instruction back, and compiles it again if the machine may have learned from that.
func (h *hot) count(c *code) {
	if k := c.compiled; k.handedBack < k.patience {
		k.handedBack += 1 + h.moved/cellsPerCall
		return
	}
	c.compiled.patience *= 3
	h.compile(c)
}

// heat brings the compiling of c nearer by what the latest promotion has cost, which it was for want of.
func (h *hot) heat(c *code) {
	if c == nil || c.compiled != nil || h.moved < cellsPerCall || !jit.Fits(c.Code) {
		return
	}
	if gate := c.entry(); int(gate.c) > h.moved/cellsPerCall {
		gate.c -= int32(h.moved / cellsPerCall)
	} else if !h.off {
		h.compile(c)
	}
}
