package typing

import (
	"slices"
	"strconv"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// variable is a name for a value.
type variable struct {
	name  syntax.Ident // with an empty span when another item binds it
	kind  SymbolKind
	typ   *types.Type // as narrowed at the place being checked
	wide  *types.Type // before any narrowing
	bound *types.Type // what conditions have told besides, if anything
	views
	code core.Expr
	// facts, path and whole are those of the expression that it names.
	whole  *whole
	facts  *facts
	path   path
	origin *types.Type // see typed
	// indexed finds the alternatives of indexedType, a wide type that the variable has had.
	indexed     *remainder
	indexedType *types.Type
	// arity is how many arguments, types included, it surely takes before it does anything.
	arity int
	// cell holds the value while its `let rec` may not have computed it yet.
	cell      *core.Local
	primitive *operation
	unguarded *unguarded
}

// typeVariable is a name for a type.
type typeVariable struct {
	binder syntax.Span
	typ    *types.Type
}

type qualifiedName struct{ module, name string }

// scope is the names that are visible. Each change is undone by restoring a mark taken before it.
type scope struct {
	variables     map[string]*variable
	outer         map[qualifiedName]*variable // those from outside the item that it has mentioned
	typeVariables map[string]*typeVariable
	typeNames     map[string]bool // of the variables in scope as types spell them, shadowed ones too
	defining      map[string]bool // the names whose definitions, which are not recursive, are being checked
	subjects      []*types.Type   // of the matches around
	undo          []func()
}

func (s *scope) mark() int { return len(s.undo) }

func (s *scope) restore(mark int) {
	for _, undo := range slices.Backward(s.undo[mark:]) {
		undo()
	}
	s.undo = s.undo[:mark]
}

// assign sets a place until the scope is restored.
func assign[T any](s *scope, place *T, value T) {
	old := *place
	*place = value
	s.undo = append(s.undo, func() { *place = old })
}

// insert sets an entry of a table until the scope is restored.
func insert[T any](s *scope, table *map[string]T, name string, value T) {
	if *table == nil {
		*table = map[string]T{}
	}
	old := (*table)[name]
	(*table)[name] = value
	s.undo = append(s.undo, func() { (*table)[name] = old })
}

func newLocal(name syntax.Ident, kind SymbolKind, t *types.Type) (*variable, *core.Local) {
	local := &core.Local{Name: name.Name, Span: name.Span, Type: t}
	if name.Name != "" {
		local.Declared = t
	}
	return &variable{name: name, kind: kind, typ: t, wide: t, code: local}, local
}

// declare brings v into scope for the code at visible.
func (c *checker) declare(v *variable, visible syntax.Span) {
	insert(&c.scope, &c.variables, v.name.Name, v)
	if v.kind == GlobalValue {
		visible = syntax.Span{}
	}
	c.noteSymbol(Symbol{Span: v.name.Span, Kind: v.kind, Name: v.name.Name, Type: typed{typ: v.typ, views: v.views}.shown(), Binder: v.name.Span, Scope: visible})
}

// declareType brings a type variable into scope, under a name that shadows no other.
func (c *checker) declareType(name syntax.Ident, visible syntax.Span) *types.Type {
	t := c.freshType(name.Name)
	insert(&c.scope, &c.typeVariables, name.Name, &typeVariable{name.Span, t})
	c.noteSymbol(Symbol{Span: name.Span, Kind: TypeVariable, Name: name.Name, Type: t, Binder: name.Span, Scope: visible})
	return t
}

// declareTypes declares the parameters of one generic or alias.
func (c *checker) declareTypes(names []syntax.Ident, visible syntax.Span) []string {
	spelled, seen := make([]string, len(names)), distinctNames{}
	for i, name := range names {
		c.once(seen, name, "these type parameters")
		spelled[i] = c.declareType(name, visible).Name()
	}
	return spelled
}

func (s *scope) freshType(wanted string) *types.Type {
	name := wanted
	if s.typeNames[name] {
		name += "'"
	}
	for n := s.mark(); s.typeNames[name]; n++ {
		name = wanted + strconv.Itoa(n)
	}
	insert(s, &s.typeNames, name, true)
	return types.Var(name)
}

// step is one `let` of the core language. With no local it only sequences.
type step struct {
	local *core.Local
	value core.Expr
}

func wrap(steps []step, body core.Expr) core.Expr {
	for _, s := range slices.Backward(steps) {
		body = &core.Let{Var: s.local, Value: s.value, Body: body}
	}
	return body
}

// share gives code that can be repeated for v's value, and adds the step that it needs, if any.
func share(steps []step, v typed) ([]step, core.Expr) {
	switch v.code.(type) {
	case *core.Local, *core.Free, *core.Const:
		return steps, v.code
	}
	local := &core.Local{Name: "value", Type: v.typ}
	return append(steps, step{local, v.code}), local
}
