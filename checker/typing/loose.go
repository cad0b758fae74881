package typing

import (
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
)

// loosen is the loose view of a type of which a use may take any part.
func loosen(t *types.Type) *types.Type {
	return attempt(func() *types.Type { return types.Intersect(types.Dyn, t) })
}

// looseChoice is the loose view of a value of type whole that is one of the members.
func looseChoice(whole *types.Type, members []typed) *types.Type {
	members = slices.DeleteFunc(slices.Clone(members), func(m typed) bool { return m.typ == types.Never })
	if len(members) == 0 || whole.HasInvalid() {
		return nil
	}
	first := members[0]
	if !slices.ContainsFunc(members, func(m typed) bool { return m.typ != first.typ || m.loose != first.loose }) {
		return first.loose
	}
	if richer := withRicherRecords(typesAt(members, baseTypes)); richer != nil {
		return loosen(richer)
	}
	if slices.ContainsFunc(members, func(m typed) bool { return m.typ == whole && m.loose == nil }) {
		return nil // the others add nothing to a type that was written
	}
	return loosen(whole)
}

// maxCompared bounds the members of a union that are compared pairwise.
const maxCompared = 8

// withRicherRecords is the union of the members without the records that would hide another's fields, as
// `{x : Int}` does those of `{x : Int, y : Int}`. It is nil if there are none.
func withRicherRecords(members []*types.Type) *types.Type {
	if !slices.ContainsFunc(members, func(t *types.Type) bool { return t.Kind() == types.KindRecord }) {
		return nil
	}
	members = mergeBy(members, func(t *types.Type) *types.Type { return t }, nil)
	if len(members) > maxCompared {
		return nil
	}
	kept := slices.DeleteFunc(slices.Clone(members), func(t *types.Type) bool {
		return t.Kind() == types.KindRecord && slices.ContainsFunc(members, func(other *types.Type) bool {
			return other.Kind() == types.KindRecord && len(other.Parts()) > len(t.Parts()) && types.Subtype(other, t)
		})
	})
	if len(kept) == len(members) {
		return nil
	}
	return types.Union(kept...)
}

// looseList is the loose view of a list literal, which is known not to be empty.
func looseList(element *types.Type, length int) *types.Type {
	t := types.Nil
	if length > maxCompared {
		length, t = 1, loosen(types.List(element))
	}
	for i := 0; i < length && t != nil; i++ {
		t = types.Tuple(element, t)
	}
	return t
}

// partFits reports whether v has a union that no annotation wrote, of which a part fits the target.
func (v typed) partFits(target *types.Type) bool {
	if v.loose == nil {
		return false
	}
	t := v.withLiterals(v.loose)
	// Fits alone would miss a generic under a ?, which shares no value with the arrow that it can be cast to.
	isBinding := func(part types.Case) bool { return !part.Dyn() }
	if !types.Fits(t, target) && (!t.HasForall() || slices.ContainsFunc(types.Outline(t), isBinding)) {
		return false
	}
	return v.hasLoosePart(func(part *types.Type) bool { return types.Fits(part, target) })
}

func (v typed) hasLoosePart(wanted func(*types.Type) bool) bool {
	return v.loose != nil && slices.ContainsFunc(types.Outline(v.withLiterals(v.loose)), func(part types.Case) bool { return wanted(knownOf(part)) })
}

// knownOf is a case with its ? moved inside its constructor. Outside, it would let a record have any field and
// a function any type.
func knownOf(part types.Case) *types.Type {
	if !part.Dyn() || len(part.Positive) == 0 {
		return part.Type()
	}
	switch t := part.Positive[0]; t.Kind() {
	case types.KindRecord:
		fields := t.Fields()
		for i := range fields {
			fields[i].Type = part.PartType(fields[i].Type)
		}
		return types.Record(fields)
	case types.KindTuple:
		parts := slices.Clone(t.Parts())
		for i := range parts {
			parts[i] = part.PartType(parts[i])
		}
		return types.Tuple(parts...)
	case types.KindArrow:
		if len(part.Positive) == 1 {
			return types.Arrow(t.Parts()[0], part.PartType(t.Parts()[1]))
		}
	}
	return types.Intersect(part.Positive...)
}

// looseInstance is the loose view of the generic f at the type arguments that `in` found for its body, or nil.
// One is loose if it joins several types, or if the arguments' views would have given another.
func (c *checker) looseInstance(f typed, body *types.Type, in *inference, args []argument, solutions []*types.Type) *types.Type {
	again := in
	if slices.ContainsFunc(args, func(arg argument) bool { return arg.value != nil && arg.value.views != views{} }) {
		again, args = in.afresh(), slices.Clone(args)
		for i, arg := range args {
			if arg.value != nil {
				args[i].value = &typed{typ: arg.value.loosest()}
			}
		}
		c.layArguments(again, body, args, room{})
	}
	solutions, isLoose := slices.Clone(solutions), false
	for i, t := range solutions {
		first, second := in.unknowns[unknownName(i)], again.unknowns[unknownName(i)]
		joins := len(first.exact) == 0 && len(first.lower) > 1 && !slices.Contains(first.lower, t)
		if t != types.Dyn && (joins || first != second && first.solve() != second.solve()) {
			solutions[i], isLoose = types.Intersect(types.Dyn, t), true
		}
	}
	if !isLoose {
		return nil
	}
	t := f.loosest()
	for _, solution := range solutions {
		t = types.Instantiate(t, solution)
	}
	return t
}

// loosenArgument lets a function be cast to dom where a part of it takes only a part of k's type argument, and no
// annotation wrote either union.
func (k *call) loosenArgument(arg *argument, dom *types.Type) {
	v := arg.value
	if v == nil || v.loose == nil || k.loose == nil || !allCases(dom, types.KindArrow) || v.suits(k.typ) || !v.suits(k.loose) {
		return
	}
	takesSome := func(f *types.Type) bool {
		return allCases(f, types.KindArrow) && types.Overlap(types.Dom(f), types.Dom(dom))
	}
	if v.hasLoosePart(takesSome) {
		arg.value = new(*v)
		arg.value.loose = loosen(dom)
	}
}

// branchFits is how the branches of a choice fit its place, to which each is cast on its own.
type branchFits struct {
	some bool
	// misfits are the places, among the diagnostics, of the errors of the branches that have no value that fits.
	misfits []int
}

// overBranches is the expectation for e if that is a choice whose type no annotation gives. Once it has been
// checked, finish makes warnings of its branches' errors if another branch fits, as the union would have in part.
func (c *checker) overBranches(e syntax.Expr, want *expectation) (_ *expectation, finish func()) {
	if want == nil || want.branches != nil || want.declared || want.ascribed || !hasBranches(e) || !c.dialect.passesTypesDown || c.arrow != nil {
		return want, func() {}
	}
	fits, over := &branchFits{}, *want
	over.branches = fits
	return &over, func() {
		for _, i := range fits.misfits {
			if d := &c.out.Diagnostics[i]; fits.some {
				d.Severity, d.Code, d.Message = Warning, codeCastFails, castFails+d.Message
				d.Misspelling = nil
			}
		}
	}
}

// hasBranches reports whether an expected type goes down through e.
func hasBranches(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.If:
		return e.Else != nil
	case *syntax.Match, *syntax.Let, *syntax.Sequence:
		return true
	}
	return false
}

func (want *expectation) noteBranch(e syntax.Expr, v typed) {
	if want != nil && want.branches != nil && !want.branches.some && !hasBranches(e) && v.typ != types.Never {
		source, _ := v.sourceFor(want.typ)
		want.branches.some = source != nil
	}
}
