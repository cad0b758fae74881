package migrate

import (
	"slices"
	"strconv"
	"strings"

	"seam/checker"
	"seam/checker/types"
)

// speller writes shapes as the types of one file.
type speller struct {
	*namer
	file *checker.File
	// variable names a type variable, or gives "" if it is not in scope.
	variable func(*class) string
}

// seam writes t. As an operand of -> or | an arrow has brackets.
func (s speller) seam(t *shape, operand bool) string {
	switch {
	case t.why != "":
		return "?"
	case t.variable != nil:
		if name := s.variable(t.variable); name != "" {
			return name
		}
		t = s.fallback(t)
		if found := s.lookup(t, s.file); found == nil && t.isRecursive() {
			return "?"
		}
		return s.seam(t, operand)
	case len(t.members) == 0:
		return "Never"
	}
	if found := s.lookup(t, s.file); found != nil {
		return found.name + s.arguments(found.args)
	}
	return s.body(t, operand)
}

func (t *shape) isRecursive() (found bool) {
	t.walk(map[*shape]bool{}, func(part *shape) {
		for _, m := range part.members {
			found = found || (!m.isList() || part.items() == nil) && slices.ContainsFunc(m.shapes, func(inner *shape) bool { return inner.leadsTo(part) })
		}
		found = found || part.items() != nil && part.items().leadsTo(part)
	})
	return found
}

func (s speller) all(parts []*shape) (texts []string) {
	for _, part := range parts {
		texts = append(texts, s.seam(part, false))
	}
	return texts
}

func (s speller) arguments(args []*shape) string {
	if len(args) == 0 {
		return ""
	}
	return "(" + strings.Join(s.all(args), ", ") + ")"
}

// body writes t without its own alias.
func (s speller) body(t *shape, operand bool) string {
	var texts []string
	items := t.items()
	members := slices.Clone(t.members)
	rank := func(m member) int { return slices.Index([]bool{m.isScalar(), true}, true) }
	slices.SortStableFunc(members, func(a, b member) int { return rank(a) - rank(b) })
	for _, m := range members {
		switch named := s.caseAlias(t, m, s.file); {
		case named != nil:
			texts = append(texts, named.name+s.arguments(named.args))
		case items != nil && m.key == nilKey:
		case items != nil && m.form == cons:
			texts = append(texts, "List("+s.seam(items, false)+")")
		default:
			texts = append(texts, s.member(m, operand || len(t.members) > 1))
		}
	}
	return strings.Join(texts, " | ")
}

func (s speller) member(m member, operand bool) string {
	switch m.kind {
	case types.KindBasic:
		return m.key
	case types.KindTuple:
		if m.tag != "" {
			return "(" + m.tag + ", " + strings.Join(s.all(m.shapes[1:]), ", ") + ")"
		}
		return s.arguments(m.shapes)
	case types.KindRecord:
		fields := s.all(m.shapes)
		for i, label := range m.labels {
			fields[i] = label + " : " + fields[i]
		}
		return "{" + strings.Join(fields, ", ") + "}"
	case types.KindArrow:
		text := s.seam(m.shapes[0], true) + " -> " + s.seam(m.shapes[1], false)
		if operand {
			return "(" + text + ")"
		}
		return text
	}
	return m.key + s.arguments(m.shapes)
}

// maxGrift bounds the parts of a type in Grift, which has no aliases to keep one short.
const maxGrift = 400

// griftSpeller writes one type of Grift.
type griftSpeller struct {
	open  []*shape
	used  map[*shape]bool
	parts int
}

func (g *griftSpeller) recursionVariable(depth int) string {
	if depth == 0 {
		return "X"
	}
	return "X" + strconv.Itoa(depth)
}

func (g *griftSpeller) spell(t *shape) string {
	if g.parts++; t == nil || len(t.members) != 1 || g.parts > maxGrift {
		return "Dyn"
	}
	if depth := slices.Index(g.open, t); depth >= 0 {
		g.used[t] = true
		return g.recursionVariable(depth)
	}
	g.open = append(g.open, t)
	text := g.member(t.members[0])
	if g.open = g.open[:len(g.open)-1]; g.used[t] {
		delete(g.used, t)
		return "(Rec " + g.recursionVariable(len(g.open)) + " " + text + ")"
	}
	return text
}

func (g *griftSpeller) member(m member) string {
	var words []string
	size := len(m.labels)
	for _, label := range m.labels {
		index, _ := strconv.Atoi(label)
		size = max(size, index+1)
	}
	for _, label := range numbers(min(size, maxGrift+1)) {
		words = append(words, g.spell(m.part(label)))
	}
	switch m.kind {
	case types.KindBasic:
		return strings.Replace(m.key, "()", "Unit", 1)
	case types.KindTuple:
		words = slices.Insert(words, 0, "Tuple")
	case types.KindArrow:
		words = slices.Insert(words, len(words)-1, "->")
	default:
		words = slices.Insert(words, 0, strings.Replace(m.key, "Array", "Vect", 1))
	}
	return "(" + strings.Join(words, " ") + ")"
}
