package migrate

import (
	"encoding/binary"
	"slices"

	"seam/checker"
	"seam/checker/types"
)

// scheme is the classes of some functions that each use gets its own copies of.
type scheme struct {
	roots []*class
	// copies has an entry for each of its classes, which order lists.
	copies map[*class][]*class
	order  []*class
	// instances has the copies that each use has made.
	instances []map[*class]*class
	// remainders are those among its classes.
	remainders []remainder
	// within is the function around them, if any.
	within *function
	// passed says that a function is used as a value. The checker would then take ? for its type arguments.
	passed bool
	// file is where the functions are, and imported says that another file uses them.
	file     *checker.File
	imported bool
}

// variable is a type variable. One that is written has no scheme.
type variable struct{ scheme *scheme }

// maxScheme bounds the classes of a scheme. The uses of a larger function share its classes.
const maxScheme = 300

// generalize infers some functions, and makes a scheme of the classes that no code around them sees.
func (in *inference) generalize(infer func(*scheme) []*binding) {
	if in.isGrift() {
		infer(nil)
		return
	}
	s := &scheme{copies: map[*class][]*class{}, within: in.within, file: in.File}
	earlier := len(in.remainders)
	in.level++
	bound := infer(s)
	spread(in.remainders[earlier:])
	in.level--
	seen := map[*class]bool{}
	for _, b := range bound {
		s.roots = append(s.roots, b.class)
		b.reach(seen, func(c *class) bool {
			if c.level > in.level {
				s.copies[c], s.order = nil, append(s.order, c)
			}
			return c.level > in.level
		})
	}
	for _, b := range bound {
		if len(s.order) > maxScheme {
			b.lower(in.level)
		} else {
			b.scheme = s
		}
	}
	for _, r := range in.remainders[earlier:] {
		r.from, r.to = r.from.find(), r.to.find()
		if slices.Contains(s.order, r.from) && slices.Contains(s.order, r.to) && !slices.Contains(s.remainders, r) {
			s.remainders = append(s.remainders, r)
		}
	}
	if len(s.order) <= maxScheme {
		in.schemes = append(in.schemes, s)
	}
}

func (in *inference) instance(s *scheme, root *class) *class {
	made := map[*class]*class{}
	s.instances = append(s.instances, made)
	var duplicate func(*class) *class
	duplicate = func(c *class) *class {
		c = c.find()
		if _, isOwn := s.copies[c]; !isOwn {
			return c
		}
		if made[c] != nil {
			return made[c]
		}
		d := &class{level: in.level, matches: slices.Clip(c.matches), names: slices.Clip(c.names), open: c.open}
		made[c], s.copies[c] = d, append(s.copies[c], d)
		for _, a := range c.alts {
			twin := &alt{form: a.form, labels: a.labels, made: a.made}
			for _, part := range a.parts {
				twin.parts = append(twin.parts, &place{class: duplicate(part.class), source: part})
			}
			d.alts = append(d.alts, twin)
		}
		return d
	}
	whole := duplicate(root)
	for _, r := range s.remainders {
		if from, to := made[r.from.find()], made[r.to.find()]; from != nil && to != nil {
			in.remainders = append(in.remainders, remainder{from, to, r.success})
		}
	}
	return whole
}

// settle decides in which classes the functions are generic, and joins the others with their copies: a function
// that reads two fields of an Item takes an Item. The schemes of all that use them are settled.
func (s *scheme) settle() {
	s.fold()
	s.adoptCases()
	roles := s.roles()
	apart := map[*class]bool{}
	for _, c := range s.order {
		agreed, role := s.agreed(c), roles[c]
		switch {
		case c.variable != nil:
		case len(c.alts) > 0 || role&given == 0:
			apart[c] = !agreed && !c.isScalar()
			continue
		case agreed && len(s.copies[c]) > 0 && !s.wantsVariable(c, role) && s.isKnown(c):
			continue
		default:
			c.variable = &variable{s}
		}
		apart[c] = true
	}
	for again := true; again; {
		again = false
		for _, c := range slices.Backward(s.order) {
			if !apart[c] && (c.has(func(part *class) bool { return apart[part] }) || roles[c]&spine != 0) {
				apart[c], again = true, true
			}
		}
	}
	var shared []*class
	for _, c := range s.order {
		if apart[c] || c.isScalar() {
			c.copies = append(c.copies, s.copies[c]...)
		} else {
			shared = append(shared, c)
		}
	}
	for _, c := range shared {
		for _, twin := range s.copies[c] {
			join(c, twin)
		}
	}
}

