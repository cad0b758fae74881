package types

import (
	"fmt"
	"slices"
	"sync/atomic"
)

// Alias is a named, possibly recursive and parameterized type. It is identified by its address.
type Alias struct {
	Name   string
	Params []string

	id     uint64
	body   *Type
	traits traits
}

var lastAliasID atomic.Uint64

// ListAlias is the alias List.
var ListAlias = NewAlias("List", []string{"a"})

func init() {
	element := Var("a")
	Define([]*Alias{ListAlias}, []*Type{or(Nil, Tuple(element, List(element)))})
}

// NewAlias declares an alias. Types may mention it at once, but no question may until it is defined.
func NewAlias(name string, params []string) *Alias {
	return &Alias{Name: name, Params: params, id: lastAliasID.Add(1), traits: hasUndefined}
}

// Of applies the alias to one argument for each parameter.
func (a *Alias) Of(args ...*Type) *Type {
	return intern(node{kind: KindAlias, name: a.Name, parts: args, alias: a})
}

// Body is the alias's definition, in terms of its parameters.
func (a *Alias) Body() *Type { return a.body }

// Define gives mutually recursive aliases their bodies. It returns an error or nil for each; an alias with
// an error stands for Invalid.
func Define(aliases []*Alias, bodies []*Type) []error {
	problems := map[*Alias]error{}
	for i, alias := range aliases {
		alias.body = bodies[i]
	}
	for _, group := range recursiveGroups(aliases) {
		for _, alias := range group {
			if err := checkRecursion(alias, group); err != nil {
				problems[alias] = err
			}
		}
		finish(group, problems)
	}
	errs := make([]error, len(aliases))
	for i, alias := range aliases {
		errs[i] = problems[alias]
	}
	return errs
}

func finish(group []*Alias, problems map[*Alias]error) {
	var all traits
	for _, alias := range group {
		if problems[alias] != nil {
			alias.body = Invalid
		}
		all |= alias.body.traits()
	}
	for _, alias := range group {
		alias.traits = all &^ hasUndefined
	}
}

// undefinedUses visits each application in t of an alias that is not defined yet.
func undefinedUses(t *Type, visit func(use *Type)) {
	if !t.has(hasUndefined) {
		return
	}
	if t.alias != nil && t.alias.traits&hasUndefined != 0 {
		visit(t)
	}
	for _, part := range t.parts {
		undefinedUses(part, visit)
	}
}

// recursiveGroups are the strongly connected components, each after those that it uses (Tarjan).
func recursiveGroups(aliases []*Alias) (groups [][]*Alias) {
	var stack []*Alias
	place := map[*Alias]int{} // on the stack, or past any such place once grouped
	var visit func(alias *Alias) int
	visit = func(alias *Alias) int {
		if known, seen := place[alias]; seen {
			return known
		}
		own := len(stack)
		place[alias], stack = own, append(stack, alias)
		lowest := own
		undefinedUses(alias.body, func(use *Type) { lowest = min(lowest, visit(use.alias)) })
		if lowest == own {
			groups = append(groups, slices.Clone(stack[own:]))
			for _, member := range stack[own:] {
				place[member] = len(aliases)
			}
			stack = stack[:own]
		}
		return lowest
	}
	for _, alias := range aliases {
		visit(alias)
	}
	return groups
}

// checkRecursion asks for what keeps every question finite: unfolding reaches a constructor, and
// reaches only finitely many types.
func checkRecursion(alias *Alias, group []*Alias) (err error) {
	if (&exposure{target: alias, seen: map[*Alias]bool{}}).reaches(alias.body) {
		return fmt.Errorf("the alias %s is not contractive: it must reach itself only inside a tuple, "+
			"record, arrow, Ref or Array", alias.Name)
	}
	if !recursionsAreGuarded(alias.body) {
		return fmt.Errorf("a recursive type in the alias %s is not contractive", alias.Name)
	}
	undefinedUses(alias.body, func(use *Type) {
		grows := func(arg *Type) bool { return arg.kind != KindVar && len(arg.free) > 0 }
		if slices.ContainsFunc(use.parts, grows) && slices.Contains(group, use.alias) {
			err = fmt.Errorf("the alias %s is not regular: a recursive use of %s may only be given type "+
				"variables, or types without any", alias.Name, use.name)
		}
	})
	return err
}

// Guards reports whether the variable stands in t only inside constructors, so that `μvariable. t` is a type.
// An alias that has no body yet is taken on trust, and Define checks it.
func Guards(t *Type, variable string) bool { return !exposes(t, variable, map[*Type]bool{}) }

func recursionsAreGuarded(t *Type) bool {
	return !t.has(hasUndefined) || (t.kind != KindRec || Guards(t.parts[0], t.name)) &&
		!slices.ContainsFunc(t.parts, func(part *Type) bool { return !recursionsAreGuarded(part) })
}

// exposure looks for an alias among what a type unfolds to before it meets a constructor.
type exposure struct {
	target *Alias
	seen   map[*Alias]bool
}

func (e *exposure) reaches(t *Type) bool {
	if !t.has(hasUndefined) {
		return false
	}
	switch t.kind {
	case KindUnion, KindIntersection, KindNegation, KindForall, KindRec:
		return slices.ContainsFunc(t.parts, e.reaches)
	case KindAlias:
		if t.alias == e.target {
			return true
		}
		for i, arg := range t.parts {
			if exposes(t.alias.body, t.alias.Params[i], map[*Type]bool{}) && e.reaches(arg) {
				return true
			}
		}
		if !e.seen[t.alias] {
			e.seen[t.alias] = true
			return e.reaches(t.alias.body)
		}
	}
	return false
}

// exposes reports whether t can unfold to the variable without meeting a constructor.
func exposes(t *Type, variable string, open map[*Type]bool) bool {
	if !slices.Contains(t.free, variable) || open[t] {
		return false
	}
	open[t] = true
	defer delete(open, t)
	switch t.kind {
	case KindVar:
		return true
	case KindUnion, KindIntersection, KindNegation, KindForall, KindRec:
		return slices.ContainsFunc(t.parts, func(part *Type) bool { return exposes(part, variable, open) })
	case KindAlias:
		for i, arg := range t.parts {
			if exposes(arg, variable, open) && t.alias.body != nil && exposes(t.alias.body, t.alias.Params[i], open) {
				return true
			}
		}
	}
	return false
}

// Unfold replaces aliases and recursive types at the top of t until it shows another constructor.
func (t *Type) Unfold() *Type {
	if t.kind < KindAlias {
		return t
	}
	if known := t.unfolded.Load(); known != nil {
		return known
	}
	var body *Type
	switch t.kind {
	case KindAlias:
		args := make(map[string]*Type, len(t.parts))
		for i, param := range t.alias.Params {
			args[param] = t.parts[i]
		}
		body = Substitute(t.alias.body, args)
	case KindRec:
		body = Substitute(t.parts[0], map[string]*Type{t.name: t})
	default:
		body = extremum(t.parts[0].Unfold(), t.mark == 1)
	}
	body = body.Unfold()
	t.unfolded.Store(body)
	return body
}
