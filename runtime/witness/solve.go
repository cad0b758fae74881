package witness

import (
	"cmp"
	"math"
	"slices"
)

// maxMoves bounds the tries with one knob, and maxRepairs how many knobs move together.
const maxMoves, maxRepairs = 70, 3

// nearby is how far a knob is turned one step at a time.
const nearby = 32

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

// solveWithoutZeros tries again from numbers that cannot cancel each other, as a zero does in a product.
func (e *explorer) solveWithoutZeros(from *trial, g goal) {
	in := from.input
	for _, k := range e.knobs(in) {
		if c := in.at(k.address).value; c == int64(0) || c == 0.0 {
			in = cmp.Or(e.turn(in, k, 1), in)
		}
	}
	if t := e.try(in); t != nil && t != from {
		if m, met := t.find(g.occasion); met && m.isNumeric() && m.side() != g.side {
			e.solve(t, g, nil)
		}
	}
}

// sample is how far a comparison is from its goal when a knob has been turned by x.
type sample struct {
	x, miss float64
	trial   *trial
}

// turning is the search for a goal with one knob.
type turning struct {
	*explorer
	from  *trial
	goal  goal
	knob  knob
	held  []knob // with the one that is turned
	moves int
	// strays says that some turn has taken the run another way.
	strays bool
	solved *trial
}

// at is false where the run does not come to the comparison.
func (t *turning) at(x float64) (sample, bool) {
	t.moves++
	run := t.repair(t.from, t.try(t.turn(t.from.input, t.knob, x)), t.goal.occasion, t.held)
	if run == nil {
		return sample{}, false
	}
	return t.sampleOf(run, x)
}

func (t *turning) sampleOf(run *trial, x float64) (sample, bool) {
	m, met := run.find(t.goal.occasion)
	if met && m.side() == t.goal.side {
		t.solved = run
	}
	// An order is met just past the zero.
	if t.goal.side != unequal {
		m.gap -= float64(t.goal.side)
	}
	return sample{x, m.gap, run}, met && !math.IsNaN(m.gap)
}

func (e *explorer) turnUntil(from *trial, g goal, k knob, held []knob) *trial {
	t := &turning{explorer: e, from: from, goal: g, knob: k, held: append(slices.Clip(held), k)}
	start, _ := t.sampleOf(from, 0)
	second, moved := t.firstMove(start)
	if t.solved == nil && t.strays && len(held) == 0 {
		t.stride(start)
	}
	if !moved || t.solved != nil {
		return t.solved
	}
	// A float has too few digits for a large integer, so the rest of the way starts afresh.
	if last := t.closeIn(start, second); t.solved == nil && math.Abs(last.x) > 1<<52 && math.Abs(last.miss) < 1<<20 && !k.isFloat(from.input) {
		return e.turnUntil(last.trial, g, k, held)
	}
	return t.solved
}

// firstMove looks for a turn that changes the gap at all.
func (t *turning) firstMove(start sample) (first sample, moved bool) {
	steps, lost := []float64{1, -1, 10, -10, 1000, 1e6, 1e12}, false
	for i := 0; i < len(steps) && !t.over(); i++ {
		s, ok := t.at(steps[i])
		switch t.strays = t.strays || !ok; {
		case ok && s.miss != start.miss && !lost || t.solved != nil:
			return s, true
		case ok && s.miss != start.miss && !moved:
			first, moved = s, true
		case ok && len(t.held) > 1:
			return s, false
		case !ok && !lost && len(t.held) == 1 && len(t.knobs(t.from.input)) > 1:
			// Only some steps may leave an earlier condition a solution, as with the factors of a product.
			for step := 2.0; step <= nearby; step++ {
				steps = append(steps, step)
			}
			lost = true
		}
	}
	return first, moved
}

// stride turns by a multiple of one of the code's numbers, which keeps an earlier condition on a remainder.
func (t *turning) stride(start sample) {
	for _, c := range t.constants {
		period, isInt := c.(int64)
		if !isInt || period < 2 || t.solved != nil || t.moves >= maxMoves || t.over() {
			continue
		}
		if s, ok := t.at(float64(period)); ok && s.miss != start.miss && t.solved == nil {
			strides := start.miss / (start.miss - s.miss)
			t.at(math.Copysign(math.Ceil(math.Abs(strides)), strides) * s.x)
		}
	}
}

// closeIn looks for a zero by secants, which find that of a straight line at once, and by halving when it lies
// between two samples. It gives the latest sample.
func (t *turning) closeIn(a, b sample) sample {
	t.moves = 0
	for stalls := 0; t.solved == nil && a.miss != b.miss && t.moves < maxMoves && stalls < 4 && !t.over(); {
		between := a.miss*b.miss < 0
		x := b.x - b.miss*(b.x-a.x)/(b.miss-a.miss)
		if between && t.moves%2 == 1 {
			x = (a.x + b.x) / 2
		}
		if !t.knob.isFloat(t.from.input) {
			if x = math.Round(x); x == a.x || x == b.x {
				x += math.Copysign(1, -b.miss*(b.miss-a.miss)*(b.x-a.x))
			}
		}
		c, ok := t.at(x)
		for tries := 0; !ok && tries < 4; tries++ { // too far: the run went another way
			x = b.x + (x-b.x)/8
			c, ok = t.at(x)
		}
		switch {
		case !ok || c.x == a.x || c.x == b.x:
			return b
		case !between && math.Abs(c.miss) >= math.Abs(b.miss):
			stalls++
		}
		if !between || c.miss*b.miss < 0 {
			a = b
		}
		b = c
	}
	return b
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
