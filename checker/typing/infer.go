package typing

import (
	"cmp"
	"slices"
	"strconv"

	"seam/checker/types"
)

// An inferred type argument may be generic itself, without end, so these bound the work for one argument.
const (
	maxInstantiations = 8
	maxTypeParameters = 1000
)

// inference finds type arguments by laying the parameters' types over the arguments'. It only proposes: the
// arguments are then checked against the result like any others.
type inference struct {
	unknowns map[string]*bounds
	seen     map[overlay]bool
	// overloads are the overloaded arguments, whose results depend on what the others decide.
	overloads []overlay
	// expected has the bounds that the call's place gives. It is nil if that says nothing of stores.
	expected map[string]*bounds
}

type overlay struct {
	param, arg *types.Type
	variance   variance
}

// inferTypeArguments instantiates the generic k for the arguments that follow.
func (c *checker) inferTypeArguments(k *call, args []argument) {
	in := &inference{unknowns: map[string]*bounds{}, seen: map[overlay]bool{}}
	var order []*bounds
	t := k.typ
	for types.IsGeneric(t) && len(order) <= maxTypeParameters {
		name := unknownName(len(order))
		order = append(order, &bounds{})
		in.unknowns[name], t = order[len(order)-1], types.Instantiate(t, types.Var(name))
	}
	generic, result := k.typed, c.layArguments(in, t, args, k.room)
	hint, shown := TypeHint{Offset: k.span.End}, k.primitive == nil
	for i, b := range order {
		solution := in.storedArgument(unknownName(i), b.solve(), result, k.room)
		hint.Args = append(hint.Args, solution)
		c.addType(k, solution, k.span)
	}
	k.loose = cmp.Or(attempt(func() *types.Type { return c.looseInstance(generic, t, in, args, hint.Args) }), k.loose)
	if shown {
		c.noteHint(hint)
	}
}

func unknownName(i int) string { return "%" + strconv.Itoa(i) }

// afresh has the same unknowns, with no bounds.
func (in *inference) afresh() *inference {
	fresh := &inference{unknowns: map[string]*bounds{}, seen: map[overlay]bool{}}
	for name := range in.unknowns {
		fresh.unknowns[name] = &bounds{}
	}
	return fresh
}

// layArguments gathers the bounds for a call of a function of type t, whose result r awaits. It gives the result's type.
func (c *checker) layArguments(in *inference, t *types.Type, args []argument, r room) *types.Type {
	var params []*types.Type
	for len(params) < len(args) && args[len(params)].written == nil && allCases(t, types.KindArrow) {
		params, t = append(params, types.Dom(t)), types.Apply(t, types.Dom(t))
	}
	in.expect(r, t)
	mayStore := !t.IsFlat()
	for i, param := range params {
		if !in.mentions(param) {
			continue
		}
		c.expectStoresInArgument(&args[i], param, in)
		if arg := c.inferArgument(&args[i]); mayStore && param.Kind() == types.KindVar {
			in.lay(param, arg.unnarrowed(), covariant)
		} else {
			in.lay(param, arg.typ, covariant)
		}
	}
	for _, o := range in.overloads {
		in.lay(o.param.Parts()[1], types.Apply(o.arg, in.solved(o.param.Parts()[0])), o.variance)
	}
	return t
}

func (in *inference) mentions(t *types.Type) bool {
	return slices.ContainsFunc(t.FreeVars(), func(name string) bool { return in.unknowns[name] != nil })
}

// replaced is t with a type for each unknown.
func (in *inference) replaced(t *types.Type, by func(*bounds) *types.Type) *types.Type {
	replacements := map[string]*types.Type{}
	for _, name := range t.FreeVars() {
		if b := in.unknowns[name]; b != nil {
			replacements[name] = by(b)
		}
	}
	return types.Substitute(t, replacements)
}

func (in *inference) solved(t *types.Type) *types.Type { return in.replaced(t, (*bounds).solve) }

func (in *inference) erased(t *types.Type) *types.Type {
	return in.replaced(t, func(*bounds) *types.Type { return types.Dyn })
}

