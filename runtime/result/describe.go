package result

import (
	"cmp"
	"errors"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/runtime/cast"
	"seam/runtime/limit"
	"seam/runtime/value"
)

// Describer puts what an engine gives into words and places.
type Describer struct {
	nameOf   func(*checker.File) string
	snapshot *checker.Snapshot
	file     *checker.File
	notation types.Notation
	used     map[*syntax.Item]checker.Item
}

// NewDescriber is for a run of file that used these items.
func NewDescriber(snapshot *checker.Snapshot, file *checker.File, used []checker.Item, nameOf func(*checker.File) string) *Describer {
	d := &Describer{nameOf, snapshot, file, file.Dialect.Notation, make(map[*syntax.Item]checker.Item, len(used))}
	for _, item := range used {
		d.used[item.Syntax] = item
	}
	return d
}

// locate spares a search of the snapshot for the items of the program itself.
func (d *Describer) locate(pos core.Pos) (checker.Location, bool) {
	if item, ok := d.used[pos.Item]; ok {
		return item.Location(pos.Span), true
	}
	return d.snapshot.Locate(pos)
}

// At starts the result of the term or definition at pos.
func (d *Describer) At(pos core.Pos) Result {
	r := Result{Pos: pos}
	if item, ok := d.used[pos.Item]; ok {
		line, _ := item.File.Position(item.Range(item.Syntax.Span).Start)
		if r.Line = line + 1; item.File != d.file {
			r.File = d.nameOf(item.File)
		}
	}
	return r
}

// Value gives r the value of a term of the type t. midLine says that the last line of output has no end yet.
func (d *Describer) Value(r *Result, v value.Value, t *types.Type, midLine bool) {
	r.Value, r.Type = v.Format(d.notation, value.Full), d.notation.Print(t)
	r.Echo = echoes[d.notation](*r, t, midLine)
}

// Failure gives r the blame or the error that an engine failed with.
func (d *Describer) Failure(r *Result, err error) {
	if failure, ok := errors.AsType[value.Failure](err); ok {
		where := failure.Place()
		r.At, r.Calls, r.Depth = d.usersPlace(where), where.Calls, where.Depth
	}
	if blame, ok := errors.AsType[*cast.Blame](err); ok {
		r.Blame = &Blame{Cast: d.cast(blame.Site), Side: blame.Side()}
		r.Blame.Value, r.Blame.Expected = blame.Value.Format(d.notation, value.Brief), d.notation.Print(blame.Expected)
		r.Blame.InWrite = blame.Caller && d.isWrite(blame.At)
		d.moveOutOfLibrary(r.Blame, r.At)
		return
	}
	if passed, ok := errors.AsType[*limit.Error](err); ok {
		r.Limit, err = passed.Kind, passed
	}
	r.Error = cmp.Or(value.Message(err, d.notation), "the program gave up, with an empty message")
}

// isWrite reports whether the operation at a place writes to a store.
func (d *Describer) isWrite(pos core.Pos) (writes bool) {
	item, ok := d.used[pos.Item]
	if !ok {
		return false
	}
	for _, definition := range item.Result.Definitions {
		core.Walk(definition.Value, func(e core.Expr) {
			prim, ok := e.(*core.Prim)
			writes = writes || ok && prim.Pos == pos && (prim.Op == core.RefSet || prim.Op == core.ArraySet)
		})
	}
	return writes
}

// Probe adds what a recorded run knows about a failed probe.
func (d *Describer) Probe(b *Blame, usersCall core.Pos, suspects []*core.Site) {
	d.moveOutOfLibrary(b, usersCall)
	b.Suspects = []Cast{}
	for _, site := range suspects {
		b.Suspects = append(b.Suspects, d.cast(site))
	}
}

// moveOutOfLibrary puts a probe of the standard library at the user's call.
func (d *Describer) moveOutOfLibrary(b *Blame, usersCall core.Pos) {
	probe := b.Site.Written()
	if name := d.LibraryName(probe.Pos); name != "" && probe.IsProbe() && usersCall.Item != nil {
		moved := *probe
		moved.Pos, moved.Origin, moved.Reason = usersCall, probe, "in `"+name+"` "+probe.Reason
		b.Cast = d.cast(&moved)
	}
}

// usersPlace is the innermost place of a failure that is outside the standard library, if there is one.
func (d *Describer) usersPlace(where *value.Where) core.Pos {
	for _, call := range slices.Concat([]Call{{Pos: where.At}}, where.Calls) {
		if at, ok := d.locate(call.Pos); ok && !at.File.Standard {
			return call.Pos
		}
	}
	return core.Pos{}
}

func (d *Describer) cast(site *core.Site) Cast {
	c := Cast{Label: site.Label, Source: d.notation.Print(site.Source), Target: d.notation.Print(site.Target), Probe: site.IsProbe(), Site: site}
	if at, ok := d.locate(site.Pos); ok {
		c.File, c.Range = d.nameOf(at.File), RangeOf(at)
		c.Definition = definitionAt(at)
	}
	return c
}

// definitionAt is the name of the top-level definition that holds a place: the last that starts before it.
func definitionAt(at checker.Location) (name string) {
	item, _ := at.File.ItemAt(at.Start)
	for _, d := range item.Result.Definitions {
		if !d.Hidden && (name == "" || item.Range(d.Span).Start <= at.Start) {
			name = d.Name
		}
	}
	return name
}

// LibraryName is the qualified name of the standard definition that holds a place, and empty for any other place.
func (d *Describer) LibraryName(pos core.Pos) string {
	item := d.used[pos.Item]
	if item.File == nil || !item.File.Standard {
		return ""
	}
	return item.File.Qualifier() + definitionAt(item.Location(pos.Span))
}

// Counts lists casts by how often they ran, and then by their place.
func (d *Describer) Counts(counts map[*core.Site]int64) []CastCount {
	all := []CastCount{}
	for site, count := range counts {
		if count > 0 {
			all = append(all, CastCount{d.cast(site), count})
		}
	}
	slices.SortFunc(all, func(a, b CastCount) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.File, b.File),
			cmp.Compare(a.Range.Line, b.Range.Line), cmp.Compare(a.Range.Column, b.Range.Column), cmp.Compare(a.Label, b.Label))
	})
	return all
}
