package typing

import (
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
)

// room is the type that is expected of an expression which may make a store.
type room struct {
	typ      *types.Type
	ascribed bool
	// indirect says that typ reaches the expression through a function, which may not pass the store on.
	indirect bool
}

// part is r for a part of the value, which is expected to have type t.
func (r room) part(t *types.Type) room {
	r.typ = t
	return r
}

// expectStores leaves word of an expected type for e, and for the parts of the data that e builds.
func (c *checker) expectStores(e syntax.Expr, r room) {
	if r.typ.IsFlat() || r.typ.HasInvalid() {
		return
	}
	part := func(e syntax.Expr, t *types.Type) { c.expectStoresInBranches(e, r.part(t)) }
	fields := func(all []syntax.FieldOf[syntax.Expr]) {
		for _, field := range all {
			part(field.Value, fieldOf(r.typ, field.Name.Name))
		}
	}
	switch e := e.(type) {
	case *syntax.Tuple:
		for i, item := range e.Items {
			part(item, partOf(r.typ, len(e.Items), i))
		}
	case *syntax.Record:
		fields(e.Fields)
	case *syntax.Update:
		fields(e.Fields)
	case *syntax.Fun:
		c.expectStoresInResult(e, r.typ)
	case *syntax.List:
		rest := r.typ
		for _, item := range e.Items {
			part(item, partOf(rest, 2, 0))
			rest = partOf(rest, 2, 1)
		}
	case *syntax.Binary:
		switch e.Op.Name {
		case "::":
			part(e.Left, partOf(r.typ, 2, 0))
			part(e.Right, partOf(r.typ, 2, 1))
		case "|>":
			c.expectStores(e.Right, room{typ: r.typ, indirect: true})
		}
	default:
		if c.rooms == nil {
			c.rooms = map[syntax.Expr]room{}
		}
		c.rooms[e] = r
	}
}

func (c *checker) expectStoresInBranches(e syntax.Expr, r room) {
	switch e := syntax.Unparen(e).(type) {
	case nil:
	case *syntax.If:
		c.expectStoresInBranches(e.Then, r)
		c.expectStoresInBranches(e.Else, r)
	case *syntax.Match:
		for _, arm := range e.Arms {
			c.expectStoresInBranches(arm.Body, r)
		}
	case *syntax.Let:
		c.expectStoresInBranches(e.Body, r)
	case *syntax.Sequence:
		c.expectStoresInBranches(e.Items[len(e.Items)-1], r)
	default:
		c.expectStores(e, r)
	}
}

func (c *checker) expectStoresInResult(e *syntax.Fun, t *types.Type) {
	for range e.Params {
		if t = t.Unfold(); t.Kind() != types.KindArrow {
			return
		}
		t = t.Parts()[1]
	}
	if c.dialect.passesTypesDown && len(e.TypeParams) == 0 {
		c.expectStoresInBranches(e.Body, room{typ: t, indirect: true})
	}
}

// expectStoresInArgument leaves word for the argument of a generic, whose parameter is known so far as the stores among
// the earlier arguments tell, and the bounds that the call's place gives.
func (c *checker) expectStoresInArgument(arg *argument, param *types.Type, in *inference) {
	if _, isName := arg.expr.(*syntax.Name); isName || arg.value != nil {
		return
	}
	known := map[string]*types.Type{}
	for name, b := range in.unknowns {
		told := b.exact
		if place := in.expected[name]; place != nil {
			told = slices.Concat(told, place.exact, place.upper)
		}
		if len(told) > 0 {
			known[name] = told[0]
		}
	}
	if len(known) > 0 {
		c.expectStoresInBranches(arg.expr, room{typ: in.erased(types.Substitute(param, known)), indirect: true})
	}
}

// expect notes the bounds on the unknowns that make a result of that type fit r.
func (in *inference) expect(r room, result *types.Type) {
	if r.typ != nil {
		place := in.afresh()
		place.lay(result, r.typ, contravariant)
		in.expected = place.unknowns
	}
}

// takeRoom is what is expected of e. Its type is nil if that says nothing of stores.
func (c *checker) takeRoom(e syntax.Expr) room {
	r := c.rooms[e]
	delete(c.rooms, e)
	return r
}

// element is the room for the elements of a new store of the kind, if r has just one such store.
func (r room) element(kind types.Kind) room {
	if r.typ == nil {
		return r
	}
	stores := slices.DeleteFunc(slices.Clone(types.Outline(r.typ)), func(c types.Case) bool {
		return len(c.Positive) != 1 || c.Positive[0].Kind() != kind
	})
	if len(stores) != 1 {
		return room{}
	}
	return r.part(stores[0].Positive[0].Parts()[0])
}
