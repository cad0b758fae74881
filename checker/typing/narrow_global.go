package typing

import (
	"slices"

	"seam/checker/types"
)

// A test that is bound to a top-level name narrows in later items. Its facts go there as types, which compare by value, so
// that an edit which leaves them as they were checks nothing again.

// exportedBounds is a record of what o tells of the names from other items, or nil.
func (c *checker) exportedBounds(o outcome) *types.Type {
	var fields []types.Field
	for key, v := range c.outer {
		if i := o.indexOf(v); i >= 0 && key.module == "" {
			if bound := o.narrowed[i].asBound(); bound != nil && !bound.HasInvalid() && !isLarge(bound) {
				fields = append(fields, types.Field{Name: key.name, Type: bound})
			}
		}
	}
	return recordOfBounds(fields)
}

func recordOfBounds(fields []types.Field) *types.Type {
	if len(fields) == 0 {
		return nil
	}
	return types.Record(fields)
}

func (c *checker) importedBounds(bounds *types.Type) (o outcome) {
	if bounds == nil {
		return o
	}
	for _, field := range bounds.Fields() {
		if v := c.lookupOuter(qualifiedName{name: field.Name}); v != nil {
			o.narrowed = append(o.narrowed, narrowing{variable: v, bound: field.Type})
		}
	}
	return o
}

// Tells reports whether the definition is a test of other names, so that its views depend on what those mean.
func (w Views) Tells() bool { return w.yes != nil || w.no != nil }

// Without is w less what it tells of the names that have another meaning where it is used.
func (w Views) Without(shadowed func(name string) bool) Views {
	for _, bounds := range []**types.Type{&w.yes, &w.no} {
		if *bounds != nil {
			*bounds = recordOfBounds(slices.DeleteFunc((*bounds).Fields(), func(f types.Field) bool { return shadowed(f.Name) }))
		}
	}
	return w
}
