package witness

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"seam/checker/syntax"
	"seam/runtime/value"
)

// vary tries all the directed changes to one call.
func (e *explorer) vary(t *trial) {
	root, places := t.input, t.input.addresses()
	for _, a := range places {
		for _, other := range e.othersOf(root, a) {
			e.try(root.replace(a, other))
		}
	}
	for _, m := range t.met {
		if e.over() {
			return
		}
		e.borrow(root, places, m)
		for _, want := range []side{equal, less, greater, unequal} {
			isPossible := want == equal || m.ordered == (want != unequal)
			if isPossible && m.isNumeric() && !e.covered[m.feature(want)] {
				if g := (goal{m.occasion, want}); e.solve(t, g, nil) == nil {
					e.solveWithoutZeros(t, g)
				}
			}
		}
	}
	if split := e.withCases(t); split != nil && !slices.Contains(e.kept, split) {
		e.kept = append(e.kept, split)
	}
}

// othersOf lists the other forms that the part at an address could have.
func (e *explorer) othersOf(root *input, a address) []*input {
	in := root.at(a)
	if !in.isUse() {
		others := slices.Concat(e.alternatives(in.typ), e.longerTexts(in))
		if n, isInt := in.value.(int64); isInt && holds(in.typ, -n) {
			others = append(others, in.withValue(-n))
		}
		return others
	}
	// A function of several parameters takes them all.
	if e.grift && in.form == call && in.shape.Arity() < 0 {
		return nil
	}
	return e.uses(in.typ, len(a))
}

// longerTexts adds what a native may look for to a short string: a digit, or one of the program's characters.
func (e *explorer) longerTexts(in *input) (longer []*input) {
	text, isText := in.value.(string)
	if !isText || len(text) > maxParts {
		return nil
	}
	longer = append(longer, in.withValue(text+"1"))
	for _, c := range e.constants {
		if c, isChar := c.(syntax.Char); isChar && len(longer) < maxParts {
			for count := 1; count <= 3; count++ {
				longer = append(longer, in.withValue(text+strings.Repeat(string(rune(c)), count)))
			}
		}
	}
	return longer
}

// borrow puts what a value was compared with, or tested for, in each place that it may have come from.
func (e *explorer) borrow(root *input, places []address, m meeting) {
	if m.gap == 0 || m.left.Kind() == value.KindBool && m.tested == nil || !math.IsNaN(m.gap) && e.covered[m.feature(equal)] {
		return
	}
	for _, a := range places {
		in := root.at(a)
		if e.spent++; in.isUse() {
			continue
		}
		var others []*input
		if m.tested != nil {
			others = append(others, e.into(in, m.tested, 0))
		} else {
			others = append(others, e.ofValue(m.right, in.typ, new(maxLength)), e.ofValue(m.left, in.typ, new(maxLength)))
		}
		if own, isText := in.value.(string); isText && m.left.Is(value.KindString) && m.right.Is(value.KindString) {
			for _, text := range slices.Concat(splices(own, m.left.Text(), m.right.Text()), splices(own, m.right.Text(), m.left.Text())) {
				others = append(others, in.withValue(text))
			}
		}
		if _, isText := in.value.(string); isText && m.isNumeric() && m.right.IsInt() {
			others = append(others, in.withValue(m.right.String())) // it may have been read as a number
		}
		if _, isInt := in.value.(int64); isInt && m.right.Is(value.KindString) {
			if n, err := strconv.ParseInt(m.right.Text(), 10, 64); err == nil && holds(in.typ, n) {
				others = append(others, in.withValue(n)) // it may have been shown
			}
		}
		for _, other := range others {
			if other != nil && other != in {
				e.try(root.replace(a, other))
			}
		}
	}
}

// splices lists what own might have to be for have to become want, if one is a part of the other, or it is reversed
// or in another case.
func splices(own, have, want string) (found []string) {
	if len(have) > maxLength || len(want) > maxLength {
		return nil
	}
	for i := 0; i+len(own) <= len(have); i++ {
		rest, starts := strings.CutPrefix(want, have[:i])
		if middle, ends := strings.CutSuffix(rest, have[i+len(own):]); starts && ends && strings.HasPrefix(have[i:], own) {
			found = append(found, middle)
			break
		}
	}
	for i := 0; i+len(have) <= len(own) && len(found) < 8; i++ {
		if strings.HasPrefix(own[i:], have) {
			found = append(found, own[:i]+want+own[i+len(have):])
		}
	}
	reversed := []rune(want)
	slices.Reverse(reversed)
	return slices.DeleteFunc(append(found, own+want, string(reversed)), func(text string) bool { return !utf8.ValidString(text) })
}

// withCases gives the made-up functions a result of their own for each argument that they got, so that those can be
// changed one by one. It is nil if there is nothing to add.
func (e *explorer) withCases(t *trial) *trial {
	const maxCases = 6
	root := t.input
	for _, call := range t.calls {
		f := root.at(call.function)
		if f == nil || f.form != function || len(f.parts) >= firstCase+2*maxCases || len(t.calls) < 2 {
			continue
		}
		arg := e.ofValue(call.value, f.parts[usePart].typ, new(maxParts))
		if arg == nil || arg.value == (syntax.Unit{}) || e.grift && arg.form != constant {
			continue
		}
		isNew := true
		for i := firstCase; i < len(f.parts); i += 2 {
			isNew = isNew && seamWriter{}.bare(f.parts[i]) != seamWriter{}.bare(arg)
		}
		if isNew {
			root = root.replace(call.function, f.withParts(append(slices.Clip(f.parts), arg, f.parts[resultPart])...))
		}
	}
	if root == t.input {
		return nil
	}
	return e.try(root)
}

// guess makes a few random changes, for conditions that give no hint of how to meet them.
func (e *explorer) guess(root *input, random *rand.Rand) {
	for range 1 + random.IntN(3) {
		places, knobs := root.addresses(), e.knobs(root)
		a := places[random.IntN(len(places))]
		e.spent += len(places)
		var changed *input
		switch in, choice := root.at(a), random.IntN(4); {
		case choice == 0:
			if others := e.othersOf(root, a); len(others) > 0 {
				changed = root.replace(a, others[random.IntN(len(others))])
			}
		case choice == 1 && len(e.constants) > 0 && !in.isUse():
			for _, i := range random.Perm(len(e.constants)) {
				if holds(in.typ, e.constants[i]) {
					changed = root.replace(a, in.withValue(e.constants[i]))
					break
				}
			}
		case len(knobs) > 0:
			k := knobs[random.IntN(len(knobs))]
			changed = e.turn(root, k, math.Round(random.NormFloat64()*math.Pow(4, float64(random.IntN(6)))))
		}
		root = cmp.Or(changed, root)
	}
	e.try(root)
}
