package migrate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/typing"
)

// proposal is the types of one round, as edits of the files.
type proposal struct {
	*namer
	edits map[*checker.File]edits
	// stays says why each hole that is left is.
	stays map[*hole]string
	// homes has the function that declares each class of which nothing is known, or nil if none can.
	homes map[*class]*function
	// checksVariable says that a cast to a type with a variable may be blamed.
	checksVariable bool
}

func (p *pass) propose() *proposal {
	p.round++
	r := &proposal{namer: p.newNamer(), edits: map[*checker.File]edits{}, stays: map[*hole]string{}, homes: map[*class]*function{}}
	var open []*hole
	shapes, variables := map[*hole]*shape{}, map[*shape][]*shape{}
	for _, u := range p.order {
		for _, f := range u.functions {
			f.declared = f.declared[:f.written]
		}
		for _, s := range u.shields {
			if s.raised > 0 && u.givenUp == "" {
				r.edit(u, s.name.End, s.name.End, u.apart(s.name.End, " : ?"))
			}
		}
		for _, h := range u.holes {
			if t := r.shapeFor(h); t != nil {
				if open, shapes[h] = append(open, h), t; variables[t] == nil {
					variables[t] = append(t.variables(), nil)
				}
			}
		}
	}
	r.findHomes(open, func(h *hole) []*shape { return variables[shapes[h]][:len(variables[shapes[h]])-1] })
	r.findLost(shapes)
	// A generic alias comes first, so that the others can be instances of it.
	for _, generic := range []bool{true, false} {
		for _, h := range open {
			if !p.converter.isGrift() && len(variables[shapes[h]]) > 1 == generic {
				r.name(shapes[h], h.unit)
			}
		}
	}
	for _, h := range open {
		r.write(h, r.spell(h, shapes[h]))
	}
	r.writeTypeParameters()
	r.writeAliases()
	for file := range r.edits {
		r.edits[file].sort()
	}
	return r
}

// shapeFor is nil for a hole that gets no type, or that has been dealt with.
func (r *proposal) shapeFor(h *hole) *shape {
	why := cmp.Or(h.kept, h.givenUp)
	switch {
	case h.idle || !r.isSelected(h):
		return nil
	case why != "":
	case h.place == nil:
		why = "it is one member of a union"
	case r.Mode == Compatible && (r.flows == nil || h.ascription != nil && !h.ascription.find().isReached()):
		why = whyUnknown
	case r.Mode == Compatible && r.writeForAnyCaller(h):
		return nil
	default:
		h.place.find().whole = true
		t := r.shapeAt(h.place, false)
		if why = t.why; t.isTooDeep() {
			why = whyTooMuch
		} else if why == "" && h.part {
			why = t.endlessDyn()
		}
		if why == "" && h.isWorth(t) {
			return t
		}
	}
	if !h.optional || why == whyTooMuch {
		r.stays[h] = why
	}
	return nil
}

// endlessDyn is the reason for a ? in t whose class recurs, if there is one. Each migration would otherwise unroll
// such a type once more.
func (t *shape) endlessDyn() (why string) {
	t.walk(map[*shape]bool{}, func(part *shape) {
		if why == "" && part.why != "" && part.place != nil && part.place.class.find().dataType().recurs {
			why = part.why
		}
	})
	return why
}

// isWorth reports whether t says more than the checker would infer.
func (h *hole) isWorth(t *shape) (worth bool) {
	if h.optional && h.inferred == nil && t.isLiteral() {
		return false
	}
	if !h.forStore {
		return !h.optional || t.variable == nil || t.variable.variable != nil
	}
	t.walk(map[*shape]bool{}, func(part *shape) {
		worth = worth || slices.ContainsFunc(part.members, func(m member) bool { return m.isStore() || m.form == table })
	})
	return worth
}

// isLiteral reports whether t only spells out how one value nests its tagged tuples.
func (t *shape) isLiteral() bool {
	isOneCase := func(t *shape) bool { return len(t.members) == 1 && t.members[0].tag != "" }
	return isOneCase(t) && slices.ContainsFunc(t.members[0].shapes, isOneCase) && !t.isRecursive()
}

// findHomes makes a function generic in each class that only it mentions, and that it is given.
func (r *proposal) findHomes(holes []*hole, variables func(*hole) []*shape) {
	isGiven := map[*class]bool{}
	for _, h := range holes {
		for _, v := range variables(h) {
			home, seen := r.homes[v.variable]
			if !seen {
				home = h.within
			}
			for home != nil && !home.encloses(h.within) {
				home = home.outer
			}
			r.homes[v.variable], isGiven[v.variable] = home, isGiven[v.variable] || h.param != nil && !v.place.isReached()
		}
	}
	for c := range r.homes {
		if r.wanted[c] = isGiven[c] && c.public; !isGiven[c] || c.variable != nil {
			delete(r.homes, c)
		}
	}
}

