// Package jit translates hot bytecode to native code, for amd64 and arm64, and runs it.
//
// Native code shares the machine's values and frames, so it can hand any instruction back and take over after it. It
// has the usual path of each operation; the machine's handlers keep the rest, and all that can fail. It makes its objects in
// a nursery, which the machine empties before it looks at them.
//
// It has no write barriers, so the stub that enters it refuses while Go's collector is marking, but see RunCovered. That
// changes only when the world stops, and the world cannot stop in native code, which for that reason returns to Go
// whenever its fuel is spent.
package jit

import (
	"reflect"
	"runtime"
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// context is what native code and Go share. The stubs in assembly know its fields by name.
type context struct {
	start, resume, exit    uintptr // routines
	stub, goStack, goFrame uintptr // where the stub goes on, and its stack
	stack                  uintptr // of return addresses
	frame, limit           uintptr // limit is the last address at which a frame may start
	lowest                 uintptr // the frame at the bottom of the native stack
	target                 uintptr // where to go on in a new stack, or 0 to return from the exit
	stopped                Exit
	fuel                   int64
	fuelLeft               int64 // when it stopped in RunCovered
	covered                int64 // not 0 in RunCovered, until native code first stops
	// While Go computes a float function: its number, its argument and then its result, and the exit that asked for it.
	function int
	float    float64
	asked    Exit
	host     Host
	nursery
}

const (
	contextExit     = int64(unsafe.Offsetof(context{}.exit))
	contextStub     = int64(unsafe.Offsetof(context{}.stub))
	contextGoStack  = int64(unsafe.Offsetof(context{}.goStack))
	contextGoFrame  = int64(unsafe.Offsetof(context{}.goFrame))
	contextStack    = int64(unsafe.Offsetof(context{}.stack))
	contextFrame    = int64(unsafe.Offsetof(context{}.frame))
	contextLimit    = int64(unsafe.Offsetof(context{}.limit))
	contextLowest   = int64(unsafe.Offsetof(context{}.lowest))
	contextFirst    = int64(unsafe.Offsetof(context{}.first))
	contextNext     = int64(unsafe.Offsetof(context{}.next))
	contextEnd      = int64(unsafe.Offsetof(context{}.end))
	contextLogNext  = int64(unsafe.Offsetof(context{}.logNext))
	contextLogEnd   = int64(unsafe.Offsetof(context{}.logEnd))
	contextTarget   = int64(unsafe.Offsetof(context{}.target))
	contextCovered  = int64(unsafe.Offsetof(context{}.covered))
	contextFuel     = int64(unsafe.Offsetof(context{}.fuel))
	contextFunction = int64(unsafe.Offsetof(context{}.function))
	contextFloat    = int64(unsafe.Offsetof(context{}.float))
	contextStopped  = int64(unsafe.Offsetof(context{}.stopped))
)

const (
	// fuel is the number of calls and turns of loops after which native code returns to Go.
	fuel = 1 << 14
	// Reach is how far beyond the start of its segment of the stack native code may make a frame, in bytes.
	Reach = 4 << 20
	// stackSize has room for a return address from each frame in reach.
	stackSize = Reach/(bytecode.FirstArg*value.Size)*wordSize + 4096
	// A larger function stays with the interpreter, since the compiler's work grows with this product.
	maxInstrsByRegisters = 1 << 17
)

// Host is the machine.
type Host interface {
	// Serve is called when native code stops in a frame. To go on it calls Continue, Resume or Start, and returns true.
	Serve(exit Exit, frame uintptr) bool
}

// Engine holds the native code of one machine.
type Engine struct {
	context
	// MarksStores says that there may be Grift's monotonic stores. It is set before the first Function.
	MarksStores bool

	layout       Layout
	newAssembler func() assembler
	functions    map[*bytecode.Code]*Function
	// kept has every hint that code was made from, since that holds its pointers as numbers.
	kept     [][]Hint
	memory   *mappings
	stackTop uintptr
	cover    []value.Value
}

// New makes an engine that can analyze and list code. It takes nothing from the system before Compile.
func New(host Host, layout Layout) *Engine {
	e := &Engine{context: context{host: host}, layout: layout, functions: map[*bytecode.Code]*Function{}}
	e.newAssembler = assemblerFor(runtime.GOARCH)
	return e
}

func assemblerFor(arch string) func() assembler {
	if arch == "arm64" {
		return func() assembler { return &a64{} }
	}
	return func() assembler { return &x86{} }
}

// Function is what the engine knows of some bytecode.
func (e *Engine) Function(code *bytecode.Code) *Function {
	f := e.functions[code]
	if f == nil {
		f = &Function{Code: code, number: len(e.functions)}
		if e.functions[code] = f; Fits(code) {
			e.analyze(f)
		}
	}
	return f
}

// Number counts the functions of an engine from 0.
func (f *Function) Number() int { return f.number }

// Fits reports whether a function is small enough to be compiled.
func Fits(code *bytecode.Code) bool { return len(code.Instrs)*code.Registers <= maxInstrsByRegisters }

// Outdated reports whether f was not compiled from these hints.
func (f *Function) Outdated(hints []Hint) bool { return !reflect.DeepEqual(f.hints, hints) }

// Compile gives new code to a function that Fits. Its old code stays valid. After an error no native code may run,
// since a function that others call may be without any.
func (e *Engine) Compile(f *Function, hints []Hint) error {
	if err := e.prepare(); err != nil {
		return err
	}
	c := newCompiler(e, f, hints)
	base, err := e.memory.install(c.finish())
	if err != nil {
		return err
	}
	addresses := func(labels []label) []uintptr {
		all := make([]uintptr, len(labels))
		for i, l := range labels {
			if l != noLabel {
				all[i] = base + uintptr(c.place(l))
			}
		}
		return all
	}
	entries := make([]label, len(f.Instrs))
	for i, at := range c.positions {
		entries[i] = c.entryLabels[at]
	}
	f.direct, f.entries, f.returns = addresses([]label{c.directLabel})[0], addresses(entries), addresses(c.returnLabels)
	f.hints, e.kept = hints, append(e.kept, hints)
	return nil
}

// prepare makes the stack, and the routines that lead in and out.
func (e *Engine) prepare() (err error) {
	if e.memory != nil {
		return nil
	}
	e.memory = &mappings{}
	runtime.AddCleanup(e, (*mappings).release, e.memory)
	if e.stackTop, err = e.memory.stack(int(stackSize)); err != nil {
		return err
	}
	a := e.newAssembler()
	start, resume, exit := e.routines(a)
	base, err := e.memory.install(a.finish())
	e.start, e.resume, e.exit = base+uintptr(start), base+uintptr(resume), base+uintptr(exit)
	return err
}

// routines writes the code between the stub and the functions, and gives the offsets of its parts.
func (e *Engine) routines(a assembler) (start, resume, exit int) {
	b, r := a.code(), a.registers()
	temp, field := in(r.temp), func(offset int64) operand { return memory(r.context, offset) }
	continues, enters, returned := b.label(), b.label(), b.label()

	a.start()
	resume = len(b.bytes)
	a.resume()
	a.move(in(r.frame), field(contextFrame))
	a.move(in(r.fuel), field(contextFuel))
	a.move(temp, field(contextTarget))
	a.branch(condition{equal, temp, imm(0)}, continues)

	// A frame that the interpreter made returns to here, and then by its link.
	b.bind(enters)
	a.call(temp)
	a.move(memory(r.frame, 0), in(r.general[0]))
	a.move(memory(r.frame, wordSize), in(r.general[1]))
	a.move(temp, memory(r.frame, bytecode.Link*value.Size+wordSize))
	a.move(temp, memory(r.temp, e.layout.Address))
	a.branch(condition{notEqual, field(contextCovered), imm(0)}, returned)
	a.branch(condition{notEqual, temp, imm(0)}, enters)
	b.bind(returned)
	a.move(temp, imm(int(Returned)))

	exit = len(b.bytes)
	a.move(field(contextStopped), temp)
	a.move(field(contextFrame), in(r.frame))
	a.move(field(contextFuel), in(r.fuel))
	a.suspend()
	a.jump(field(contextStub))

	b.bind(continues)
	a.ret()
	return 0, resume, exit
}

// Missing stands for the native code of a function that has none, once some function has been compiled.
func (e *Engine) Missing() uintptr { return e.exit }

// Start has native code go on at an entry, in any frame. No frame may start beyond limit.
func (e *Engine) Start(entry, frame, limit uintptr) {
	e.stack, e.target, e.frame, e.lowest, e.limit = e.stackTop, entry, frame, frame, limit
}

// Lowest is the first frame that native code can have written to since Start.
func (e *Engine) Lowest() uintptr { return e.lowest }

// Continue has native code go on after a Callout whose handler came to the next instruction.
func (e *Engine) Continue() { e.target = 0 }

// Resume has native code go on at an entry, in the frame in which it stopped for a handler.
func (e *Engine) Resume(entry uintptr) {
	e.target = 0
	e.memory.setReturn(e.stack, entry)
}

// Run runs native code from where Start said, until the host has had enough.
func (e *Engine) Run() {
	e.fuel = fuel
	enter(&e.context)
}

// RunCovered is Run for when the collector is marking. The limit must keep every frame within registers. It reports
// whether native code went on for long enough to have been worth the copy.
//
// The collector finds all that could be reached when it began to mark, as long as it hears of each pointer that is
// written over. Go's barriers tell it of those in a copy of the registers, so native code may write over the originals.
// It leaves any other pointer on the heap to the interpreter, though it may fill the nursery, and does not return from its first frame. Once Go code
// has run, the copy is out of date, and the stub refuses again.
func (e *Engine) RunCovered(registers []value.Value) (worthwhile bool) {
	e.cover, e.covered = append(e.cover[:0], registers...), 1
	e.Run()
	clear(e.cover)
	return fuel-e.fuelLeft > int64(len(registers))
}

// Refused reports whether the collector ended the last Run.
func (e *Engine) Refused() bool { return e.stopped.Reason() == Refused }

var _ = serve // the linter does not read assembly

// serve is called by the stub, with which Go's stack is in order again.
func serve(c *context) bool {
	exit := c.stopped
	if c.covered != 0 {
		c.covered, c.fuelLeft = 0, c.fuel
	}
	switch exit.Reason() {
	case computing:
		c.float, c.asked, c.target = floatFunctions[c.function](c.float), exit, 0
		return true
	case Refused:
		if c.asked != 0 {
			exit = c.asked&^Exit(computing) | Exit(Poll) // the interpreter computes it again
		}
	}
	c.fuel, c.asked = fuel, 0
	return c.host.Serve(exit, c.frame)
}
