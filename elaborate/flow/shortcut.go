package flow

import "seam/checker/types"

// Shortcut is a test on entry to a loop, so that it pays for its checks once: arguments that have their likely
// types go to another version.
type Shortcut struct {
	// Tests holds the type to test each parameter for, or nil.
	Tests  []*types.Type
	Worker *Version
}

// speculate gives the current version a Shortcut, if there is something to gain, and returns its result.
func (w *walker) speculate(args []Value) Value {
	v := w.version
	if v.worker || !v.loops || v.variable == nil {
		return Value{}
	}
	var tests []*types.Type
	for i, guess := range v.guesses {
		if guess == nil || !Varies(v.vars[i]) || !w.mayFit(args[i], guess, disjointDepth) || w.fits(args[i], guess) {
			continue
		}
		if tests == nil {
			tests = make([]*types.Type, len(args))
		}
		tests[i], args[i] = guess, w.ofType(guess)
	}
	if tests == nil {
		return Value{}
	}
	worker := w.versionFor(v.family, args)
	if worker == v || worker == v.primary {
		return Value{}
	}
	if v.shortcut = (&Shortcut{tests, worker}); !worker.worker {
		worker.worker = true
		w.schedule(worker)
	}
	return w.apply(worker.value(), args)
}