// findLost marks the variables that only a parameter which keeps its ? would have decided.
func (r *proposal) findLost(shapes map[*hole]*shape) {
	for _, u := range r.order {
		seen := map[*class]bool{}
		for _, h := range u.holes {
			if h.param != nil && h.place != nil && h.place.find().fit == dropped {
				h.place.class.reach(seen, func(c *class) bool {
					r.lost[c] = c.variable != nil && c.variable.scheme != nil && c.variable.scheme == h.within.scheme
					return true
				})
			}
		}
		for _, h := range u.holes {
			if len(seen) > 0 && h.param != nil && shapes[h] != nil {
				for _, v := range shapes[h].variables() {
					delete(r.lost, v.variable)
				}
			}
		}
	}
}

func (f *function) encloses(inner *function) bool {
	for inner != nil && inner != f {
		inner = inner.outer
	}
	return inner == f
}

func (r *proposal) spell(h *hole, t *shape) string {
	if r.converter.isGrift() {
		g := &griftSpeller{used: map[*shape]bool{}}
		text := g.spell(t)
		if r.stays[h] = "no value arrives there, and its code needs no type of it"; g.parts > maxGrift {
			r.stays[h], text = "its type is too large to write", "Dyn"
		}
		return text
	}
	text := speller{r.namer, h.File, func(c *class) string { return r.variableName(h, c) }}.seam(t, h.nested)
	if r.stays[h] = whyGeneric; h.part && text == "Never" {
		r.stays[h], text = whyUnused, "?"
	}
	return text
}

// variableName declares a variable when it is first written. It is "" if no function around the hole can have it.
func (r *proposal) variableName(h *hole, c *class) string {
	for f := h.within; f != nil && !r.lost[c]; f = f.outer {
		if i := slices.IndexFunc(f.declared, func(d declaration) bool { return d.class.find() == c }); i >= 0 {
			return f.declared[i].name
		}
		if f.at >= 0 && (f == r.homes[c] || c.variable != nil && f.scheme != nil && f.scheme == c.variable.scheme) {
			return f.declare(c, h.unit)
		}
	}
	return ""
}

// declare picks the first letter that the item's own variables leave, and those of the functions around and inside.
func (f *function) declare(c *class, u *unit) string {
	taken := map[string]bool{}
	for _, s := range u.Result.Symbols {
		if s.Kind == typing.TypeVariable || s.Kind == typing.TypeAlias {
			taken[s.Name] = true
		}
	}
	for _, other := range u.functions {
		if len(other.declared) > 0 && (other.encloses(f) || f.encloses(other)) {
			for _, d := range other.declared {
				taken[d.name] = true
			}
		}
	}
	for i := 0; ; i++ {
		if _, isAlias := u.File.Alias("", letter(i)); !taken[letter(i)] && !isAlias {
			f.declared = append(f.declared, declaration{c, letter(i)})
			return letter(i)
		}
	}
}

func letter(i int) string {
	const letters = 26
	if i < letters {
		return string(rune('a' + i))
	}
	return "t" + strconv.Itoa(i-letters+1)
}

func (r *proposal) edit(u *unit, start, end int, text string) {
	r.edits[u.File] = append(r.edits[u.File], edit{Edit: Edit{u.Range(syntax.Span{Start: start, End: end}), text}})
}

func (r *proposal) write(h *hole, text string) {
	if text != "?" && text != "Dyn" || h.optional {
		delete(r.stays, h)
	}
	switch brackets := h.File.Dialect.ParameterBrackets; {
	case text == "?" || text == "Dyn":
	case h.optional && h.inferred != nil && h.inferred.HasDyn() && h.inferred.String() == text:
	case h.span.Start < h.span.End:
		r.edit(h.unit, h.span.Start, h.span.End, h.apart(h.span.End, text))
	case h.bracket:
		r.edit(h.unit, h.about.Start, h.about.Start, brackets[:1])
		r.edit(h.unit, h.span.End, h.span.End, " : "+text+brackets[1:])
	default:
		r.edit(h.unit, h.span.End, h.span.End, h.apart(h.span.End, " : "+text))
	}
}

// apart adds a space where a type would run into what follows, as in `?= 1` or `x(f)`.
func (u *unit) apart(end int, text string) string {
	if rest := u.Syntax.Text[end:]; rest != "" && !strings.ContainsAny(rest[:1], " \t\r\n)]},.") {
		return text + " "
	}
	return text
}

func (r *proposal) writeTypeParameters() {
	for _, u := range r.order {
		for _, f := range u.functions {
			var names []string
			for _, d := range f.declared[f.written:] {
				names = append(names, d.name)
			}
			text := "[" + strings.Join(names, ", ") + "]"
			if f.prefix {
				text = "Λ" + strings.Join(names, ". Λ") + ". "
			}
			if len(names) > 0 {
				r.edit(u, f.at, f.at, text)
				r.edits[u.File][len(r.edits[u.File])-1].leads = true
			}
		}
	}
}
