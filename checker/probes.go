package checker

import (
	"seam/checker/core"
	"seam/checker/typing"
)

// WithProbes is the item's result with the probes that a semantics asks for. Only its definitions, casts and
// probes count. It is worked out on first use, so an edit costs nothing more under the other semantics.
func (it Item) WithProbes(probing core.Probing) *typing.Result {
	if probing == core.ProbeMonotonicForms || len(it.Result.Definitions) == 0 {
		return it.Result
	}
	known := &it.File.entry(it.Index).probed[probing-1]
	if known.Load() == nil {
		env := &recorder{place: it.place()}
		known.CompareAndSwap(nil, typing.CheckWithProbes(it.Syntax, env, it.File.typingDialect(), it.Result, probing, it.File.Qualifier()))
	}
	return known.Load()
}
