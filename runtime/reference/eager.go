package reference

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

// coercion is a sequence of steps; the identity has none. Between types of the plain lambda calculus it is always
// in normal form: a projection, a pair, and an injection or a failure, each of them optional.
type coercion []step

type step struct {
	kind stepKind
	check
	pair *pair
}

type stepKind uint8

const (
	projection stepKind = iota // I?ℓ
	arrowStep                  // c → d
	injection                  // I!
	failure                    // Fail ℓ
	lazyStep                   // a cast of which the calculus knows nothing
)

// pair is c → d, with the types that a function has had by way of it.
type pair struct {
	argument, result coercion
	history          []*types.Type
}

func (c coercion) isBareFail() bool { return len(c) == 1 && c[0].kind == failure }

// isProperArrow reports whether t is one arrow that says something about a function.
func isProperArrow(t *types.Type) bool { return isArrow(t) && !types.IsEmpty(types.Dom(t)) }

// coercionOf is the coercion of a cast. Open holds the casts that it is inside: one that comes round again, as
// between recursive types, stays lazy.
func (in *Interpreter) coercionOf(from *types.Type, to check, open [][2]*types.Type) coercion {
	s, t := from.Unfold(), to.t.Unfold()
	ground := func(arrow *types.Type) bool {
		return in.rules.ud && isProperArrow(arrow) && arrow != types.Ground(arrow)
	}
	switch {
	case slices.Contains(open, [2]*types.Type{s, t}):
	case s == types.Dyn && t == types.Dyn:
		return nil
	case t == types.Dyn && ground(s):
		return in.by(types.Ground(s), s, to, open)
	case s == types.Dyn && ground(t):
		return in.by(types.Ground(t), s, to, open)
	case t == types.Dyn && (!in.rules.ud || isProperArrow(s) || isConstants(s)):
		return coercion{{kind: injection, check: check{s, to.Label}}}
	case s == types.Dyn:
		return coercion{{kind: projection, check: to}}
	case isProperArrow(s) && isProperArrow(t) && arity(s) == arity(t):
		open = append(slices.Clip(open), [2]*types.Type{s, t})
		return arrowOf(to, &pair{
			argument: in.coercionOf(t.Parts()[0], check{s.Parts()[0], to.Flipped()}, open),
			result:   in.coercionOf(s.Parts()[1], check{t.Parts()[1], to.Label}, open),
			history:  []*types.Type{to.t},
		})
	case isProperArrow(s) && isProperArrow(t), types.MustFail(s, t):
		return coercion{{kind: failure, check: to}}
	case isConstants(s) && types.Subtype(s, t):
		return nil
	}
	return coercion{{kind: lazyStep, check: to}}
}

// isConstants reports whether t holds nothing that a cast could change.
func isConstants(t *types.Type) bool {
	return t.Kind() == types.KindBasic && !t.Holds(types.ClassTuple|types.ClassRecord|types.ClassFunction|types.ClassRef|types.ClassArray)
}

// by is the coercion of a cast that goes by way of a type.
func (in *Interpreter) by(way, from *types.Type, to check, open [][2]*types.Type) coercion {
	open = append(slices.Clip(open), [2]*types.Type{from, to.t.Unfold()})
	return in.compose(in.coercionOf(from, check{way, to.Label}, open), in.coercionOf(way, to, open))
}

// arrowOf is the one rule that is eager: a pair with a bare failure on one side is that failure.
func arrowOf(to check, p *pair) coercion {
	for _, side := range []coercion{p.argument, p.result} {
		if side.isBareFail() {
			return coercion{{kind: failure, check: check{to.t, side[0].Label}}}
		}
	}
	return coercion{{kind: arrowStep, check: to, pair: p}}
}

// compose is first; second.
func (in *Interpreter) compose(first, second coercion) coercion {
	for _, next := range second {
		if len(first) == 0 {
			first = coercion{next}
			continue
		}
		switch before, last := slices.Clip(first[:len(first)-1]), first[len(first)-1]; {
		case last.kind == failure:
		case last.kind == injection && next.kind == projection:
			first = in.compose(before, in.coercionOf(last.t, next.check, nil))
		case last.kind == arrowStep && next.kind == arrowStep:
			first = append(before, in.composePairs(last.pair, next)...)
		default:
			first = append(before, last, next)
		}
	}
	return first
}

func (in *Interpreter) composePairs(first *pair, second step) coercion {
	return arrowOf(second.check, &pair{
		argument: in.compose(second.pair.argument, first.argument),
		result:   in.compose(first.result, second.pair.result),
		history:  adding(first.history, second.pair.history...),
	})
}

// coerce applies a coercion to a value. A function knows its current type, so an injection leaves it as it is, and
// a projection is a cast from that type.
func (in *Interpreter) coerce(v value.Value, c coercion) {
	if len(c) == 0 {
		in.give(v)
		return
	}
	in.thenCoerce(c[1:])
	switch next := c[0]; next.kind {
	case injection:
		in.give(v)
	case failure:
		in.blame(next.Label, v, next.t)
	case arrowStep:
		in.addPair(v, next)
	default:
		in.cast(v, next.check)
	}
}

func (in *Interpreter) thenCoerce(c coercion) {
	if len(c) > 0 {
		in.thenHere(func(v value.Value) { in.coerce(v, c) })
	}
}

// addPair composes a pair with the one that a function carries.
func (in *Interpreter) addPair(f value.Value, next step) {
	g, inner := in.guardOf(f), f
	history := adding(g.history, next.pair.history...)
	if g.pair != nil {
		if inner, next = g.inner, in.composePairs(g.pair, next)[0]; next.kind == failure {
			in.blame(next.Label, f, next.t)
			return
		}
	}
	in.give(function(&guard{check: next.check, inner: inner, history: history, pair: next.pair}))
}
