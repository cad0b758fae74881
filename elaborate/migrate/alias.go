package migrate

import (
	"slices"
	"strconv"
	"strings"

	"seam/checker"
	"seam/checker/types"
)

// alias is a name for a shape: one that the program has, or a new one.
type alias struct {
	name   string
	body   *shape
	params []*class
	file   *checker.File
	// first is the item before which a new one is declared.
	first *unit
}

// Past these widths a type gets a name: one that a person thinks of as a thing, such a one that is common, and any other.
const thingWidth, commonWidth, otherWidth = 24, 14, 64

// namer decides which shapes go by a name.
type namer struct {
	*shaper
	aliases map[string][]*alias // by signature
	made    []*alias
	taken   map[fileName]bool
	widths  map[fileShape]int
	open    []*shape
	applied map[fileShape]*application
}

type (
	fileName struct {
		file *checker.File
		name string
	}
	fileShape struct {
		file  *checker.File
		shape *shape
	}
)

// application is an alias with its arguments, under the name that some file knows it by.
type application struct {
	alias *alias
	name  string
	args  []*shape
}

func (p *pass) newNamer() *namer {
	n := &namer{
		shaper: p.newShaper(), aliases: map[string][]*alias{}, taken: map[fileName]bool{},
		widths: map[fileShape]int{}, applied: map[fileShape]*application{},
	}
	for _, known := range p.existing {
		if body := n.shapeOf(known.class); slices.ContainsFunc(body.members, func(m member) bool { return !m.isScalar() }) {
			a := &alias{name: known.Type.Name, body: body, params: known.params, file: known.Item.File}
			n.aliases[body.signature] = append(n.aliases[body.signature], a)
		}
	}
	return n
}

// existingAlias is one that the program declares.
type existingAlias struct {
	checker.Alias
	class  *class
	params []*class
}

func (p *pass) noteAlias(declared checker.Alias) {
	lossy := false
	known := existingAlias{Alias: declared}
	k := conversion{variables: map[string]*class{}, finished: true, lossy: &lossy}
	var args []*types.Type
	for _, name := range declared.Type.Params {
		k.variables[name] = &class{variable: &variable{}}
		args, known.params = append(args, types.Var(name)), append(known.params, k.variables[name])
	}
	known.class = p.converter.ofType(declared.Type.Of(args...), k)
	for i, param := range known.params {
		known.params[i] = param.find()
	}
	if !lossy {
		p.existing = append(p.existing, known)
	}
}

// lookup finds an alias for t that a file can name.
func (n *namer) lookup(t *shape, file *checker.File) *application {
	if known := n.applied[fileShape{file, t}]; known != nil {
		return known
	}
	for _, a := range n.aliases[t.signature] {
		name := a.nameIn(file)
		k := matcher{map[*class]*shape{}, map[[2]*shape]bool{}}
		for _, param := range a.params {
			k.arguments[param] = nil
		}
		if name == "" || !k.matches(a.body, t) {
			continue
		}
		found := &application{alias: a, name: name}
		for _, param := range a.params {
			found.args = append(found.args, k.arguments[param])
		}
		// An argument that holds the whole, as in μt. Option(t), would be written without end.
		if !slices.Contains(found.args, nil) && !slices.ContainsFunc(found.args, func(arg *shape) bool { return n.spells(arg, t, file, map[*shape]bool{}) }) {
			n.applied[fileShape{file, t}] = found
			return found
		}
	}
	return nil
}

// caseAlias finds a name for one record or tagged tuple of a union.
func (n *namer) caseAlias(union *shape, m member, file *checker.File) *application {
	if len(union.members) == 1 || m.kind != types.KindRecord && m.tag == "" {
		return nil
	}
	return n.lookup(&shape{members: []member{m}, signature: m.signature()}, file)
}

// spells reports whether writing t means writing a part, with the aliases that are in use so far.
func (n *namer) spells(t, part *shape, file *checker.File, seen map[*shape]bool) bool {
	if t == part || seen[t] {
		return t == part
	}
	seen[t] = true
	inAny := func(shapes []*shape) bool {
		return slices.ContainsFunc(shapes, func(inner *shape) bool { return n.spells(inner, part, file, seen) })
	}
	if named := n.applied[fileShape{file, t}]; named != nil {
		return inAny(named.args)
	}
	return slices.ContainsFunc(t.members, func(m member) bool { return inAny(m.shapes) })
}

