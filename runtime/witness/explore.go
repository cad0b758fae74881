package witness

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/elaborate"
)

const (
	// trialShare is the part of an explorer's steps that one call may take, since it may never end.
	trialShare = 20
	// trialCost is what a trial costs in steps before it runs.
	trialCost = 30
	// guesses is how many random changes in a row may bring nothing new before an explorer gives up.
	guesses = 200
)

// explorer makes up calls of one definition. It keeps each that takes a comparison another way than all before it,
// and goes on from there: with the other forms of its parts, the values that it was compared with, and the numbers
// that would turn its comparisons round.
type explorer struct {
	*search
	*maker
	lab       *lab
	writer    writer
	subject   *core.Global
	needed    []int // the bindings that the subject needs, in order
	targets   []*core.Site
	constants []syntax.Constant

	steps, spent int
	// fresh says that the definitions are as they were when they had just run.
	fresh   bool
	random  rand.PCG
	cutOff  bool // some call has run out of steps
	tried   map[string]*trial
	covered map[feature]bool
	kept    []*trial
}

// feature is a way that a comparison can go, at about some time.
type feature struct {
	point, era int
	side       side
}

// side is the sign of a gap, or unequal where that is all that matters.
type side int8

const less, equal, greater, unequal side = -1, 0, 1, 2

func (m meeting) side() side {
	switch {
	case m.gap == 0:
		return equal
	case !m.ordered || math.IsNaN(m.gap):
		return unequal
	case m.gap < 0:
		return less
	}
	return greater
}

func (m meeting) feature(s side) feature {
	era := m.time
	if era > 4 {
		era = 2 + bits.Len(uint(era))
	}
	return feature{m.point, era, s}
}

func newExplorer(s *search, l *lab, binding, steps int) *explorer {
	e := &explorer{
		search: s, maker: newMaker(s.File.Dialect.Notation == types.GriftNotation), lab: l, writer: seamWriter{},
		subject: l.original.Bindings[binding].Global, needed: elaborate.Spread(map[int]bool{}, []int{binding}, l.original.Needs), steps: steps,
		tried: map[string]*trial{}, covered: map[feature]bool{},
	}
	if e.grift {
		e.writer = griftWriter{}
	}
	e.constants, e.spent = l.constantsIn(e.needed), len(e.needed)*trialCost
	slices.Sort(e.needed)
	for _, i := range e.needed {
		core.Walk(l.original.Bindings[i].Value, func(code core.Expr) {
			if cast, ok := code.(*core.Cast); ok && s.wanted[cast.Site] != nil {
				e.targets = append(e.targets, cast.Site)
			}
		})
	}
	return e
}

// over reports whether there are no steps left, or nothing to find.
func (e *explorer) over() bool {
	for len(e.targets) > 0 && e.wanted[e.targets[0]] == nil {
		e.targets = e.targets[1:]
	}
	return e.spent >= e.steps || len(e.targets) == 0 || e.ctx.Err() != nil
}

// explore reports whether more steps would be of no use.
func (e *explorer) explore() (finished bool) {
	tooComplex := types.Bounded(func() {
		for _, use := range e.uses(e.subject.Type, 0) {
			e.try(use)
		}
		random := rand.New(rand.NewPCG(1, 1))
		for next, misses := 0, 0; len(e.kept) > 0 && misses < guesses && !e.over(); {
			if next < len(e.kept) {
				e.vary(e.kept[next])
				next, misses = next+1, 0
			} else {
				e.guess(e.kept[random.IntN(len(e.kept))].input, random)
				misses++
			}
		}
	})
	return tooComplex != nil || len(e.targets) == 0 || e.spent < e.steps && (!e.cutOff || e.steps > callSteps/growth)
}

// run makes a call, unless it has been made. It is nil if the definitions do not run.
func (e *explorer) run(in *input) *trial {
	text := e.writer.use(in, e.subject.Name)
	if e.spent += 1 + len(text); e.tried[text] != nil {
		return e.tried[text]
	}
	world := e.lab.world
	if !e.fresh {
		world.left = e.steps
		works := e.lab.setUp(e.needed)
		if e.spent += e.steps - world.left; !works {
			e.cutOff, e.targets = world.left < 0, nil
			return nil
		}
		e.fresh, e.random = !e.lab.madeStore, world.Random
	}
	allowed := e.steps / trialShare
	world.left, world.Random = allowed, e.random
	e.tried[text] = e.lab.run(e.subject, in)
	e.spent, e.cutOff = e.spent+trialCost+allowed-world.left, e.cutOff || world.left < 0
	return e.tried[text]
}

// try runs a call, and keeps it if it shows something new. It is nil if in is, or if the search is over.
func (e *explorer) try(in *input) *trial {
	if in == nil || e.over() {
		return nil
	}
	t := e.run(in)
	if t == nil || t.judged {
		return t
	}
	t.judged = true
	isNew := len(e.kept) == 0
	cover := func(f feature) { isNew, e.covered[f] = isNew || !e.covered[f], true }
	for _, m := range t.met {
		cover(m.feature(m.side()))
	}
	// A use of another length comes to other code, even if that compares nothing.
	for _, a := range in.addresses() {
		if part := in.at(a); part.isUse() && len(a) < 12 {
			cover(feature{-1 - len(a), part.index, side(part.form)})
		}
	}
	if isNew {
		e.kept = append(e.kept, t)
	}
	if e.wanted[t.blamed] != nil {
		e.propose(t.blamed, nil, e.writer.use(e.shrink(t), e.subject.Name))
	}
	return t
}
