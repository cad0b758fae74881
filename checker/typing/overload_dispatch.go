package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// dispatcher writes the code with which an overload chooses the body to run.
type dispatcher struct {
	*checker
	f        function
	whole    *types.Type
	regions  []types.Region
	argument *core.Local
	contest  contest // set if all of the code is guarded
}

// code runs the body of the first region that holds the argument. Shape alone always finds one. Where the types that
// the argument has had must decide, it may be in several, or, if it was only cast to their union, in none.
func (d *dispatcher) code() core.Expr {
	undecided := d.undecided()
	mustCast := len(undecided) > 0 && !d.canShareBody(undecided)
	placed := &core.Local{Name: "placed", Type: types.Bool}
	bodies := make([]core.Expr, len(d.regions))
	for i, region := range d.regions {
		if mustCast && d.isFirstOfItsShape(i) {
			bodies[i] = d.castingCase(region, placed, i > 0)
		} else {
			bodies[i] = d.overloadCase(d.f, d.argument, region, i > 0)
		}
	}
	contested := slices.ContainsFunc(d.regions, func(r types.Region) bool { return r.Contested })
	var code core.Expr
	switch {
	case len(undecided) == 0:
		code = d.choose(d.holds, bodies, nil)
	case mustCast && d.distrusts(): // no value keeps the types that it has had, so every test is by shape already
		code = &core.Let{Var: placed, Value: trueCode, Body: d.choose(d.holds, bodies, nil)}
	case mustCast:
		code = d.chooseOrByShape(bodies, placed)
	default:
		shared := d.overloadCase(d.f, d.argument, merged(undecided), true)
		if !contested && !haveOneShape(undecided) {
			shared, _ = d.guarded(shared)
		}
		code = d.choose(d.holds, bodies, shared)
	}
	if contested {
		d.contest.cases = code
		code, d.contest.site = d.guarded(code)
	}
	return code
}

// choose tests for each region in turn. With nothing to do otherwise, the last needs no test.
func (d *dispatcher) choose(test func(types.Region) core.Expr, bodies []core.Expr, otherwise core.Expr) core.Expr {
	for i, region := range slices.Backward(d.regions) {
		if otherwise == nil {
			otherwise = bodies[i]
		} else {
			otherwise = &core.If{Cond: test(region), Then: bodies[i], Else: otherwise}
		}
	}
	return otherwise
}

// chooseOrByShape sets placed to whether a region holds the argument, and if none does takes the first with its shape.
func (d *dispatcher) chooseOrByShape(bodies []core.Expr, placed *core.Local) core.Expr {
	test := func(region types.Region) core.Expr {
		return &core.If{Cond: placed, Then: d.holds(region), Else: &core.Is{Value: d.argument, Type: region.Dom}}
	}
	isPlaced := d.choose(d.holds, slices.Repeat([]core.Expr{trueCode}, len(d.regions)), falseCode)
	return &core.Let{Var: placed, Value: isPlaced, Body: d.choose(test, bodies, nil)}
}

func (d *dispatcher) isFirstOfItsShape(i int) bool {
	dom := d.regions[i].Dom
	return !dom.IsAlwaysFlat() && !slices.ContainsFunc(d.regions[:i], func(earlier types.Region) bool {
		return types.ShapeWithin(dom, earlier.Dom)
	})
}

// castingCase is the body for a region, which first casts an argument that was not placed in it.
func (d *dispatcher) castingCase(region types.Region, placed *core.Local, again bool) core.Expr {
	want := &expectation{typ: region.Dom, because: "an argument that is in no case of the overload is tried as %[2]s"}
	cast, _ := d.cast(typed{code: d.argument}, d.argument.Type, d.f.Params[0].Pattern.Range(), want)
	argument := &core.Local{Name: d.argument.Name, Type: region.Dom}
	return &core.Let{
		Var: argument, Value: &core.If{Cond: placed, Then: d.argument, Else: cast},
		Body: d.overloadCase(d.f, argument, region, again),
	}
}

func (d *dispatcher) byType() bool {
	return slices.ContainsFunc(d.regions, func(r types.Region) bool { return r.Exact })
}

func (d *dispatcher) holds(region types.Region) core.Expr {
	return &core.Is{Value: d.argument, Type: region.Dom, Exact: !region.Dom.IsAlwaysFlat() && d.byType()}
}

// undecided are the regions whose shape an argument can have without being in any region.
func (d *dispatcher) undecided() []types.Region {
	if !d.byType() {
		return nil
	}
	var flat []*types.Type
	for _, r := range d.regions {
		if r.Dom.IsAlwaysFlat() {
			flat = append(flat, r.Dom)
		}
	}
	decided := types.Upper(types.Union(flat...))
	return slices.DeleteFunc(slices.Clone(d.regions), func(r types.Region) bool { return types.Subtype(r.Dom, decided) })
}

func haveOneShape(regions []types.Region) bool {
	all := merged(regions).Dom
	return !slices.ContainsFunc(regions, func(r types.Region) bool { return !types.ShapeWithin(all, r.Dom) })
}

func merged(regions []types.Region) types.Region {
	var doms, results []*types.Type
	for _, r := range regions {
		doms, results = append(doms, r.Dom), append(results, r.Result)
	}
	return types.Region{Dom: types.Union(doms...), Result: types.Union(results...)}
}

// canShareBody reports whether the body can be checked once for all of the regions, without knowing which it is in.
func (d *dispatcher) canShareBody(regions []types.Region) bool {
	known, forget := len(d.out.Diagnostics), d.tentatively()
	d.overloadCase(d.f, d.argument, merged(regions), true)
	can := len(d.out.Diagnostics) == known
	forget()
	return can
}

// guarded holds the result of code to all that the overload promises for the argument, as any guard to its type does.
func (d *dispatcher) guarded(code core.Expr) (core.Expr, *core.Site) {
	result := merged(d.regions).Result
	source := types.Arrow(d.argument.Type, result)
	if d.skipping || types.Subtype(source, d.whole) {
		return code, nil
	}
	run := d.closure(d.f, &core.Local{Name: "_", Type: types.Any}, code, types.Arrow(types.Any, result))
	want := &expectation{typ: d.whole, because: "an argument's shape does not tell which case of %[2]s it is for"}
	checked := &core.Cast{Value: run.code, Site: d.site(d.f.span, source, want)}
	return &core.Call{Fn: checked, Args: []core.Expr{d.argument}, Pos: d.pos(d.f.span)}, checked.Site
}
