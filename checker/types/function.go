package types

import "slices"

// arrows are the case's positive arrows.
func (c Case) arrows() []*Type {
	if len(c.Positive) == 0 || c.Positive[0].kind != KindArrow {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.Positive), func(t *Type) bool { return t.kind != KindArrow })
}

// Dom holds what every function of type f accepts. It is Never if f holds a value not known to be a function.
func Dom(f *Type) *Type {
	if f = f.Unfold(); f.kind == KindArrow {
		return f.parts[0]
	}
	var doms []*Type
	for _, c := range Cases(f) {
		doms = append(doms, Union(partsAt(c.arrows(), 0)...))
	}
	return Intersect(doms...)
}

func partsAt(atoms []*Type, i int) []*Type {
	parts := make([]*Type, len(atoms))
	for j, atom := range atoms {
		parts[j] = atom.parts[i]
	}
	return parts
}

// Apply is f ∘ arg: what a function of type f returns for an argument of type arg, once that is cast to
// Dom(f). Where arg's ?s decide between the arrows of an overload, the result is as uncertain.
func Apply(f, arg *Type) *Type {
	if f = f.Unfold(); f.kind == KindArrow {
		return f.parts[1]
	}
	var results []*Type
	for _, c := range Cases(f) {
		possible := resultsFor(c.arrows(), arg)
		if len(possible) > 1 && arg.HasDyn() {
			certain := Union(resultsFor(c.arrows(), Lower(arg))...)
			possible = []*Type{certain, Intersect(Dyn, Minus(Union(possible...), Lower(certain)))}
		}
		if c.Dyn() && len(Cases(f)) > 1 { // the ? may rule this alternative out
			possible = []*Type{Intersect(Dyn, Union(possible...))}
		}
		results = append(results, possible...)
	}
	return Union(results...)
}

// resultsFor gives one result for each way in which arg meets the arrows' domains.
func resultsFor(arrows []*Type, arg *Type) []*Type {
	if len(arrows) == 1 {
		return partsAt(arrows, 1)
	}
	var results []*Type
	flat := slices.DeleteFunc(slices.Clone(arrows), func(a *Type) bool { return !a.parts[0].IsFlat() })
	for _, r := range split(arg, flat) {
		for _, c := range Cases(r.Dom) {
			if result := resultForCase(arrows, r.arrows, c.Type()); result != nil {
				results = append(results, result)
			}
		}
	}
	return distinct(results)
}

// resultForCase adds to the arrows that surely apply those whose domains have functions or stores in them.
func resultForCase(arrows, sure []*Type, arg *Type) *Type {
	var possible []*Type
	for _, arrow := range arrows {
		switch dom := arrow.parts[0]; {
		case dom.IsFlat():
		case Subtype(arg, dom):
			sure = append(slices.Clip(sure), arrow)
		case Overlap(arg, dom) || !MustFail(arg, dom):
			possible = append(possible, arrow)
		}
	}
	var result *Type
	switch {
	case len(sure) > 0:
		result = Intersect(partsAt(sure, 1)...)
	case len(possible) > 0:
		result = Union(partsAt(possible, 1)...)
	}
	if arg.HasDyn() && len(possible) > 0 && len(distinct(partsAt(slices.Concat(sure, possible), 1))) > 1 {
		return Intersect(Dyn, result) // a more precise argument would have chosen
	}
	return result
}

// IsGeneric reports whether t holds generics and nothing else.
func IsGeneric(t *Type) bool {
	cases := Cases(t)
	return len(cases) > 0 && !slices.ContainsFunc(cases, func(c Case) bool {
		return len(c.Positive) == 0 || c.Positive[0].kind != KindForall
	})
}

// Instantiate is the type of a generic of type t at arg.
func Instantiate(t, arg *Type) *Type {
	if t = t.Unfold(); t.kind == KindForall {
		return t.open(arg)
	}
	var results []*Type
	for _, c := range Cases(t) {
		var bodies []*Type
		for _, atom := range c.Positive {
			if atom.kind == KindForall {
				bodies = append(bodies, atom.open(arg))
			}
		}
		results = append(results, Intersect(bodies...))
	}
	return Union(results...)
}
