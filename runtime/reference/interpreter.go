// Package reference is the interpreter that follows the rules literally: it stacks guards without bound and
// merges nothing. cast.go is lazy D, and each other semantics has a file for what it changes. The machine is tested
// against it, so it shares none of the machine's code for shapes and casts.
//
// It is in continuation-passing style, so that a deep program takes heap and not Go's stack: a step either
// gives a value or starts one evaluation, after saying with `then` what is to follow.
package reference

import (
	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/value"
)

// maxDepth is the number of calls in progress at which a recursion counts as runaway.
const maxDepth = 1_500_000

// rules are what a semantics changes in lazy D. The machine asks package semantics for them, and this is the second
// opinion.
type rules struct{ ud, eager, meets, monotonic, shallow, erased bool }

var rulesOf = map[semantics.Semantics]rules{
	semantics.LazyUD: {ud: true}, semantics.EagerD: {eager: true}, semantics.EagerUD: {eager: true, ud: true},
	semantics.AGT: {meets: true}, semantics.Monotonic: {monotonic: true},
	semantics.Transient: {shallow: true}, semantics.Erasure: {erased: true},
}

// guards reports whether casts keep the static types true.
func (r rules) guards() bool { return !r.shallow && !r.erased }

// Interpreter runs one program.
type Interpreter struct {
	program   *core.Program
	rt        *value.Runtime
	stats     *value.Stats
	semantics semantics.Semantics
	rules     rules
	globals   []value.Value
	layouts   map[*core.Record]*value.Layout

	portions   map[portionKey]*portion
	forms      map[formKey][]alternative
	memos      memos
	unfinished []refinement // since the outermost cast of a monotonic store that is in progress

	stack  []continuation
	call   *activation
	result value.Value
	err    error
}

type continuation struct {
	resume func(value.Value)
	call   *activation
	test   check // that resume does and no more, under transient
}

// activation is a call in progress.
type activation struct {
	value.Call
	caller *activation
	depth  int
	base   int // the height of the stack when it began
}

// New prepares to run a program.
func New(p *core.Program, rt *value.Runtime, s semantics.Semantics) *Interpreter {
	in := &Interpreter{rt: rt, stats: rt.Stats, semantics: s, rules: rulesOf[s], layouts: map[*core.Record]*value.Layout{}}
	in.portions, in.forms, in.memos.numbers = map[portionKey]*portion{}, map[formKey][]alternative{}, map[answer]uint32{}
	if in.stats == nil {
		in.stats = &value.Stats{}
	}
	in.Extend(p)
	return in
}

// Extend replaces the program with one whose globals begin with those of the last, which keep their values.
func (in *Interpreter) Extend(p *core.Program) {
	in.program = p
	in.globals = append(in.globals, make([]value.Value, len(p.Globals)-len(in.globals))...)
}

// Run evaluates a binding, and sets its global. An error is a value.Failure.
func (in *Interpreter) Run(binding int) (value.Value, error) {
	b := in.program.Bindings[binding]
	in.stack, in.err, in.call = nil, nil, &activation{Call: value.Call{Pos: b.Pos}, base: -1}
	in.stats.MaxFrames = max(in.stats.MaxFrames, 1)
	tooComplex := types.Bounded(func() {
		in.eval(b.Value, nil)
		for len(in.stack) > 0 && in.err == nil {
			next := in.stack[len(in.stack)-1]
			in.stack[len(in.stack)-1] = continuation{}
			in.stack, in.call = in.stack[:len(in.stack)-1], next.call
			if in.succeeds(in.rt.Poll()) {
				next.resume(in.result)
			}
		}
	})
	in.succeeds(tooComplex)
	in.undoRefinements()
	if in.stack = nil; in.err == nil && b.Global != nil {
		in.globals[b.Global.Slot] = in.result
	}
	return in.result, in.err
}

// then says what to do with the next value that is given.
func (in *Interpreter) then(resume func(value.Value)) {
	in.stack = append(in.stack, continuation{resume: resume, call: in.call})
}

// thenHere is then, for what is reported at the place that the call in progress has reached now.
func (in *Interpreter) thenHere(resume func(value.Value)) {
	pos := in.call.Pos
	in.then(func(v value.Value) {
		in.call.Pos = pos
		resume(v)
	})
}

func (in *Interpreter) give(v value.Value) { in.result = v }

func (in *Interpreter) giveOrFail(v value.Value, err error) {
	if in.succeeds(err) {
		in.give(v)
	}
}

// succeeds ends the run if there is an error.
func (in *Interpreter) succeeds(err error) bool {
	if err == nil || in.err != nil {
		return in.err == nil
	}
	failure := value.Wrap(err)
	where := failure.Place()
	where.At, where.Depth = in.call.Pos, in.call.depth+1
	for call := in.call; call != nil && len(where.Calls) < value.MaxCalls; call = call.caller {
		where.Calls = append(where.Calls, call.Call)
	}
	in.err = failure
	return false
}

// enter starts a call, which takes the place of its caller if that has nothing left to do but shallow tests.
func (in *Interpreter) enter(name string, pos core.Pos) bool {
	caller, base := in.call, len(in.stack)
	if caller.base == in.startOfTests() {
		caller, base = caller.caller, caller.base
		in.stats.TailCalls++
	} else {
		in.stats.Calls++
	}
	if caller.depth >= maxDepth {
		return in.succeeds(value.TooDeep(maxDepth))
	}
	in.call = &activation{value.Call{Name: name, Pos: pos}, caller, caller.depth + 1, base}
	in.stats.MaxFrames = max(in.stats.MaxFrames, int64(in.call.depth)+1)
	return true
}
