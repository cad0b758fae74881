package record

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/value"
)

// shelved is for how many closures of one function the variables that it does not use are kept.
const shelved = 16

// shelf has the variables around the latest closures of one function. A closure holds only its ticket: keeping the
// variables for the sake of showing them could chain the closures of a loop together without end.
type shelf struct {
	envs    [shelved]value.Value
	tickets int64
}

func (s *shelf) put(env value.Value) (ticket value.Value) {
	s.tickets++
	s.envs[s.tickets%shelved] = env
	return value.Int(s.tickets)
}

// loan is a variable on a shelf, with so many others inside it. Its value in the run is a ticket.
type loan struct {
	*shelf
	depth int
}

func (l *loan) fetch(ticket value.Value) (v value.Value, kept bool) {
	if l.tickets-ticket.Int() >= shelved {
		return value.Unit, false
	}
	env := l.envs[ticket.Int()%shelved]
	for range l.depth {
		env = env.Part(1)
	}
	return env.Part(0), true
}

var scalars = []*types.Type{types.Int, types.Float, types.Bool, types.Char, types.String}

// enclose starts the scope of a function, whose closure maker makes. The closure holds the variables that it uses, and
// those that can hold nothing else.
func (b *block) enclose(function core.Expr, maker *block) {
	if b.scope == nil {
		return
	}
	used := map[core.Expr]bool{}
	core.Walk(function, func(e core.Expr) { used[e] = true })
	var around []scope
	var ticket core.Expr
	own := &shelf{}
	for ; b.scope != nil; b.scope = b.scope.outer {
		s := *b.scope
		if s.loan == nil && !used[s.value] && s.typ != nil && !slices.Contains(scalars, s.typ) {
			if ticket == nil {
				ticket = maker.shelve(own)
			}
			s.value, s.loan = ticket, &loan{own, len(around)}
		}
		around = append(around, s)
	}
	for _, s := range slices.Backward(around) {
		b.show(s.name, s.typ, s.value)
		b.scope.loan = s.loan
	}
}

// shelve gives code for the ticket of the variables in scope.
func (b *block) shelve(on *shelf) core.Expr {
	r := b.Recorder
	return b.name(b.event(func(args []value.Value) (value.Value, error) {
		if r.aside {
			return value.Unit, nil // nothing looks into such a closure
		}
		return on.put(args[0]), nil
	}, b.scope.values()))
}
