package types

import "slices"

const maxRegions = 512

// arrows are the case's positive arrows.
func (c Case) arrows() []*Type {
	if len(c.Positive) == 0 || c.Positive[0].kind != KindArrow {
		return nil
	}
	return c.Positive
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

// Region is a part of an overload's domain to all of which the same arrows apply.
type Region struct {
	Dom, Result *Type
	// Exact says that shape alone cannot tell this region's values from a later region's.
	Exact  bool
	arrows []*Type
}

// Regions splits the domain of an intersection of arrows; the first region that holds a value decides its
// result. It is nil when t is no such intersection.
func Regions(t *Type) []Region {
	cases := Cases(t)
	if len(cases) != 1 || len(cases[0].arrows()) < 2 {
		return nil
	}
	regions := slices.DeleteFunc(split(Any, cases[0].arrows()), func(r Region) bool { return len(r.arrows) == 0 })
	for i := range regions {
		r := &regions[i]
		r.Result = Intersect(partsAt(r.arrows, 1)...)
		r.Exact = !r.Dom.IsFlat() &&
			slices.ContainsFunc(regions[i+1:], func(later Region) bool { return !MustFail(r.Dom, later.Dom) })
	}
	return regions
}

// split divides whole by the arrows' domains. What is outside a domain with functions in it has no useful
// type, so such a region keeps the whole, and comes after the one inside.
func split(whole *Type, arrows []*Type) []Region {
	regions := []Region{{Dom: whole}}
	for _, arrow := range arrows {
		dom := arrow.parts[0]
		var next []Region
		for _, r := range regions {
			if !Overlap(r.Dom, dom) {
				next = append(next, r)
				continue
			}
			next = append(next, Region{Dom: Intersect(r.Dom, dom), arrows: append(slices.Clip(r.arrows), arrow)})
			if dom.IsFlat() {
				r.Dom = Minus(r.Dom, Upper(dom))
			}
			if !IsEmpty(r.Dom) && !Subtype(r.Dom, dom) {
				next = append(next, r)
			}
		}
		if regions = next; len(regions) > maxRegions+len(arrows) {
			panic(tooComplex{})
		}
	}
	return regions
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