// lay finds the bounds that make arg a subtype of param, a supertype, or both.
func (in *inference) lay(param, arg *types.Type, v variance) {
	key := overlay{param, arg, v}
	switch {
	case !in.mentions(param) || in.seen[key]:
	case param.Kind() == types.KindVar:
		in.unknowns[param.Name()].add(arg, v)
	case param.Alias() == types.ListAlias && arg.Alias() == types.ListAlias:
		in.lay(param.Parts()[0], arg.Parts()[0], v)
	case arg == types.Invalid:
		for _, name := range param.FreeVars() {
			in.lay(types.Var(name), arg, invariant)
		}
	default:
		in.seen[key] = true
		in.layCases(param, arg, v)
	}
}

func (in *inference) layCases(param, arg *types.Type, v variance) {
	var bare, others []*types.Type
	for _, wanted := range types.Outline(param) {
		unknowns := slices.DeleteFunc(slices.Clone(wanted.Opaque), func(t *types.Type) bool {
			return t.Kind() != types.KindVar || !in.mentions(t)
		})
		if bare = append(bare, unknowns...); len(unknowns) == 0 {
			others = append(others, in.erased(wanted.Type()))
		}
		for _, constructor := range wanted.Positive {
			for _, given := range types.Outline(arg) {
				in.layConstructor(constructor, given, v)
			}
		}
	}
	if len(bare) == 0 {
		return
	}
	// In `a | #none`, a stands for what the other members leave.
	if arg != types.Dyn {
		arg = types.Minus(arg, types.Upper(types.Union(others...)))
	}
	for _, unknown := range bare {
		if !types.IsEmpty(arg) {
			in.lay(unknown, arg, v)
		}
	}
}

var classOf = map[types.Kind]types.Class{
	types.KindTuple: types.ClassTuple, types.KindRecord: types.ClassRecord, types.KindRef: types.ClassRef,
	types.KindArray: types.ClassArray, types.KindArrow: types.ClassFunction, types.KindForall: types.ClassFunction,
}

func (in *inference) layConstructor(param *types.Type, given types.Case, v variance) {
	if !in.mentions(param) {
		return
	}
	arg := given.Type()
	if len(given.Positive) == 0 && !given.Dyn() || !given.Holds(classOf[param.Kind()]) {
		return
	}
	switch parts := param.Parts(); param.Kind() {
	case types.KindTuple, types.KindRecord:
		in.layProduct(param, arg, v)
	case types.KindArrow:
		in.layArrow(param, arg, v)
	case types.KindForall:
		if types.IsGeneric(arg) {
			arg = types.Instantiate(arg, types.Dyn)
		}
		in.lay(types.Instantiate(param, types.Dyn), arg, v)
	default:
		if len(given.Positive) == 0 {
			in.lay(parts[0], types.Dyn, invariant)
		} else {
			in.lay(parts[0], given.Positive[0].Parts()[0], invariant)
		}
	}
}

func (in *inference) layProduct(param, arg *types.Type, v variance) {
	if arg != types.Dyn && !types.Overlap(arg, in.erased(param)) {
		return
	}
	if param.Kind() == types.KindRecord {
		for _, field := range param.Fields() {
			in.lay(field.Type, settled(fieldOf(arg, field.Name)), v)
		}
		return
	}
	for i, part := range param.Parts() {
		in.lay(part, settled(partOf(arg, len(param.Parts()), i)), v)
	}
}

// settled is Int for `? & Int`, the part of a tested ?, so that a list known to hold integers needs no cast.
func settled(t *types.Type) *types.Type {
	if t.Kind() != types.KindIntersection {
		return t
	}
	if upper := types.Upper(t); slices.Contains(scalarTypes, upper) {
		return upper
	}
	return t
}

var scalarTypes = []*types.Type{types.Int, types.Float, types.Bool, types.Char, types.String}

func (in *inference) layArrow(param, arg *types.Type, v variance) {
	for i := 0; i < maxTypeParameters && types.IsGeneric(arg); i++ {
		arg = types.Instantiate(arg, types.Dyn) // as the cast to an arrow will
	}
	dom, result := types.Dyn, types.Dyn
	switch {
	case arg.Unfold().Kind() == types.KindArrow:
		dom, result = arg.Unfold().Parts()[0], arg.Unfold().Parts()[1]
	case allCases(arg, types.KindArrow):
		in.lay(param.Parts()[0], types.Dom(arg), -v)
		in.overloads = append(in.overloads, overlay{param, arg, v})
		return
	}
	in.lay(param.Parts()[0], dom, -v)
	in.lay(param.Parts()[1], result, v)
}