// fold joins the classes of data that every use takes for one, and gives them the cases that the uses have. So a
// function that only looks at the top of a tree takes a tree, and not a node of three unrelated types.
func (s *scheme) fold() {
	roles, numbers, first := s.roles(), map[*class]int{nil: 0}, map[string]*class{}
	for _, c := range s.order {
		if len(s.copies[c]) == 0 || c.variable != nil || roles[c]&inData == 0 && !slices.ContainsFunc(c.find().alts, (*alt).isVariant) {
			continue
		}
		var key []byte
		for _, made := range s.instances {
			twin := made[c]
			if twin != nil {
				twin = twin.find()
			}
			if _, known := numbers[twin]; !known {
				numbers[twin] = len(numbers)
			}
			key = binary.AppendUvarint(key, uint64(numbers[twin]))
		}
		if other := first[string(key)]; other != nil && !c.find().isScalar() && !other.find().isScalar() {
			join(other, c)
		} else {
			first[string(key)] = c
		}
	}
	copies, order := map[*class][]*class{}, s.order[:0]
	for _, c := range s.order {
		if _, listed := copies[c.find()]; !listed {
			order = append(order, c.find())
		}
		copies[c.find()] = append(copies[c.find()], s.copies[c]...)
	}
	s.copies, s.order = copies, order
}

// adoptCases copies back the cases that only the uses have, where their parts can be written at the functions.
func (s *scheme) adoptCases() {
	roles := s.roles()
	for _, c := range s.order {
		if !slices.ContainsFunc(c.alts, (*alt).isVariant) {
			continue
		}
		tried := map[string]bool{}
		for _, twin := range s.copies[c] {
			for _, a := range twin.find().alts {
				if a.isCase() && c.alt(a.key) == nil && !tried[a.key] {
					tried[a.key] = true
					s.adopt(c, a, roles[c]&given != 0)
				}
			}
		}
	}
}

// adopt gives c a case. Only what the functions are given may bring new classes, as the callback of a bind does.
func (s *scheme) adopt(c *class, a *alt, mayGrow bool) {
	own := &alt{form: a.form, labels: a.labels, made: a.made}
	for _, label := range a.labels {
		twins := make([]*class, len(s.instances))
		for i, made := range s.instances {
			if made[c] != nil && made[c].alt(a.key) != nil {
				twins[i] = made[c].alt(a.key).part(label).class.find()
			}
		}
		d := s.original(c, twins)
		if d == nil && !mayGrow {
			return
		}
		if d == nil {
			d = &class{level: c.level}
			s.order, s.copies[d] = append(s.order, d), nil
			for i, twin := range twins {
				if twin != nil {
					s.instances[i][d], s.copies[d] = twin, append(s.copies[d], twin)
				}
			}
		}
		own.parts = append(own.parts, &place{class: d})
	}
	c.alts = append(c.alts, own)
}

// original is a class that stands for each use's twin, where it has one: a likely one, another, or a type of constants.
func (s *scheme) original(likely *class, twins []*class) *class {
	every := func(holds func(use int, twin *class) bool) bool {
		for i, twin := range twins {
			if twin != nil && !holds(i, twin) {
				return false
			}
		}
		return true
	}
	for _, c := range append([]*class{likely}, s.order...) {
		if every(func(use int, twin *class) bool {
			return s.instances[use][c] != nil && s.instances[use][c].find() == twin
		}) {
			return c
		}
	}
	first := twins[slices.IndexFunc(twins, func(twin *class) bool { return twin != nil })]
	if every(func(_ int, twin *class) bool {
		return len(twin.alts) == 1 && twin.alts[0].kind == types.KindBasic && twin.alts[0].form == first.alts[0].form
	}) {
		return &class{alts: []*alt{{form: first.alts[0].form}}}
	}
	return nil
}

// isVariant reports whether a may be one case of a person's own data type.
func (a *alt) isVariant() bool { return a.isCase() || a.kind == types.KindRecord }

// isWrapper reports whether a is the case of an option or a result that holds any value.
func (a *alt) isWrapper() bool { return a.size == 2 && (a.tag == "#some" || a.tag == "#ok") }

// lacksFields reports whether code reads a field from c that some of its records do not have, as it does of variants.
func (c *class) lacksFields() bool {
	read := c.alt(anyRecord.key)
	return read != nil && slices.ContainsFunc(c.alts, func(a *alt) bool {
		return a.kind == types.KindRecord && slices.ContainsFunc(read.labels, func(label string) bool { return a.part(label) == nil })
	})
}

func (c *class) has(holds func(part *class) bool) bool {
	return slices.ContainsFunc(c.alts, func(a *alt) bool {
		return slices.ContainsFunc(a.parts, func(part *place) bool { return holds(part.class.find()) })
	})
}

func (c *class) isScalar() bool {
	return len(c.alts) > 0 && !slices.ContainsFunc(c.alts, func(a *alt) bool { return !a.isScalar() })
}

// role says where a class stands in the type of a function.
type role uint8

const (
	given  role = 1 << iota // in a parameter or a store, which decide type arguments
	inData                  // in a record or a tagged tuple, of which a person would rather name one type
	bare                    // outside any such data
	spine                   // it is the function, with some of its arguments given
	anyRole
)

