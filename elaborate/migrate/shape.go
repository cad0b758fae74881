package migrate

import (
	"slices"
	"strings"

	"seam/checker/types"
)

// shape is a type as one round proposes it. Shapes form a graph, which has cycles where types are recursive.
type shape struct {
	members []member
	// why, unless empty, makes the shape ? for that reason.
	why string
	// variable is set for a type variable, and for a class of which nothing is known. Where no function declares
	// it, what arrives at place stands for it.
	variable *class
	place    *place

	signature string // equal for shapes whose outermost constructors are
	names     []holder
}

type member struct {
	*alt
	shapes []*shape
}

// shaper makes the shapes of one round.
type shaper struct {
	*pass
	ofPlace map[*place]*shape
	ofAlts  map[shapeKey]*shape
	// written counts the places that share each shape.
	written map[*shape]int
	// places lists those of each class that have been given a type.
	places map[*class][]*place
	// wanted marks the variables that a caller of a definition is to choose, so that Never will not do.
	wanted map[*class]bool
	// lost marks those that no argument would decide.
	lost map[*class]bool
}

type shapeKey struct {
	class *class
	keys  string
}

func (p *pass) newShaper() *shaper {
	return &shaper{p, map[*place]*shape{}, map[shapeKey]*shape{}, map[*shape]int{}, map[*class][]*place{}, map[*class]bool{}, map[*class]bool{}}
}

const (
	whyUnknown = "a caller may give it any value"
	whyGeneric = "it may be of any type, and no type parameter can stand for it there"
	whyUnused  = "nothing is ever put there"
)

// shapeAt is the type of a place. With exact, it has no cases but those that arrive.
func (s *shaper) shapeAt(p *place, exact bool) *shape {
	p = p.find()
	if known := s.ofPlace[p]; known != nil {
		return known
	}
	c, f := p.class.find(), p.fit
	if (exact || s.converter.isGrift()) && f == natural {
		f = narrowed
	}
	alts := s.altsAt(p, f)
	made := &shape{why: s.objection(p, alts), place: p}
	switch s.ofPlace[p] = made; {
	case made.why != "":
		return made
	case c.variable != nil || len(alts) == 0:
		made.variable = c
	}
	p.rendered, s.places[c] = s.round, append(s.places[c], p)
	if made.variable != nil {
		return made
	}
	key := shapeKey{c, ""}
	for _, a := range alts {
		key.keys += a.key + " "
	}
	if known := s.ofAlts[key]; known != nil && len(p.others) == 0 {
		s.ofPlace[p] = known
		s.written[known]++
		return known
	}
	if len(p.others) == 0 {
		s.ofAlts[key], s.written[made] = made, 1
	}
	s.fill(made, c, alts)
	return made
}

func (s *shaper) altsAt(p *place, f fit) []*alt {
	if p.class.find().variable != nil {
		return nil
	}
	return slices.Concat(p.alts(f), s.otherAlts(p))
}

// otherAlts describes the values that arrive although the code does not show them.
func (s *shaper) otherAlts(p *place) []*alt {
	if len(p.others) == 0 {
		return nil
	}
	if s.described[p] == nil {
		t := types.Dyn
		_ = types.Bounded(func() { t = s.flows.TypeOf(p.others...) }) // then it stays ?
		s.described[p] = s.converter.ofType(t, conversion{finished: true})
	}
	return s.described[p].find().alts
}

// objection is why a place with some alternatives stays ?, or "".
func (s *shaper) objection(p *place, alts []*alt) string {
	c := p.class.find()
	switch compatible := s.Mode == Compatible; {
	case p.fit == dropped:
		return p.why
	case c.dynamic:
		return "its values come from code that has no types"
	case compatible && p.unknown:
		return whyUnknown
	case compatible && c.public && s.stored[c]:
		return "a caller may store any value there"
	case compatible && c.public && len(alts) > 1:
		return "a caller may use it as just one of its cases, which a union would not allow"
	case compatible && c.public && len(alts) == 1 && alts[0].form == anyRecord && !alts[0].made:
		return "a caller may count on other fields that it has"
	case c.variable != nil && (c.blends || len(c.alts) > 0):
		return "it holds values of a type variable, and others too"
	case c.variable != nil:
	case len(alts) == 0 && p.isReached(), (c.open || len(c.copies) > 0) && p.unknown:
		return "its values come from code that the analysis does not follow"
	case !p.isReached() && c.isOpenEnded(alts) && (c.tested || c.public):
		return "nothing calls it, and its code tests what it is given"
	case s.converter.isGrift() && len(alts) > 1:
		return "it holds values of different types, and Grift has no unions"
	}
	return ""
}

