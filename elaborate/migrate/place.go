package migrate

import (
	"slices"

	"seam/checker/types"
	"seam/elaborate/flow"
)

// place is where a type can be written: a whole annotation, or a part of an alternative. Its type has those
// alternatives of its class that the flow analysis sees there.
type place struct {
	parent *place
	class  *class
	// source is the place in a generic function of which this is a copy.
	source *place
	// twins are the same part of the alternatives that its own covers.
	twins []*place

	seen    []string     // the keys of the alternatives that arrive
	others  []flow.Value // what arrives and is no alternative
	unknown bool         // values arrive from code that is not given

	// taken, unless nil, has the keys that some match or pattern allows. It stands in for seen where nothing arrives.
	taken []string

	// whole says that it is an annotation, and not just a part of one.
	whole bool
	fit   fit
	why   string // it is dropped
	// rendered and changed are the latest rounds in which its type was written, and its fit changed.
	rendered, changed int
}

// fit is how the type of a place follows what arrives there. It changes when the checker refuses the type.
type fit uint8

const (
	natural  fit = iota // with the other cases of the same data type
	widened             // with all that its class has
	narrowed            // just what arrives
	dropped             // ?
)

func (p *place) find() *place {
	root := p
	for root.parent != nil {
		root = root.parent
	}
	for p != root {
		p, p.parent = p.parent, root
	}
	return root
}

func (p *place) merge(q *place) {
	if p, q = p.find(), q.find(); p != q {
		q.parent = p
		if p.addTwins(q.twins...); p.taken == nil {
			p.taken = q.taken
		}
	}
}

func (p *place) addTwins(twins ...*place) {
	p = p.find()
	for _, twin := range twins {
		if !slices.ContainsFunc(p.twins, func(known *place) bool { return known.find() == twin.find() }) {
			p.twins = append(p.twins, twin)
		}
	}
}

func (p *place) see(key string) {
	if !slices.Contains(p.seen, key) {
		if p.seen = append(p.seen, key); len(p.seen) == 1 {
			c := p.class.find()
			c.reached = append(c.reached, p)
		}
	}
}

func (p *place) seesOnly(keys []string) bool {
	return !slices.ContainsFunc(p.seen, func(key string) bool { return !slices.Contains(keys, key) })
}

func (p *place) isReached() bool { return len(p.seen)+len(p.others) > 0 || p.unknown }

// alts are the alternatives of the type of p under a fit.
func (p *place) alts(f fit) []*alt {
	c := p.class.find()
	arrives := func(a *alt) bool { return slices.Contains(p.seen, a.key) }
	keep := func(wanted func(*alt) bool) []*alt {
		return slices.DeleteFunc(slices.Clone(c.alts), func(a *alt) bool {
			return !arrives(a) && (!wanted(a) || c.saysMoreThan(a) || p.isNoList(a))
		})
	}
	switch {
	case f == narrowed && !p.isReached() && p.taken != nil:
		return keep(func(a *alt) bool { return slices.Contains(p.taken, a.key) })
	case !p.isReached() && p == c.dataType().rest && c.alt(cons.key).made:
		return keep(func(a *alt) bool { return a.isList() })
	case f == widened || !p.isReached() || p.unknown:
		return keep(func(*alt) bool { return true })
	case f == narrowed:
		return keep(func(*alt) bool { return false })
	}
	seen := keep(func(*alt) bool { return false })
	has := func(holds func(form) bool) bool {
		return slices.ContainsFunc(seen, func(a *alt) bool { return holds(a.form) })
	}
	data := c.dataType()
	whole := data.isAt(p)
	hasList, hasCase := has(form.isList), has(form.isCase) || whole && slices.ContainsFunc(data.branches, (*alt).isCase)
	hasRecord := has(func(f form) bool { return f.kind == types.KindRecord })
	// Records go with their fellows if they are told apart, or if they make a recursive type together.
	variants := (hasRecord || hasCase) && len(c.alts) > 2 && c.alt(anyRecord.key) != nil && (c.lacksFields() && hasRecord || data.recurs)
	cases := c.widestMatch(seen)
	if hasList && c.endsInNil() {
		return keep(func(a *alt) bool { return slices.Contains(data.members, a.key) || slices.Contains(data.branches, a) })
	}
	return keep(func(a *alt) bool {
		return whole && slices.Contains(data.members, a.key) || hasList && a.isList() || variants && (a.kind == types.KindRecord || a.isTag() && data.recurs) ||
			hasCase && (cases == nil && a.isCase() || slices.Contains(cases, a.key))
	})
}

// saysMoreThan reports whether a only stands for the ways in which code takes other alternatives apart.
func (c *class) saysMoreThan(a *alt) bool {
	return a.tag == "" && a.kind != types.KindBasic && slices.ContainsFunc(c.alts, func(other *alt) bool {
		return a.covers(other.form) && (!a.made || a.form == anyRecord || other == c.alt(cons.key))
	})
}

// isNoList reports whether a is the pair that [] suggests, where that is the leaf of another type, or all there is.
func (p *place) isNoList(a *alt) bool {
	if a.form != cons || a.made {
		return false
	}
	return p.class.find().endsInNil() || p.isReached() && !p.unknown && a.parts[0].class.find().isBlank()
}

// endsInNil reports whether c is a tree whose leaf is [].
func (c *class) endsInNil() bool {
	pair := c.alt(cons.key)
	return pair != nil && !pair.made && slices.ContainsFunc(c.dataType().branches, (*alt).isNode)
}

// isNode reports whether a is a record or a tuple that no list is made of.
func (a *alt) isNode() bool {
	return a.kind == types.KindRecord || a.tag != "" || a.kind == types.KindTuple && a.size > cons.size
}

// widestMatch gives the keys of the match that takes the most cases, among those that take all of some. A case that
// is only ever added on the way, such as #none, is so kept out of the data type.
func (c *class) widestMatch(some []*alt) (widest []string) {
	for _, keys := range c.matches {
		if len(keys) > len(widest) && !slices.ContainsFunc(some, func(a *alt) bool { return a.isCase() && !slices.Contains(keys, a.key) }) {
			widest = keys
		}
	}
	return widest
}

// isMixed reports whether some alternatives are of different sorts, and not the cases of one data type.
func isMixed(alts []*alt) bool {
	all := func(holds func(form) bool) bool {
		return !slices.ContainsFunc(alts, func(a *alt) bool { return !holds(a.form) })
	}
	return len(alts) > 1 && !all(form.isCase) && !all(form.isList) && !all(func(f form) bool { return f.kind == types.KindRecord })
}
