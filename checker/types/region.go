package types

import "slices"

const maxRegions = 512

// Region is a part of an overload's domain to all of which the same arrows apply.
type Region struct {
	Dom, Result *Type
	// Exact says that shape alone cannot tell this region's values from a later region's.
	Exact bool
	// Contested says that one of its values may also pass for the argument of an arrow that promises something
	// else: an array that has had two types or was cast to their union, or anything at all if the domains are a and ~a and a is ?.
	Contested bool
	arrows    []*Type
	missed    []*Type // the domains with variables that its values are not in
}

// Regions splits the domain of an intersection of arrows; the first region that holds a value decides its
// result. It is nil when t is no such intersection.
func Regions(t *Type) []Region {
	cases := Outline(t)
	if len(cases) != 1 || len(cases[0].arrows()) < 2 {
		return nil
	}
	arrows := cases[0].arrows()
	regions := slices.DeleteFunc(split(Any, arrows), func(r Region) bool { return len(r.arrows) == 0 })
	for i := range regions {
		regions[i].Result = Intersect(partsAt(regions[i].arrows, 1)...)
	}
	regions = withoutAccidents(regions)
	blurred := cases[0].Promises()[len(arrows):]
	for i := range regions {
		r := &regions[i]
		r.Exact = !r.Dom.IsAlwaysFlat() &&
			slices.ContainsFunc(regions[i+1:], func(later Region) bool { return r.sharesStructure(later.Dom) })
		r.Contested = slices.ContainsFunc(arrows, func(arrow *Type) bool { return r.isContestedBy(arrow, regions[:i]) }) ||
			slices.ContainsFunc(blurred, func(arrow *Type) bool { return r.isContestedBy(arrow, nil) })
	}
	return regions
}

// withoutAccidents drops the regions that only some instance has and for which no body could be written, if others
// hold their values: a & ~a, or Ref(a) & Ref(Int) with no result.
func withoutAccidents(regions []Region) []Region {
	for i, r := range slices.Backward(slices.Clone(regions)) {
		if len(r.Dom.free) > 0 && (isStaticallyEmpty(r.Dom) || r.Dom.has(hasStore|hasForall) && IsEmpty(r.Result)) {
			if others := slices.Delete(slices.Clone(regions), i, i+1); Subtype(r.Dom, domainOf(others)) {
				regions = others
			}
		}
	}
	return regions
}

func domainOf(regions []Region) *Type {
	doms := make([]*Type, len(regions))
	for i, r := range regions {
		doms[i] = r.Dom
	}
	return or(doms...)
}

func (r *Region) isContestedBy(arrow *Type, earlier []Region) bool {
	dom := arrow.parts[0]
	if slices.Contains(r.arrows, arrow) || !shapesMeet(r.Dom, dom) || Subtype(r.Result, arrow.parts[1]) {
		return false
	}
	// Only an intersection of plain arrows keeps the values that have had both types, for an earlier region to take.
	isLossy := func(t *Type) bool { return t.has(hasStore|hasForall) || t.has(hasNegation) && !t.IsFlat() }
	losesValues := isLossy(r.Dom) || isLossy(dom) || len(dom.free) > 0
	return losesValues && r.sharesStructure(dom) || !Subtype(and(r.Dom, dom), domainOf(earlier))
}

// sharesStructure reports whether something other than a constant may have its shape in both the region and dom.
func (r *Region) sharesStructure(dom *Type) bool {
	return shapesMeet(and(r.Dom, ofClass(classStructured)), dom)
}

// shapesMeet reports whether some value may have its shape in both types.
func shapesMeet(s, t *Type) bool {
	return (!s.IsFlat() || !t.IsFlat() || !plainlyDisjoint(s, t)) && !within(and(s, t), shape, Never, shape)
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
			if inside := r.notMissed(Intersect(r.Dom, dom)); inside != Never || len(r.missed) == 0 {
				next = append(next, Region{Dom: inside, arrows: append(slices.Clip(r.arrows), arrow), missed: r.missed})
			}
			if dom.IsFlat() {
				if len(dom.free) > 0 {
					r.missed = append(slices.Clip(r.missed), Upper(dom))
				}
				r.Dom = r.notMissed(Minus(r.Dom, Upper(dom)))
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

// notMissed is t without the cases in a domain that the region missed. What failed a test for a is not in a & ~a.
func (r *Region) notMissed(t *Type) *Type {
	if len(r.missed) == 0 {
		return t
	}
	var kept []*Type
	for _, c := range Outline(t) {
		if !Subtype(c.Type(), or(r.missed...)) {
			kept = append(kept, c.Type())
		}
	}
	if len(kept) == len(Outline(t)) {
		return t
	}
	return Union(kept...)
}
