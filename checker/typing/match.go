package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// matcher is the state of checking one `match`.
type matcher struct {
	*syntax.Match
	subject typed
	value   core.Expr
	left    *remainder
	// accepted is what each arm may match, and covered what those without a guard surely do.
	accepted, covered []*types.Type
	taken             []outcome // on which each arm's body runs
	// failed is what is known if the last arm, which has a guard, is not taken.
	failed outcome
	// compares says that some arm matches a literal which no type tells from the others.
	compares bool
	// broken says that an error leaves it unknown which values the arms match.
	broken bool
}

func (c *checker) match(e *syntax.Match, want *expectation) typed {
	m := &matcher{Match: e, subject: c.infer(e.Value)}
	m.left, m.broken = newRemainder(m.subject.typ), m.subject.typ.HasInvalid()
	defer c.restore(c.mark())
	assign(&c.scope, &c.subjects, append(c.subjects, m.subject.typ))
	var steps []step
	steps, m.value = share(nil, m.subject)
	if len(e.Arms) == 0 {
		return invalid
	}
	tests, bodies := make([]core.Expr, len(e.Arms)), make([]typed, len(e.Arms))
	for i, arm := range e.Arms {
		tests[i], bodies[i] = c.arm(m, arm, want)
		c.passGuard(m)
	}
	if !m.broken && len(c.item.Errors) == 0 {
		c.checkCoverage(m)
	}
	code := c.noMatch(m.value, m.head())
	for i, test := range slices.Backward(tests) {
		if test == trueCode {
			code = bodies[i].code
		} else if test != falseCode {
			code = &core.If{Cond: test, Then: bodies[i].code, Else: code, ThenSpan: bodies[i].span, ElseSpan: bodies[len(bodies)-1].span}
		}
	}
	return choice(code, bodies).merged(m.taken, bodies).following(m.subject.returned()).after(steps)
}

// head runs from `match` to the end of the value.
func (m *matcher) head() syntax.Span { return syntax.Between(m.Match, m.Value) }

// arm gives the code that tells whether the arm is taken, and its body.
func (c *checker) arm(m *matcher, arm *syntax.Arm, want *expectation) (core.Expr, typed) {
	defer c.restore(c.mark())
	p := c.pattern(arm.Pattern)
	t, tests := c.armTests(m, arm, p)
	b := binder{kind: LocalValue}
	c.bind(&b, p, t, m.value, m.value)
	if p.name.Name != "" && p.tested == nil {
		b.variables[0].wide = m.subject.typ
	}
	c.viewNames(b.variables, p, m.subject.within(t))
	known := c.knowing(m.Value, t).then(m.foundOfOthers(t, p))
	c.declareAll(b.variables, syntax.Span{Start: arm.Pattern.Range().End, End: arm.End})
	if arm.Guard != nil {
		traceNames(b.variables, p, m.subject)
		guard := c.guard(arm.Guard, &b, known)
		m.noteGuard(p, guard.outcomes().no)
		tests, known = append(tests, guard.code), known.then(guard.outcomes().yes)
	}
	m.taken = append(m.taken, known)
	body := c.branch(known, arm.Body, want).after(b.steps)
	if types.IsEmpty(t) && !c.distrusts() {
		return falseCode, body
	}
	return conjunction(tests), body
}

// noteGuard records that, past an arm, the subject did not match its pattern or else its guard was false.
func (m *matcher) noteGuard(p *pattern, no outcome) {
	switch {
	case len(no.narrowed) == 0 || p.covers.HasInvalid():
	case p.covers == types.Any:
		m.failed = no.asBounds()
	default:
		m.failed = m.subject.found(types.Negate(p.covers)).or(no.asBounds())
	}
}

// passGuard lets the arms that follow know what the last one's guard has told.
func (c *checker) passGuard(m *matcher) {
	if len(m.failed.narrowed) == 0 {
		return
	}
	c.assume(m.failed)
	if m.failed = (outcome{}); m.subject.variable != nil {
		m.subject.views = m.subject.variable.viewed()
	}
}

// foundOfOthers is what an arm that takes the values of type t tells, besides the type of a subject that is a name.
func (m *matcher) foundOfOthers(t *types.Type, p *pattern) outcome {
	switch v := m.subject; {
	case v.path == nil && v.facts == nil && v.narrowed == nil, t.HasInvalid():
		return outcome{}
	case !t.HasDyn():
		return v.foundOfOthers(t)
	case t.IsFlat():
		return v.foundOfOthers(types.Upper(t))
	default:
		return v.foundOfOthers(p.accepts)
	}
}

// armTests gives the type of the values that reach an arm and match its pattern, and the tests for them.
func (c *checker) armTests(m *matcher, arm *syntax.Arm, p *pattern) (*types.Type, []core.Expr) {
	if p.accepts.HasInvalid() || m.subject.typ == types.Invalid {
		m.broken = true
		return types.Invalid, nil
	}
	t, isAll := m.left.meet(p, arm.Guard == nil)
	if m.accepted = append(m.accepted, p.accepts); arm.Guard == nil {
		m.covered, m.compares = append(m.covered, p.covers), m.compares || p.covers != p.accepts
	}
	c.noteReach(arm, !types.IsEmpty(t) || types.IsEmpty(m.subject.typ), func() { c.warnOfArm(m, arm, p) })
	var tests []core.Expr
	if !isAll || c.distrusts() && p.accepts != types.Any {
		tests = append(tests, c.test(m.value, m.subject.typ, p.accepts, p.span))
	}
	return t, c.comparisons(tests, p, m.value)
}

// guard checks a `when`. It runs before the arm's steps, so it reaches the pattern's names by their paths.
func (c *checker) guard(e syntax.Expr, b *binder, known outcome) typed {
	defer c.restore(c.mark())
	for i, v := range b.variables {
		assign(&c.scope, &v.code, b.paths[i])
	}
	return c.branch(known, e, &expectation{typ: types.Bool, because: "a `when` guard must be %[2]s"})
}
