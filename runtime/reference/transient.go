package reference

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/value"
)

// hasConstructor is the shallow test: whether t holds some value with the outermost constructor of v.
func (in *Interpreter) hasConstructor(t *types.Type, v value.Value) bool {
	if v.HasParts() {
		return len(in.alternatives(t, v)) > 0
	}
	return in.holds(t, v)
}

// thenTest has a cast or a probe test the next value that is given. If the same test already waits for that very
// value it can never be the first to fail, and goes. So a loop of tail calls leaves no more tests than it has sites.
func (in *Interpreter) thenTest(to check) {
	start := in.startOfTests()
	if i := slices.IndexFunc(in.stack[start:], func(next continuation) bool { return next.test == to }); i >= 0 {
		in.stack = slices.Delete(in.stack, start+i, start+i+1)
	}
	in.then(func(v value.Value) { in.testShallowly(v, to) })
	in.stack[len(in.stack)-1].test = to
	in.stats.MaxFrames = max(in.stats.MaxFrames, int64(in.call.depth+1+len(in.stack)-start))
}

// startOfTests is the height of the stack without the tests that the call in progress has on top of it.
func (in *Interpreter) startOfTests() int {
	height := len(in.stack)
	for height > max(in.call.base, 0) && in.stack[height-1].test.t != nil {
		height--
	}
	return height
}

func (in *Interpreter) testShallowly(v value.Value, to check) {
	in.stats.Checks++
	passes := in.hasConstructor
	if to.Site.Kind == core.ElementsProbe {
		passes = in.holds
	}
	// A value can be outside the source of a cast here, which is not the fault of a safe one.
	if !passes(to.t, v) && !in.semantics.Safe(to.Site) {
		if in.call.Pos = to.Site.Pos; !semantics.TestsVariable(to.Site) {
			to.t = to.Site.Target // as it was written
		}
		in.blame(to.Label, v, to.t)
	}
	in.give(v)
}

// passed is what a generic learns of a type argument. Where casts do not guard, that is only its constructors.
func (in *Interpreter) passed(t *types.Type) *types.Type {
	if in.rules.guards() {
		return t
	}
	return semantics.TypeArgument(t)
}
