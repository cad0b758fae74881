package machine

import (
	"seam/checker/types"
	"seam/runtime/value"
)

// Misfit finds the part of v that keeps it from being in t, as shape.Shape.Misfit does. The route is empty if no one
// part is to blame.
func (m *Machine) Misfit(v value.Value, t *types.Type) (route []int, missed *types.Type) {
	_ = types.Bounded(func() { // a type that is too complex only costs the route
		if whole := m.casts.Shapes.Of(t); !whole.Holds(v) {
			found, part := whole.Misfit(v)
			route, missed = found, part.Type
		}
	})
	return route, missed
}
