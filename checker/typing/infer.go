package typing

import (
	"slices"
	"strconv"

	"seam/checker/types"
)

// maxTypeParameters bounds the foralls that are opened for one argument.
const maxTypeParameters = 1000

// variance says which way a parameter's type must relate to an argument's.
type variance int8

const (
	contravariant variance = iota - 1
	invariant
	covariant
)

// bounds are what the arguments say of one type argument.
type bounds struct{ lower, upper, exact []*types.Type }

// inference finds type arguments by laying the parameters' types over the arguments'. It only proposes: the
// arguments are then checked against the result like any others.
type inference struct {
	unknowns map[string]*bounds
	seen     map[overlay]bool
	// overloads are the overloaded arguments, whose results depend on what the others decide.
	overloads []overlay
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
		name := "%" + strconv.Itoa(len(order))
		order = append(order, &bounds{})
		in.unknowns[name], t = order[len(order)-1], types.Instantiate(t, types.Var(name))
	}
	for i := 0; i < len(args) && args[i].written == nil && allCases(t, types.KindArrow); i++ {
		if param := types.Dom(t); in.mentions(param) {
			in.lay(param, c.inferArgument(&args[i]).typ, covariant)
		}
		t = types.Apply(t, types.Dom(t))
	}
	for _, o := range in.overloads {
		in.lay(o.param.Parts()[1], types.Apply(o.arg, in.solved(o.param.Parts()[0])), o.variance)
	}
	// The type arguments of a primitive are of no interest: fst is a projection.
	hint, shown := TypeHint{Offset: k.span.End}, k.primitive == nil
	for _, b := range order {
		solution := b.solve()
		if !t.IsFlat() && len(b.exact)+len(b.upper) == 0 {
			solution = roomFor(solution) // the result may hold a store of it
		}
		hint.Args = append(hint.Args, solution)
		c.addType(k, solution, k.span)
	}
	if shown {
		c.noteHint(hint)
	}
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
	for _, wanted := range types.Cases(param) {
		unknowns := slices.DeleteFunc(slices.Clone(wanted.Opaque), func(t *types.Type) bool {
			return t.Kind() != types.KindVar || !in.mentions(t)
		})
		if bare = append(bare, unknowns...); len(unknowns) == 0 {
			others = append(others, in.erased(wanted.Type()))
		}
		for _, constructor := range wanted.Positive {
			for _, given := range types.Cases(arg) {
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

func (in *inference) layConstructor(param *types.Type, given types.Case, v variance) {
	if !in.mentions(param) {
		return
	}
	arg := given.Type()
	if len(given.Positive) == 0 && !given.Dyn() {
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
		} else if given.Positive[0].Kind() == param.Kind() {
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
			in.lay(field.Type, fieldOf(arg, field.Name), v)
		}
		return
	}
	for i, part := range param.Parts() {
		in.lay(part, partOf(arg, len(param.Parts()), i), v)
	}
}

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

func (b *bounds) add(t *types.Type, v variance) {
	list := &b.exact
	switch {
	case t.HasInvalid():
		b.exact = []*types.Type{types.Invalid}
		return
	case v == covariant:
		list = &b.lower
	case v == contravariant:
		list = &b.upper
	}
	if len(*list) == 0 || (*list)[len(*list)-1] != t {
		*list = append(*list, t)
	}
}

// solve takes the least type that the bounds allow. Of two bounds that differ in precision it takes the less
// precise, whose casts cannot fail where the program would have worked.
func (b *bounds) solve() *types.Type {
	if len(b.exact) > 0 {
		return b.exact[max(0, slices.IndexFunc(b.exact, (*types.Type).HasDyn))]
	}
	known := slices.DeleteFunc(slices.Clone(b.upper), func(t *types.Type) bool { return t == types.Dyn })
	if len(b.lower) == 0 && len(known) == 0 {
		return types.Dyn
	}
	upper := types.Intersect(known...)
	if len(b.lower) == 0 {
		return upper
	}
	lower := leastPrecise(b.lower)
	switch {
	case len(known) == 0:
		return lower
	case types.Subtype(upper, lower) && !types.IsEmpty(upper):
		return upper // the same under a better name, or else a literal's base type is too wide
	case !types.Fits(lower, upper) && !types.IsEmpty(upper):
		return upper // so that the error is on the value, not on the function
	}
	return lower
}

// leastPrecise is the union of types, less those that another says with ?s.
func leastPrecise(all []*types.Type) *types.Type {
	if slices.Contains(all, types.Dyn) {
		return types.Dyn
	}
	if i := slices.IndexFunc(all, (*types.Type).HasDyn); i >= 0 {
		loose := all[i]
		all = slices.DeleteFunc(slices.Clone(all), func(t *types.Type) bool {
			return t != loose && types.Fits(t, loose) && types.Safe(t, loose, false)
		})
	}
	return union(slices.Clone(all)...)
}
