package migrate

import (
	"slices"

	"seam/checker/types"
)

// dataType is how a class is a part of itself. It is found once all classes are joined and all values have arrived.
type dataType struct {
	// recurs counts the rest of a list too, which branches and inner do not.
	recurs bool
	rest   *place
	// branches are the alternatives that lead back to the class, and inner the places at which they do. A function is
	// one only where the code tests for it.
	branches []*alt
	inner    map[*place]bool
	// members has the keys of what belongs to the type whatever a match takes, such as the Int of a JSON value.
	members []string
}

func (c *class) dataType() *dataType {
	if c.data != nil {
		return c.data
	}
	c.data = &dataType{}
	for _, a := range c.alts {
		if c.findInner(a) && (a.kind != types.KindArrow || c.tested) {
			c.data.branches = append(c.data.branches, a)
		}
	}
	for _, p := range c.reached {
		for _, key := range p.seen {
			belongs := c.data.inner[p] && c.data.isAt(p) || !c.alt(key).isCase() && c.isPickedOut(key) && c.data.meetsBranch(p)
			if belongs && !slices.Contains(c.data.members, key) {
				c.data.members = append(c.data.members, key)
			}
		}
	}
	return c.data
}

// findInner notes the places at which a leads back to c, and reports whether there are any.
func (c *class) findInner(a *alt) (found bool) {
	seen := map[*class]bool{c: true}
	var visit func(*alt)
	visit = func(outer *alt) {
		for i, part := range outer.parts {
			switch d := part.class.find(); {
			case d == c && outer == a && a.form == cons && i == 1:
				c.data.recurs, c.data.rest = true, part.find()
			case d == c:
				if c.data.inner == nil {
					c.data.inner = map[*place]bool{}
				}
				found, c.data.recurs, c.data.inner[part.find()] = true, true, true
			case !seen[d]:
				seen[d] = true
				for _, inner := range d.alts {
					visit(inner)
				}
			}
		}
	}
	visit(a)
	return found
}

// isPickedOut reports whether the code tells an alternative from the others, and so takes it for one of the cases.
func (c *class) isPickedOut(key string) bool {
	return c.tested || slices.ContainsFunc(c.matches, func(keys []string) bool { return len(keys) > 1 && slices.Contains(keys, key) })
}

func (d *dataType) meetsBranch(p *place) bool {
	return slices.ContainsFunc(d.branches, func(a *alt) bool { return slices.Contains(p.seen, a.key) })
}

func (p *place) isInner() bool { return p.class.find().dataType().inner[p] }

// isAt reports whether p holds the whole type, though only some of its cases may arrive there.
func (d *dataType) isAt(p *place) bool {
	return d.meetsBranch(p) && p != d.rest || d.inner[p] && len(d.branches) > 0 && !slices.ContainsFunc(p.seen, func(key string) bool {
		return !p.class.alt(key).isCase() && !p.class.find().isPickedOut(key)
	})
}
