package typing

import (
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
)

// resolve gives the type that is written.
func (c *checker) resolve(written syntax.Type) *types.Type {
	t := types.Invalid
	c.bounded(written.Range(), func() { t = c.typeOf(written) })
	return t
}

func (c *checker) typeOf(written syntax.Type) *types.Type {
	switch t := written.(type) {
	case *syntax.DynType:
		return types.Dyn
	case *syntax.Literal:
		return types.Singleton(t.Value)
	case *syntax.RangeType:
		return types.IntRange(t.Low, t.High)
	case *syntax.NamedType:
		return c.namedType(t)
	case *syntax.ArrowType:
		if t.Fixed {
			return types.FixedArrow(c.typesOf(t.Params), c.typeOf(t.Result))
		}
		return types.Arrow(c.typeOf(t.Params[0]), c.typeOf(t.Result))
	case *syntax.UnionType:
		return types.Union(c.typesOf(t.Items)...)
	case *syntax.IntersectionType:
		return types.WrittenIntersection(c.typesOf(t.Items)...)
	case *syntax.NegationType:
		return types.Negate(c.typeOf(t.Type))
	case *syntax.TupleType:
		return types.Tuple(c.typesOf(t.Items)...)
	case *syntax.RecordType:
		return c.recordType(t)
	case *syntax.ForallType:
		defer c.restore(c.mark())
		names := c.declareTypes(t.Vars, t.Span)
		return forall(names, c.typeOf(t.Body))
	case *syntax.RecType:
		return c.recursiveType(t)
	}
	return types.Invalid
}

func (c *checker) typesOf(written []syntax.Type) []*types.Type {
	all := make([]*types.Type, len(written))
	for i, t := range written {
		all[i] = c.typeOf(t)
	}
	return all
}

func forall(names []string, body *types.Type) *types.Type {
	for _, name := range slices.Backward(names) {
		body = types.Forall(name, body)
	}
	return body
}

func (c *checker) recordType(t *syntax.RecordType) *types.Type {
	var fields []types.Field
	seen := distinctNames{}
	for _, field := range t.Fields {
		part := c.typeOf(field.Value)
		c.noteField(field.Name, part)
		if c.once(seen, field.Name, "this record type") {
			fields = append(fields, types.Field{Name: field.Name.Name, Type: part})
		}
	}
	return types.Record(fields)
}

func (c *checker) recursiveType(t *syntax.RecType) *types.Type {
	defer c.restore(c.mark())
	variable := c.declareType(t.Var, t.Span)
	body := c.typeOf(t.Body)
	if !types.Guards(body, variable.Name()) {
		c.errorf(t.Span, codeBadType, "%s is not contractive: `%s` must stand inside another type", c.quote(t.Span), t.Var.Name)
		return types.Invalid
	}
	return types.Rec(variable.Name(), body)
}

func (c *checker) namedType(t *syntax.NamedType) *types.Type {
	symbol := Symbol{Span: t.Name.Span, Kind: TypeAlias, Name: t.Name.Name, Type: types.Invalid}
	args := c.typesOf(t.Args)
	if found, ok := c.findType(t, &symbol); ok && len(args) == found.params {
		symbol.Type = found.build(args...)
	} else if ok {
		c.errorf(t.Span, codeBadType, "`%s` takes %s, but is given %d", t.Name.Name, count(found.params, "type argument"), len(args))
	}
	c.noteSymbol(symbol)
	return symbol.Type
}

// findType finds what a type's name stands for and fills in its symbol, or reports that it is unknown.
func (c *checker) findType(t *syntax.NamedType, symbol *Symbol) (found constructor, ok bool) {
	name := t.Name.Name
	if t.Module != nil {
		if symbol.Module = t.Module.Name; !c.useModule(*t.Module) {
			return found, false
		}
	} else if v := c.typeVariables[name]; v != nil {
		symbol.Kind, symbol.Binder = TypeVariable, v.binder
		return constant(v.typ), true
	}
	alias, broken := c.env.Alias(symbol.Module, name)
	builtinName := c.dialect.builtinName(name)
	builtin, isBuiltin := builtinTypes[builtinName]
	switch {
	case alias != nil:
		return constructor{len(alias.Params), alias.Of}, true
	case broken || name == "":
	case t.Module != nil:
		c.unknown(t.Span, codeUnknownType, *symbol, "the module `"+t.Module.Name+"` has no type `"+name+"`", adviceOnOtherType(t.Module.Name+"."+name))
	case isBuiltin && slices.Contains(c.dialect.TypeNames, builtinName):
		symbol.Kind, symbol.Name = BuiltinType, builtinName
		return builtin.constructor, true
	default:
		c.unknown(t.Name.Span, codeUnknownType, *symbol, "the type `"+name+"` is not defined", c.adviceOnType(name))
	}
	return found, false
}

// testedType resolves the type of an `is`. It is Invalid unless a value's shape can decide it.
func (c *checker) testedType(written syntax.Type) *types.Type {
	t := c.resolve(written)
	problem := "a function, reference or array type, which a value does not show; `Fun` tests for any function"
	switch {
	case t.HasInvalid():
		return types.Invalid
	case types.Testable(t):
		return t
	case len(t.FreeVars()) > 0:
		problem = "a type variable"
	case t.IsFlat():
		problem = "`?`; `Any` holds every value"
	}
	c.errorf(written.Range(), codeBadTest, "`is` cannot test for %s, since it has %s", c.quote(written.Range()), problem)
	return types.Invalid
}
