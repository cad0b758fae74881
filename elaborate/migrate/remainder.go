package migrate

import (
	"slices"

	"seam/checker/syntax"
)

// remainder says that one class has all the cases of another but its success, as in
// `match r with | (#ok, x) -> f x | failure -> failure`. Joining the two would tie the type of x to that of f x.
type remainder struct {
	from, to *class
	success  string // the key
}

var successes = []string{"#ok", "#some", "#success"}

// successOf is the form that one of the two arms of e takes, if the other gives back what it gets.
func successOf(e *syntax.Match) (success form, passing *syntax.Arm) {
	if len(e.Arms) != 2 {
		return form{}, nil
	}
	for i, arm := range e.Arms {
		p, isTuple := arm.Pattern.(*syntax.TuplePattern)
		other := e.Arms[1-i]
		if isTuple && !p.Cons && arm.Guard == nil && slices.Contains(successes, tagOf(p.Items[0])) && givesBack(other, e.Value) {
			return tuple(tagOf(p.Items[0]), len(p.Items)), other
		}
	}
	return form{}, nil
}

func givesBack(arm *syntax.Arm, subject syntax.Expr) bool {
	body, isName := syntax.Unparen(arm.Body).(*syntax.Name)
	if !isName || body.Module != nil {
		return false
	}
	whole := arm.Pattern
	if as, ok := whole.(*syntax.AsPattern); ok {
		whole = as.Name
	}
	name, isVariable := syntax.Unparen(subject).(*syntax.Name)
	return nameOf(whole).Name == body.Ident.Name || isVariable && name.Ident.Name == body.Ident.Name
}

// passOn is the value of the arm that gives back a failure.
func (in *inference) passOn(subject value, success form, into *place) value {
	c := in.fresh()
	in.add(c, success, false, numbers(success.size))
	if in.remainders = append(in.remainders, remainder{subject.class, c, success.key}); into != nil {
		join(into.class, c)
	}
	return value{class: c}
}

// spread gives each remainder the cases that it lacks. They mostly go the way of the code, so a few rounds will do.
func spread(remainders []remainder) {
	const rounds = 3
	for range rounds {
		for _, r := range remainders {
			for _, a := range slices.Clone(r.from.find().alts) {
				if a.key == r.success || !a.isCase() {
					continue
				}
				twin := &alt{form: a.form, labels: a.labels, made: a.made}
				for _, part := range a.parts {
					twin.parts = append(twin.parts, &place{class: part.class})
				}
				join(r.to, &class{level: r.from.find().level, alts: []*alt{twin}})
			}
		}
	}
}
