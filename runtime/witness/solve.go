package witness

import (
	"math"
	"slices"
)

// maxMoves bounds the tries with one knob, and maxRepairs how many knobs move together.
const maxMoves, maxRepairs = 70, 3

// goal is that a comparison goes one way.
type goal struct {
	occasion
	side
}

func (t *trial) find(o occasion) (meeting, bool) {
	i := slices.IndexFunc(t.met, func(m meeting) bool { return m.occasion == o })
	if i < 0 {
		return meeting{}, false
	}
	return t.met[i], true
}

// solve turns one knob after another until the goal is met, and gives the trial that meets it, or nil. Knobs that
// are held stay as they are.
func (e *explorer) solve(from *trial, g goal, held []knob) *trial {
	for _, k := range e.knobs(from.input) {
		if slices.ContainsFunc(held, func(other knob) bool { return slices.Equal(other.address, k.address) && other.index == k.index }) {
			continue
		}
		if solved := e.turnUntil(from, g, k, held); solved != nil || e.over() {
			return solved
		}
	}
	return nil
}

// sample is the gap of a comparison when a knob is at x.
type sample struct{ x, gap float64 }

// turnUntil looks for a zero of the gap by secants, which find that of a straight line at once, and by halving when
// it lies between two samples.
func (e *explorer) turnUntil(from *trial, g goal, k knob, held []knob) (solved *trial) {
	start, _ := from.find(g.occasion)
	isFloat, moves := k.isFloat(from.input), 0
	// An order is met just past the zero.
	aim := 0.0
	if g.side != unequal {
		aim = float64(g.side)
	}
	at := func(x float64) (sample, bool) {
		moves++
		in := e.turn(from.input, k, x)
		t := e.repair(from, e.try(in), g.occasion, append(slices.Clip(held), k))
		if t == nil {
			return sample{}, false
		}
		m, met := t.find(g.occasion)
		if met && m.side() == g.side {
			solved = t
		}
		return sample{k.get(in), m.gap - aim}, met && !math.IsNaN(m.gap)
	}
	a := sample{k.get(from.input), start.gap - aim}
	b, moved := a, false
	for _, step := range []float64{1, -1, 10, -10, 1000, 1e6} {
		if s, ok := at(a.x + step); solved != nil {
			return solved
		} else if moved = ok && s.gap != a.gap; moved {
			b = s
			break
		} else if ok && step == 1 && len(held) > 0 {
			break
		}
	}
	for stalls := 0; moved && solved == nil && moves < maxMoves && stalls < 4 && !e.over(); {
		between := a.gap*b.gap < 0
		x := b.x - b.gap*(b.x-a.x)/(b.gap-a.gap)
		if between && moves%2 == 0 && moves > 2 {
			x = (a.x + b.x) / 2
		}
		if !isFloat {
			if x = math.Round(x); x == a.x || x == b.x {
				x += math.Copysign(1, -b.gap*(b.gap-a.gap)*(b.x-a.x))
			}
		}
		c, ok := at(x)
		for tries := 0; !ok && solved == nil && tries < 4; tries++ { // too far: the run went another way
			x = b.x + (x-b.x)/8
			c, ok = at(x)
		}
		switch {
		case !ok || c.x == a.x || c.x == b.x:
			return solved
		case !between && math.Abs(c.gap) >= math.Abs(b.gap):
			stalls++
		}
		if !between || c.gap*b.gap < 0 {
			a = b
		}
		b, moved = c, c.gap != a.gap
	}
	return solved
}

// repair brings a trial back to an occasion that the one before it came to. Turning a knob may have broken an
// earlier condition, as with `b = a + 17`, which another knob can mend.
func (e *explorer) repair(before, t *trial, o occasion, held []knob) *trial {
	for range maxRepairs {
		if t == nil {
			return nil
		}
		if _, met := t.find(o); met || len(held) >= maxRepairs {
			break
		}
		broken, found := firstBroken(before, t, o)
		if !found {
			break
		}
		t = e.solve(t, broken, held)
	}
	return t
}

// firstBroken is the first comparison of numbers, before the occasion, that t takes another way than before.
func firstBroken(before, t *trial, o occasion) (goal, bool) {
	for i, m := range before.met {
		if m.occasion == o || i >= len(t.met) || t.met[i].occasion != m.occasion {
			break
		}
		// Only a difference that the next branch shows has mattered.
		if now := t.met[i]; now.side() != m.side() && now.isNumeric() && i+1 < min(len(t.met), len(before.met)) &&
			(t.met[i+1].side() != before.met[i+1].side() || t.met[i+1].isNumeric()) {
			return goal{m.occasion, m.side()}, true
		}
	}
	return goal{}, false
}
