package witness

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"seam/checker/syntax"
	"seam/checker/types"
)

// maxKnobs bounds the numbers of one input that are tried against a comparison.
const maxKnobs = 40

// knob is a number in an input that can be turned: a constant, a length, or the character of a string at index.
type knob struct {
	address
	index int
}

// whole is the index of a knob that is no character of a string.
const whole = -1

// knobs lists constants before lengths, and those before characters.
func (m *maker) knobs(root *input) []knob {
	var numbers, lengths, characters []knob
	for _, a := range root.addresses() {
		in := root.at(a)
		switch c := in.value.(type) {
		case int64, float64, syntax.Char:
			numbers = append(numbers, knob{a, whole})
		case string:
			lengths = append(lengths, knob{a, whole})
			for i := range []rune(c) {
				characters = append(characters, knob{a, i})
			}
		default:
			isTail := len(a) > 0 && a[len(a)-1] == 1 && m.pairOf(root.at(a[:len(a)-1])) != nil
			if in.isArray() || m.pairOf(in) != nil && !isTail {
				lengths = append(lengths, knob{a, whole})
			}
		}
	}
	all := slices.Concat(numbers, lengths, characters)
	return all[:min(len(all), maxKnobs)]
}

func (in *input) isArray() bool { return in.form == store && in.shape.Kind() == types.KindArray }

// pairOf is the simplest list of one item that may take the place of in, or nil if in is no list.
func (m *maker) pairOf(in *input) *input {
	if in.form != tuple && in.value != (syntax.Nil{}) {
		return nil
	}
	pair, known := m.pairs[in.typ]
	if !known {
		all := m.alternatives(in.typ)
		i := slices.IndexFunc(all, func(pair *input) bool {
			return pair.form == tuple && len(pair.parts) == 2 && pair.parts[1].typ.Unfold() == in.typ.Unfold()
		})
		if i >= 0 && holds(in.typ, syntax.Nil{}) {
			pair = all[i]
		}
		m.pairs[in.typ] = pair
	}
	return pair
}

func (k knob) get(root *input) float64 {
	switch in := root.at(k.address); c := in.value.(type) {
	case int64:
		return float64(c)
	case float64:
		return c
	case syntax.Char:
		return float64(c)
	case string:
		if k.index == whole {
			return float64(len([]rune(c)))
		}
		return float64([]rune(c)[k.index])
	default:
		if in.form == store {
			return float64(len(in.parts))
		}
		length := 0.0
		for ; len(in.parts) == 2; in = in.parts[1] {
			length++
		}
		return length
	}
}

func (k knob) isFloat(root *input) bool {
	_, ok := root.at(k.address).value.(float64)
	return ok
}

// turn adds as nearly by to a knob as its type allows. It is nil if that is not near at all.
func (m *maker) turn(root *input, k knob, by float64) *input {
	in, x := root.at(k.address), k.get(root)+by
	if math.IsNaN(x) || math.IsInf(x, 0) || !k.isFloat(root) && max(math.Abs(x), math.Abs(by)) >= math.MaxInt64 {
		return nil
	}
	n := int64(math.Round(x))
	isChar := n >= ' ' && n <= unicode.MaxRune && unicode.IsPrint(rune(n)) && (!m.grift || n < unicode.MaxASCII) || n == '\n' || n == '\t'
	switch c := in.value.(type) {
	case int64:
		if n, found := nearest(intsOf(in.typ), c+int64(math.Round(by))); found {
			return root.replace(k.address, in.withValue(n))
		}
		return nil
	case float64:
		return root.replace(k.address, in.withValue(x))
	case syntax.Char:
		if !isChar {
			return nil
		}
		return root.replace(k.address, in.withValue(syntax.Char(n)))
	case string:
		text := []rune(c)
		switch {
		case k.index != whole && isChar:
			text[k.index] = rune(n)
		case k.index != whole || n < 0 || n > maxLength:
			return nil
		default:
			text = []rune(c + strings.Repeat("a", int(n)))[:n]
		}
		return root.replace(k.address, in.withValue(string(text)))
	}
	if n < 0 || n > maxLength {
		return nil
	}
	if in = m.resize(in, int(n)); in == nil {
		return nil
	}
	return root.replace(k.address, in)
}

func intsOf(t *types.Type) (ints []types.Interval) {
	for _, c := range types.Cases(t) {
		if len(c.Positive) == 0 {
			ints = append(ints, c.Base.Ints()...)
		}
	}
	return ints
}

// resize cuts a list or an array short, or fills it up with simple items.
func (m *maker) resize(in *input, length int) *input {
	if in.form == store {
		parts := slices.Clone(in.parts)
		for len(parts) < length {
			parts = append(parts, m.simplest(in.shape.Parts()[0]))
		}
		return in.withParts(parts[:length]...)
	}
	pair := m.pairOf(in)
	switch {
	case pair == nil:
		return nil
	case length == 0:
		return in.withValue(syntax.Nil{})
	case in.form == tuple:
		pair = in
	}
	if len(pair.parts) != 2 {
		return nil
	}
	if rest := m.resize(pair.parts[1], length-1); rest != nil {
		return pair.withParts(pair.parts[0], rest)
	}
	return nil
}