func (t *shape) leadsTo(other *shape) (found bool) {
	t.walk(map[*shape]bool{}, func(part *shape) { found = found || part == other })
	return found
}

// nameIn is "" if the file does not see the alias.
func (a *alias) nameIn(file *checker.File) string {
	if a.file == file {
		return a.name
	}
	if seen, _ := file.Alias("", a.name); a.file.Standard && seen.Item.File == a.file {
		return a.name
	}
	for _, imported := range file.Imports() {
		if imported.File == a.file {
			return imported.Name + "." + a.name
		}
	}
	return ""
}

var optionSignature = "#none " + tuple("#some", 2).key

// isThing reports whether t is a record or a data type with cases, other than an option.
func (t *shape) isThing() bool {
	if t.signature == optionSignature {
		return false
	}
	others := len(t.members)
	if t.items() != nil {
		others--
	}
	return slices.ContainsFunc(t.members, func(m member) bool {
		return m.kind == types.KindRecord || m.tag != "" || others > 1 && (others > 2 || !m.isScalar())
	})
}

// name gives aliases to t and its parts where they are long or recursive. It returns roughly how wide t is then.
func (n *namer) name(t *shape, u *unit) int {
	const nameWidth = 5
	if found := n.lookup(t, u.File); found != nil {
		if first := found.alias.first; first != nil && first.File == u.File && u.Index < first.Index {
			found.alias.first = u
		}
		width := nameWidth
		for _, arg := range found.args {
			width += n.name(arg, u)
		}
		return width
	}
	if width, known := n.widths[fileShape{u.File, t}]; known && width <= thingWidth {
		return width
	}
	// A cycle is cut at a thing if it has one, so that a list of trees has no name and a tree has.
	for _, outer := range slices.Backward(n.open) {
		if outer == t {
			return len(n.declare(t, u).name)
		}
		if outer.isThing() && !t.isThing() {
			break
		}
	}
	n.open = append(n.open, t)
	width, items := 1, t.items()
	for _, m := range t.members {
		if items != nil && m.isList() {
			width += 2 + n.name(items, u)/2
			continue
		}
		if named := n.caseAlias(t, m, u.File); named != nil && len(named.args) == 0 {
			width += nameWidth
			continue
		}
		if m.kind == types.KindBasic {
			width += len(m.key)
		}
		for i, part := range m.shapes {
			width += len(m.labels[i]) + 2 + n.name(part, u)
		}
	}
	n.open, n.widths[fileShape{u.File, t}] = n.open[:len(n.open)-1], width
	if n.lookup(t, u.File) == nil && (width > otherWidth || t.isThing() && (width > thingWidth || width > commonWidth && n.isCommon(t))) {
		n.declare(t, u)
	}
	if n.lookup(t, u.File) != nil {
		return nameWidth
	}
	return width
}

// isCommon reports whether t is written in several places, and there is a word for it.
func (n *namer) isCommon(t *shape) bool {
	const several = 3
	return n.written[t] >= several && len(namesFor(t)) > 0
}

func (n *namer) declare(t *shape, u *unit) *alias {
	a := &alias{body: t, file: u.File, first: u}
	found := &application{alias: a, args: t.variables()}
	for _, v := range found.args {
		a.params = append(a.params, v.variable)
	}
	candidates := candidatesFor(t)
	for i := 0; a.name == ""; i++ {
		name := candidates[0] + strconv.Itoa(i-len(candidates)+2)
		if i < len(candidates) {
			name = candidates[i]
		}
		if _, exists := u.File.Alias("", name); !exists && !n.taken[fileName{u.File, name}] && !isBuiltin(name, u.File) {
			a.name, found.name, n.taken[fileName{u.File, name}] = name, name, true
		}
	}
	n.aliases[t.signature], n.made = append(n.aliases[t.signature], a), append(n.made, a)
	n.applied[fileShape{u.File, t}] = found
	return a
}

func isBuiltin(name string, file *checker.File) bool {
	return slices.Contains(file.Dialect.TypeNames, name) || !file.Dialect.IsName(strings.ToLower(name)+"_")
}
