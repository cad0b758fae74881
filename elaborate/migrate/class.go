package migrate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"seam/checker/types"
)

// class is the expressions that a person would give one type, since the code passes values between them. Joining
// classes never fails: the result has the alternatives of both.
type class struct {
	parent *class
	alts   []*alt
	// level counts the functions around the outermost code that sees the class. Only those inside may be generic in it.
	level int
	// variable is set if the class is a type variable.
	variable *variable
	// blends says that two type variables have met in it.
	blends bool
	// matches has the keys of the alternatives that each match without a last resort takes.
	matches [][]string
	// picked has the keys of the tags and the types that each other match takes, or that a condition tests for.
	picked [][]string
	// names are those of the variables in the class, after which an alias is named.
	names []holder
	// open says that values may arrive which the code does not show.
	open bool
	// copies are the classes that the uses of a generic function have in its place, and have not been joined with it.
	copies []*class
	// tested says that `is` tells its values apart, so what one branch needs says little.
	tested bool
	// dynamic stands for a ? in a finished type.
	dynamic bool
	// public says that the class is part of the type of a top-level definition.
	public bool
	// reached lists its places at which something arrives, and data is what they show of it as a recursive type.
	reached []*place
	data    *dataType
}

// form is an outermost constructor. Constants have only a key, which is their type as it is written.
type form struct {
	key  string
	kind types.Kind
	// tag starts a tuple that is told from others by it.
	tag string
	// size is the number of a tuple's parts, or of a function's parameters if it takes them all at once, or else -1.
	size int
}

// alt is one alternative of a class.
type alt struct {
	form
	labels []string
	parts  []*place
	made   bool // some code builds such a value
}

const nilKey = "[]"

// The forms that need nothing more said.
var (
	cons    = form{key: "::", kind: types.KindTuple, size: 2}
	curried = arrow(-1)
	ref     = form{key: "Ref", kind: types.KindRef}
	array   = form{key: "Array", kind: types.KindArray}
	table   = form{key: "Hashtbl.Table", kind: types.KindAlias}
	// anyTuple and anyRecord have the parts that the code takes out.
	anyTuple  = form{key: "(...)", kind: types.KindTuple, size: -1}
	anyRecord = form{key: "{...}", kind: types.KindRecord}
)

func basic(key string) form { return form{key: key} }

func arrow(arity int) form {
	return form{key: "->" + strconv.Itoa(arity), kind: types.KindArrow, size: arity}
}

func tuple(tag string, size int) form {
	return form{key: "(" + tag + " " + strconv.Itoa(size), kind: types.KindTuple, tag: tag, size: size}
}

func record(fields []string) form {
	return form{key: "{" + strings.Join(slices.Sorted(slices.Values(fields)), ","), kind: types.KindRecord}
}

func monotonic(store form) form { return form{key: "M" + store.key, kind: store.kind} }

func (f form) isTag() bool   { return f.key[0] == '#' }
func (f form) isStore() bool { return f.kind == types.KindRef || f.kind == types.KindArray }
func (f form) isList() bool  { return f == cons || f.key == nilKey }

// isScalar reports whether f is a type of constants that is never a case of a person's own data type.
func (f form) isScalar() bool { return f.kind == types.KindBasic && !f.isTag() && f.key != nilKey }

// isCase reports whether a tag tells f from the other alternatives.
func (f form) isCase() bool { return f.isTag() || f.tag != "" }

// covers reports whether code that takes f apart may be given a g, which says more.
func (f form) covers(g form) bool {
	switch {
	case f.kind != g.kind || f == g:
		return false
	case f == anyRecord || f == anyTuple:
		return true
	}
	return f.kind == types.KindTuple && f.tag == "" && f != cons && f.size == g.size
}

func (c *class) find() *class {
	root := c
	for root.parent != nil {
		root = root.parent
	}
	for c != root {
		c, c.parent = c.parent, root
	}
	return root
}

func (c *class) alt(key string) *alt {
	for _, a := range c.find().alts {
		if a.key == key {
			return a
		}
	}
	return nil
}

func (a *alt) part(label string) *place {
	if i := slices.Index(a.labels, label); i >= 0 {
		return a.parts[i]
	}
	return nil
}

