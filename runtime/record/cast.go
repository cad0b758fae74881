package record

import (
	"cmp"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/value"
)

func (b *block) cast(e *core.Cast) operand {
	r, v, site, untold := b.Recorder, b.eval(e.Value), e.Site.Written(), b.library || e.Site.Kind != core.CastSite
	trail := b.ask(func(args []value.Value) *trail {
		if r.flight = (flight{value: args[0], trail: r.trailOf(args[1])}); untold {
			return r.flight.trail
		}
		return r.afterCast(r.flight.trail, site, args[0].Kind())
	}, v.value, v.trail)
	if site.Kind != core.OperandTest {
		b.point(Point{Kind: Cast, Pos: site.Pos, Site: site}, v.value)
	}
	b.suspectCast(site, v.value)
	result := b.name(&core.Cast{Value: v.value, Site: e.Site})
	b.suspectCopy(result, v.value)
	return operand{result, trail}
}

// pend notes a cast around a tail call.
func (b *block) pend(site *core.Site) {
	b.suspectPending(site)
	if r := b.Recorder; !b.library && site.Kind == core.CastSite {
		b.follow(func([]value.Value) { r.top().pending = r.top().pending.then(site) })
		b.point(Point{Kind: Cast, Pos: site.Pos, Site: site, Pends: true}, unit)
	}
}

func (r *Recorder) afterCast(t *trail, site *core.Site, kind value.Kind) *trail {
	past := t.past.then(site)
	if site.Target == types.Dyn || kind != value.KindFunction && kind != value.KindRef && kind != value.KindArray {
		return t.with(past)
	}
	return &trail{past: past, guards: cmp.Or(t.guards, r.none).then(site), parts: t.parts}
}
