package machine

import (
	"cmp"
	"slices"
	"strings"

	"seam/checker/core"
	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/value"
)

// Step is one step of a trace.
type Step struct {
	Kind  string // such as "call", "cast" or "merge"
	Depth int    // of the control stack
	Text  string
	Pos   core.Pos // its Item is nil when the step has no place
	// Folded, unless 0, counts the steps that this one stands for. Text then names the code that took them.
	Folded int
	// Stack is the control stack with its pending casts, and Unmerged what it would be if no cast were merged
	// or dropped.
	Stack, Unmerged *Pile
}

// Fold has a trace keep one step for a run of calls and returns in code that has a name, such as a library's.
// That step has the place of the last one outside such code.
func (m *Machine) Fold(name func(core.Pos) string) { m.observer.folds = name }

// Trace gives the first steps of the last Run, and whether there were more.
func (m *Machine) Trace() (first []Step, cut bool) { return m.observer.steps, m.observer.cut }

// shownLength is about how much of a value a step shows.
const shownLength = 40

// trace adds a step, if there is room for it.
func (o *observer) trace(pc *instr, f frame, kind string, text func() string) {
	if o.cut {
		return
	}
	folded := o.foldedName(pc)
	if folded == "" {
		o.lastPlace = pc.Pos
	}
	// What a guard does is the doing of the user's cast, wherever it happens.
	pends := pc.Op == bytecode.Pend || pc.Op == bytecode.PendGoto || pc.Op == bytecode.PendOpen // a probe of the folded code's own
	folds := folded != "" && (pends || kind != "check" && kind != "merge" && kind != "guard")
	switch last := len(o.steps) - 1; {
	case folds && last >= 0 && o.steps[last].Folded > 0:
		o.steps[last].Folded++
	case len(o.steps) == o.maxSteps:
		o.cut = true
	case folds:
		step := o.stepAt(f, "library", folded)
		step.Folded = 1
		if last >= 0 && o.steps[last].Kind == "return" {
			o.resume(&step)
		}
		o.steps = append(o.steps, step)
	default:
		o.steps = append(o.steps, o.stepAt(f, kind, text()))
	}
}

// foldedName is empty for code whose steps are all kept.
func (o *observer) foldedName(pc *instr) string {
	if o.folds == nil {
		return ""
	}
	return o.folds(pc.Pos)
}

// resume gives a folded step that follows a callback the name and the place of the one that called back.
func (o *observer) resume(step *Step) {
	returned := o.steps[len(o.steps)-1].Depth
	for _, earlier := range slices.Backward(o.steps) {
		if earlier.Depth >= returned {
			continue
		}
		if earlier.Folded > 0 {
			*step = earlier
			step.Folded = 1
		}
		return
	}
}

func (o *observer) show(v value.Value) string { return v.Format(o.rt.Notation, shownLength) }

// showAll appends the values of a note to words.
func (o *observer) showAll(pc *instr, f frame, words ...string) string {
	for _, v := range f.gather(nil, pc.List) {
		words = append(words, o.show(v))
	}
	return strings.Join(words, " ")
}

func (o *observer) traceNote(pc *instr, f frame, event bytecode.Event) {
	switch event {
	case bytecode.Calling, bytecode.TailCalling, bytecode.CastTailCalling:
		if !o.cut && o.folds != nil && o.folds(pc.Pos) == "" {
			o.lastPlace = pc.Pos
		}
	case bytecode.Entered:
		call := func() string { return o.showAll(pc, f, pc.Within.Title()) }
		o.draw(f, func(p *picture) {
			if p.call = o.foldedName(pc); p.call == "" {
				p.call = call()
			}
		})
		o.trace(pc, f, o.lastKind.String(), call)
	case bytecode.Returning:
		o.trace(pc, f, "return", func() string { return o.showAll(pc, f) })
	case bytecode.Casting, bytecode.CastingFree:
		if len(pc.List) == 0 { // a cast around a tail call, which the machine has no need to keep
			o.draw(f, func(p *picture) { p.pend(pc.Site.Written().Print(o.rt.Notation), "") })
		}
		o.traceCast(pc, f, func() string { return o.showAll(pc, f) })
	}
}

func (o *observer) traceCast(pc *instr, f frame, shown func() string) {
	o.trace(pc, f, "cast", func() string { return cmp.Or(shown(), "the result") + " " + pc.Site.Written().Print(o.rt.Notation) })
}

// guard is for a cast that leaves a function in the state s.
func (o *observer) guard(pc *instr, f frame, s *state) {
	if o != nil && s.guarded {
		o.trace(pc, f, "guard", func() string { return s.code.Title() + " " + s.guard.Format(o.rt.Notation) })
	}
}

// check is for a cast that a guard or a frame has kept for v.
func (o *observer) check(pc *instr, f frame, c *cast.Cast, v value.Value) {
	if o != nil {
		o.Checks++
		o.trace(pc, f, "check", func() string { return o.show(v) + " " + c.Format(o.rt.Notation) })
	}
}

// merge is for the cast c, which has just become pending on f ahead of before.
func (o *observer) merge(pc *instr, f frame, c, before *cast.Cast) {
	if o == nil {
		return
	}
	o.visit(f)
	notation := o.rt.Notation
	o.draw(f, func(p *picture) {
		single := c.Format(notation)
		if pc.Op == bytecode.Pend || pc.Op == bytecode.PendGoto || pc.Op == bytecode.PendOpen {
			single = pc.Site.Written().Print(notation)
		}
		p.pend(single, f.link().pending.Format(notation))
	})
	if before == nil {
		o.trace(pc, f, "pending", func() string { return c.Format(notation) })
		return
	}
	o.trace(pc, f, "merge", func() string {
		return c.Format(notation) + " then " + before.Format(notation) + " = " + f.link().pending.Format(notation)
	})
}
