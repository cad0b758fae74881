package cast

import (
	"errors"

	"seam/runtime/value"
)

// errOneByOne says that merged steps came to a failure or an effect, whose order only the steps themselves
// know. Nothing has happened yet.
var errOneByOne = errors.New("apply the steps one by one")

// Apply casts v. It fails with a *Blame whose place the engine fills in, or as an instantiation does.
func (t *Table) Apply(c *Cast, v value.Value) (value.Value, error) {
	if c == nil || c.Passes(v) {
		return v, nil
	}
	if t.calculus != nil && v.Is(value.KindFunction) {
		if err := t.coercionFailure(c, v); err != nil {
			return v, err
		}
	}
	for i := range c.checks {
		if step := &c.checks[i]; !step.Holds(v) {
			if i > 0 && c.guards.Has(v.Kind()) {
				return t.applyOneByOne(c, v)
			}
			return v, NewBlame(step.Label, v, step.Type)
		}
	}
	if !c.guards.Has(v.Kind()) {
		return v, nil
	}
	merged := len(c.steps) > 1
	var result value.Value
	var err error
	if v.HasParts() {
		result, err = t.guardParts(c, v, merged)
	} else {
		result, err = t.guardWhole(c, v, merged)
	}
	if err != nil && errors.Is(err, errOneByOne) {
		return t.applyOneByOne(c, v)
	}
	return result, err
}

func (t *Table) applyOneByOne(c *Cast, v value.Value) (_ value.Value, err error) {
	for _, step := range c.steps {
		if v, err = t.Apply(t.single(step), v); err != nil {
			break
		}
	}
	return v, err
}

// guardWhole casts a function or a store whose shape has passed.
func (t *Table) guardWhole(c *Cast, v value.Value, merged bool) (value.Value, error) {
	if !v.Is(value.KindFunction) {
		return t.castStore(c, v, merged)
	}
	bare, guard := t.host.Unwrap(v)
	switch extended, ok := t.Extend(guard, c); {
	case extended == guard:
		return v, nil
	case ok:
		return t.host.Wrap(bare, extended), nil
	case merged:
		return v, errOneByOne
	case t.calculus != nil:
		if err := t.coercionFailure(c, v); err != nil {
			return v, err
		}
	}
	return t.convert(v, guard, Step{c.steps[0].Guard(guard.current), c.steps[0].Label})
}

func (t *Table) castStore(c *Cast, v value.Value, merged bool) (value.Value, error) {
	if t.refines(v) {
		return v, t.castMonotonic(c, v, merged)
	}
	guard := t.GuardOfStore(v)
	switch extended, ok := t.Extend(guard, c); {
	case extended == guard:
		return v, nil
	case ok:
		return v.Guarded(extended), nil
	case merged:
		return v, errOneByOne
	}
	return v, NewBlame(c.steps[0].Label, v, c.steps[0].Type) // it wants a monotonic store
}

// Keeps reports whether c passes a store that is not monotonic as it is, as it then does all of the same type and guard.
func (t *Table) Keeps(c *Cast, store value.Value) bool {
	guard := t.GuardOfStore(store)
	extended, _ := t.Extend(guard, c)
	return extended == guard && c.holds(store)
}

// convert takes a step that no guard can: between a generic and a plain function, or into blame.
func (t *Table) convert(function value.Value, guard *Guard, step Step) (_ value.Value, err error) {
	switch from, to := guard.current.Signature().Generic, step.Signature().Generic; {
	case from == to:
		label, _ := guard.refuses(step)
		return function, NewBlame(label, function, step.Type)
	case to:
		function = t.host.Constant(function)
	default:
		if function, err = t.instantiate(function); err != nil {
			return function, err
		}
	}
	return t.Apply(t.single(step), function)
}