func (s *shaper) fill(made *shape, c *class, alts []*alt) {
	var keys []string
	records := 0
	for _, a := range alts {
		if keys = append(keys, a.signature()); a.kind == types.KindRecord {
			records++
		}
	}
	slices.Sort(keys)
	made.signature, made.names = strings.Join(keys, " "), c.names
	for _, a := range alts {
		m := member{alt: a}
		for _, part := range a.parts {
			// Tags that tell records apart must go on doing so.
			inner := s.shapeAt(part, records > 1 && !slices.ContainsFunc(part.class.find().alts, func(a *alt) bool { return !a.isTag() }))
			if inner.variable != nil && inner.variable.variable == nil && a.kind != types.KindArrow {
				inner = &shape{why: whyUnused}
			}
			m.shapes = append(m.shapes, inner)
		}
		made.members = append(made.members, m)
	}
}

func (a *alt) signature() string {
	if a.kind == types.KindRecord {
		return record(a.labels).key
	}
	return a.key
}

// shapeOf is the type that a class has with all of its alternatives.
func (s *shaper) shapeOf(c *class) *shape { return s.shapeAt(&place{class: c, fit: widened}, false) }

// fallback is the type of a variable where no function declares it.
func (s *shaper) fallback(v *shape) *shape {
	switch {
	case v.place.unknown, s.lost[v.variable], s.wanted[v.variable] && !v.place.isReached():
		return &shape{why: whyGeneric}
	case len(s.otherAlts(v.place)) > 0:
		return s.shapeOf(s.described[v.place])
	}
	return &shape{}
}

func (m member) part(label string) *shape {
	if i := slices.Index(m.labels, label); i >= 0 {
		return m.shapes[i]
	}
	return nil
}

func (t *shape) member(key string) (member, bool) {
	i := slices.IndexFunc(t.members, func(m member) bool { return m.key == key })
	if i < 0 {
		return member{}, false
	}
	return t.members[i], true
}

// items is the type of the items if t holds lists, and otherwise nil.
func (t *shape) items() *shape {
	pair, hasPair := t.member(cons.key)
	if _, hasEnd := t.member(nilKey); !hasPair || !hasEnd {
		return nil
	}
	rest := pair.part("1")
	if next, ok := rest.member(cons.key); !ok || next.alt != pair.alt || rest.signature != cons.key+" "+nilKey {
		return nil
	}
	return pair.part("0")
}

// walk visits t and all of its parts, once each.
func (t *shape) walk(seen map[*shape]bool, visit func(*shape)) {
	if seen[t] {
		return
	}
	seen[t] = true
	visit(t)
	for _, m := range t.members {
		for _, part := range m.shapes {
			part.walk(seen, visit)
		}
	}
}

// maxDepth bounds how deeply a type nests, not counting where it recurs.
const maxDepth = 40

func (t *shape) isTooDeep() bool {
	seen, layer := map[*shape]bool{t: true}, []*shape{t}
	for depth := 0; depth < maxDepth && len(layer) > 0; depth++ {
		var next []*shape
		for _, outer := range layer {
			for _, m := range outer.members {
				for _, part := range m.shapes {
					if !seen[part] {
						seen[part], next = true, append(next, part)
					}
				}
			}
		}
		layer = next
	}
	return len(layer) > 0
}

// variables has one shape for each variable in t.
func (t *shape) variables() (found []*shape) {
	t.walk(map[*shape]bool{}, func(part *shape) {
		if part.variable != nil && !slices.ContainsFunc(found, func(v *shape) bool { return v.variable == part.variable }) {
			found = append(found, part)
		}
	})
	return found
}

// matcher finds out whether a shape is an instance of another.
type matcher struct {
	arguments map[*class]*shape // has an entry for each parameter
	assumed   map[[2]*shape]bool
}

func (k matcher) matches(pattern, t *shape) bool {
	if earlier, isParameter := k.arguments[pattern.variable]; isParameter {
		if earlier == nil {
			k.arguments[pattern.variable] = t
			return true
		}
		return matcher{assumed: map[[2]*shape]bool{}}.matches(earlier, t)
	}
	if k.assumed[[2]*shape{pattern, t}] || pattern == t && len(k.arguments) == 0 {
		return true
	}
	if pattern.signature != t.signature || pattern.variable != t.variable || (pattern.why == "") != (t.why == "") {
		return false
	}
	k.assumed[[2]*shape{pattern, t}] = true
	for _, m := range pattern.members {
		twin := t.members[slices.IndexFunc(t.members, func(other member) bool {
			return other.key == m.key && m.kind != types.KindRecord ||
				m.kind == types.KindRecord && other.kind == m.kind && record(other.labels) == record(m.labels)
		})]
		for i, label := range m.labels {
			if part := twin.part(label); part == nil || (i > 0 || m.tag == "") && !k.matches(m.shapes[i], part) {
				return false
			}
		}
	}
	return true
}