func (s *scheme) roles() map[*class]role {
	roles := map[*class]role{}
	var visit func(*class, role)
	visit = func(c *class, r role) {
		c = c.find()
		if _, isOwn := s.copies[c]; !isOwn || roles[c]&r == r {
			return
		}
		roles[c] |= r
		for _, a := range c.alts {
			for i, part := range a.parts {
				inner := r
				if a.kind != types.KindArrow || i == 0 || !a.made {
					inner &^= spine
				}
				if a.kind == types.KindArrow && i == 0 || a.isStore() || a.kind == types.KindAlias {
					inner |= given
				}
				if a.form == cons && !a.made && i == 0 && slices.ContainsFunc(c.alts, (*alt).isNode) {
					inner &^= given // [] is a leaf, and there is no item
				}
				if a.kind == types.KindRecord || a.tag != "" && !a.isWrapper() {
					inner = inner&^bare | inData
				}
				visit(part.class, inner)
			}
		}
	}
	for _, root := range s.roots {
		visit(root, spine|bare|anyRole)
	}
	for c, r := range roles {
		if c.alt(curried.key) == nil {
			roles[c] = r &^ spine
		}
	}
	return roles
}

// wantsVariable reports whether a person would be generic in c although all the uses agree on it.
func (s *scheme) wantsVariable(c *class, r role) bool {
	return !s.passed && s.within == nil && (r&inData == 0 || s.imported && r&bare != 0 && s.isItem(c))
}

// isItem reports whether a recursive data type holds c, as a tree does its keys.
func (s *scheme) isItem(c *class) bool {
	return slices.ContainsFunc(s.order, func(d *class) bool {
		return d.has(func(part *class) bool { return part == c }) && d.has(func(part *class) bool { return part == d })
	})
}

// isKnown reports whether some use says what c stands for.
func (s *scheme) isKnown(c *class) bool {
	return slices.ContainsFunc(s.copies[c], func(twin *class) bool { return len(twin.find().alts) > 0 || twin.find().variable != nil })
}

// agreed reports whether all the uses take c for the same type, and one that can be written at the functions.
func (s *scheme) agreed(c *class) bool {
	var first *class
	seen, visible := map[*class]bool{}, true
	for _, twin := range s.copies[c] {
		if twin = twin.find(); seen[twin] && twin == first {
			continue
		}
		if first == nil && (len(twin.alts) > 0 || twin.variable != nil) {
			first = twin
		}
		twin.reach(seen, func(d *class) bool {
			visible = visible && (d.variable == nil || s.sees(d))
			return visible && d.level > 0 // what all the code sees holds no variable
		})
		if !visible || first != nil && !agree(first, twin, map[[2]*class]bool{}) {
			return false
		}
	}
	return partsAgree(s.copies[c], partDepth)
}

// partDepth is how far down the uses are compared with each other, and not only with the first.
const partDepth = 3

// partsAgree compares the parts of some classes among those that have them: the first may well show none.
func partsAgree(classes []*class, depth int) bool {
	type selector struct{ key, label string }
	parts, listed := map[selector][]*class{}, map[*place]bool{}
	for _, c := range classes {
		for _, a := range c.find().alts {
			for i, part := range a.parts {
				if d := part.class.find(); !listed[part] && !d.isBlank() {
					at := selector{a.key, a.labels[i]}
					parts[at], listed[part] = append(parts[at], d), true
				}
			}
		}
	}
	for _, twins := range parts {
		differs := func(d *class) bool { return d != twins[0] && !agree(twins[0], d, map[[2]*class]bool{}) }
		if len(twins) > 1 && (slices.ContainsFunc(twins, differs) || depth > 1 && !partsAgree(twins, depth-1)) {
			return false
		}
	}
	return true
}

func (c *class) isBlank() bool { return len(c.alts) == 0 && c.variable == nil }

func (s *scheme) sees(c *class) bool {
	for f := s.within; f != nil; f = f.outer {
		if f.scheme != nil && f.scheme == c.variable.scheme || slices.ContainsFunc(f.declared, func(d declaration) bool { return d.class.find() == c }) {
			return true
		}
	}
	return false
}

// agree reports whether two classes look like one type, of which each may show only a part.
func agree(c, d *class, assumed map[[2]*class]bool) bool {
	c, d = c.find(), d.find()
	if c == d || c.isBlank() || d.isBlank() || assumed[[2]*class{c, d}] {
		return true
	}
	assumed[[2]*class{c, d}] = true
	var shares, bothBuild, buildAlike bool
	for _, a := range c.alts {
		for _, b := range d.alts {
			if a.kind == types.KindRecord && b.kind == a.kind && a.made && b.made {
				bothBuild, buildAlike = true, buildAlike || a.key == b.key
			}
			if a.key != b.key && !a.covers(b.form) && !b.covers(a.form) {
				continue
			}
			shares = true
			for i, label := range a.labels {
				if part := b.part(label); part != nil && !agree(a.parts[i].class, part.class, assumed) {
					return false
				}
			}
		}
	}
	return shares && (bothBuild == buildAlike || c.lacksFields() || d.lacksFields())
}
