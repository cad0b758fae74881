package witness

import (
	"math"
	"slices"
	"strconv"

	"seam/checker/syntax"
)

// maxShrinks bounds the trials that go into making one witness smaller.
const maxShrinks = 400

// shrink gives the simplest input that it finds to blame the same cast as t.
func (e *explorer) shrink(t *trial) *input {
	best, trials, limit := t.input, 0, e.spent+callSteps/trialShare
	size := func(in *input) int { return len(e.writer.use(in, "")) }
	blames := func(in *input) bool {
		if trials++; in == nil || trials > maxShrinks || e.spent > limit {
			return false
		}
		again := e.run(in)
		return again != nil && again.blamed == t.blamed
	}
	for before := (*input)(nil); before != best; {
		before = best
		for i, places := 0, best.addresses(); i < len(places) && trials < maxShrinks; i++ {
			a := places[i]
			for _, part := range e.simpler(best.at(a)) {
				if in := best.replace(a, part); trials < maxShrinks && size(in) < size(best) && blames(in) {
					best, places = in, in.addresses()
					break
				}
			}
		}
		for digits := 0; digits < 5 && e.rounded(best, digits) != best; digits++ {
			if in := e.rounded(best, digits); blames(in) {
				best = in
			}
		}
		for i, knobs := 0, e.knobs(best); i < len(knobs); i++ {
			if lowered := e.lower(best, knobs[i], blames); lowered != best {
				best, knobs = lowered, e.knobs(lowered)
			}
		}
	}
	return best
}

// rounded has no more than so many decimals in any float.
func (e *explorer) rounded(in *input, digits int) *input {
	for _, a := range in.addresses() {
		if x, isFloat := in.at(a).value.(float64); isFloat {
			if short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', digits, 64), 64); short != x {
				in = in.replace(a, in.at(a).withValue(short))
			}
		}
	}
	return in
}

// simpler lists what may take the place of in: the simplest of its type, its own parts, and itself with less.
func (e *explorer) simpler(in *input) (all []*input) {
	if in.isUse() {
		if !e.grift || in.form != call || in.shape.Arity() >= 0 {
			all = append(all, &input{form: stop, typ: in.typ})
		}
		return all
	}
	if simplest := e.simplest(in.typ); simplest != nil {
		all = append(all, simplest)
	}
	for _, part := range in.parts {
		if !part.isUse() && part.typ.Unfold() == in.typ.Unfold() {
			all = append(all, part)
		}
	}
	if text, isText := in.value.(string); isText {
		for i := range []rune(text) {
			all = append(all, in.withValue(string(slices.Delete([]rune(text), i, i+1))))
		}
	}
	for i := firstCase; in.form == function && i < len(in.parts); i += 2 {
		rest := slices.Delete(slices.Clone(in.parts), i, i+2)
		all = append(all, in.withParts(rest...), in.withParts(rest...).replace(address{resultPart}, in.parts[i+1]))
	}
	return all
}

// lower turns a knob towards 0, by halving, for as long as the input still blames.
func (e *explorer) lower(in *input, k knob, blames func(*input) bool) *input {
	if _, isChar := in.at(k.address).value.(syntax.Char); isChar || k.index != whole {
		return in
	}
	low, high := 0.0, k.get(in)
	if high == 0 {
		return in
	}
	lowered := func(x float64) bool {
		turned := e.turn(in, k, x-high)
		if turned == nil || math.Abs(k.get(turned)) >= math.Abs(high) || !blames(turned) {
			return false
		}
		in, high = turned, k.get(turned)
		return true
	}
	// Most numbers in a witness are the only ones that work, or do not matter at all.
	if lowered(0) || !lowered(math.Trunc(high/2)) && !lowered(math.Trunc(high-math.Copysign(0.5, high))) {
		return in
	}
	for math.Abs(high-low) > 1 && math.Abs(high) < 1<<52 {
		if middle := math.Trunc((low + high) / 2); !lowered(middle) {
			low = middle
		}
	}
	return in
}