// reach visits c and the classes of its parts, however deep, and does not go into one for which visit is false.
func (c *class) reach(seen map[*class]bool, visit func(*class) bool) {
	if c = c.find(); seen[c] {
		return
	}
	if seen[c] = true; visit(c) {
		for _, a := range c.alts {
			for _, part := range a.parts {
				part.class.reach(seen, visit)
			}
		}
	}
}

// mayHold reports whether some values can arrive that are no alternative of c: if it is open, or a copy has them.
func (c *class) mayHold(has func(*class) bool) bool {
	seen := map[*class]bool{}
	for pending := []*class{c}; len(pending) > 0; pending = pending[1:] {
		if d := pending[0].find(); !seen[d] {
			if seen[d] = true; d.open || has(d) {
				return true
			}
			pending = append(pending, d.copies...)
		}
	}
	return false
}

func (c *class) lower(level int) {
	if c = c.find(); c.level > level {
		c.level = level
		for _, a := range c.alts {
			for _, part := range a.parts {
				part.class.lower(level)
			}
		}
	}
}

// maxNames bounds the names that a class remembers.
const maxNames = 24

func (c *class) call(names ...holder) {
	c = c.find()
	c.names = append(c.names, names[:min(len(names), max(maxNames-len(c.names), 0))]...)
}

func (c *class) pick(keys ...string) { c.find().picked = addNew(c.find().picked, keys) }

func addNew(sets [][]string, more ...[]string) [][]string {
	for _, keys := range more {
		if !slices.ContainsFunc(sets, func(known []string) bool { return slices.Equal(known, keys) }) {
			sets = append(sets, keys)
		}
	}
	return sets
}

// isOpenEnded reports whether a type of some alternatives would leave nothing for the way that the code has for all else.
func (c *class) isOpenEnded(alts []*alt) bool {
	hasAll := func(keys []string) bool {
		return !slices.ContainsFunc(alts, func(a *alt) bool { return !slices.Contains(keys, a.key) })
	}
	isBuilt := slices.ContainsFunc(alts, func(a *alt) bool { return a.made && a.tag != "" })
	return c.tested && len(alts) == 1 ||
		len(alts) > 0 && len(c.matches) == 0 && (slices.ContainsFunc(c.picked, hasAll) || !isBuilt && hasAll(slices.Concat(c.picked...)))
}

// join makes one class of two.
func join(first, second *class) {
	for pending := [][2]*class{{first, second}}; len(pending) > 0; pending = pending[1:] {
		c, d := pending[0][0].find(), pending[0][1].find()
		if c == d {
			continue
		}
		c.lower(d.level)
		d.lower(c.level)
		c.blends = c.blends || d.blends || c.variable != nil && d.variable != nil
		d.parent, c.variable = c, cmp.Or(c.variable, d.variable)
		c.open, c.tested = c.open || d.open, c.tested || d.tested
		c.call(d.names...)
		c.copies = append(c.copies, d.copies...)
		c.matches, c.picked = addNew(c.matches, d.matches...), addNew(c.picked, d.picked...)
		for _, a := range d.alts {
			pending = c.absorb(a, pending)
		}
		d.alts, d.names, d.matches = nil, nil, nil
	}
}

// absorb gives c an alternative, and adds the classes that this makes one to pending.
func (c *class) absorb(a *alt, pending [][2]*class) [][2]*class {
	same := c.alt(a.key)
	for _, other := range c.alts {
		if other != same && !other.covers(a.form) && !a.covers(other.form) {
			continue
		}
		for i, label := range a.labels {
			switch part := other.part(label); {
			case part != nil:
				pending = append(pending, [2]*class{part.class, a.parts[i].class})
				switch {
				case other == same:
					part.merge(a.parts[i])
				case a.covers(other.form):
					a.parts[i].addTwins(part)
				default:
					part.addTwins(a.parts[i])
				}
			case other == same:
				same.labels, same.parts = append(slices.Clip(same.labels), label), append(same.parts, a.parts[i])
			}
		}
	}
	if same == nil {
		c.alts = append(c.alts, a)
	} else {
		same.made = same.made || a.made
	}
	return pending
}
