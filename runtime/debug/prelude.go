package debug

import (
	"sort"

	"seam/checker/syntax"
	"seam/runtime/record"
)

// prelude is a parameter or a `when`: what runs there comes before the names of its patterns have their values.
type prelude struct {
	syntax.Span
	body syntax.Span
}

// preludesOf lists those of an item in source order. None lies in another.
func preludesOf(item *syntax.Item) (preludes []prelude) {
	parameters := func(params []*syntax.Param, body syntax.Expr) {
		for _, param := range params {
			preludes = append(preludes, prelude{param.Span, body.Range()})
		}
	}
	syntax.Inspect(item.Decl, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Bind:
			parameters(node.Params, node.Value)
		case *syntax.Fun:
			parameters(node.Params, node.Body)
		case *syntax.Arm:
			if node.Guard != nil && !bindsNames(node.Guard) {
				preludes = append(preludes, prelude{node.Guard.Range(), node.Body.Range()})
			}
		}
		return true
	})
	return preludes
}

func bindsNames(e syntax.Expr) (binds bool) {
	syntax.Inspect(e, func(node syntax.Node) bool {
		switch node.(type) {
		case *syntax.Bind, *syntax.Fun, *syntax.Arm:
			binds = true
		}
		return !binds
	})
	return binds
}

func inside(inner, outer syntax.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}

// markEarly finds the places in preludes, and has each function start after its own.
func markEarly(places []place) {
	known := map[*syntax.Item][]prelude{}
	for i := range places {
		at := &places[i]
		preludes, seen := known[at.Pos.Item]
		if !seen {
			preludes = preludesOf(at.Pos.Item)
			known[at.Pos.Item] = preludes
		}
		n := sort.Search(len(preludes), func(n int) bool { return preludes[n].Start > at.Pos.Span.Start }) - 1
		if n >= 0 && inside(at.Pos.Span, preludes[n].Span) {
			at.early = at.Kind != record.Entry || moveEntry(at, places[i+1:], preludes[n].body)
		}
	}
}

// moveEntry fails if the body starts with no statement, as when it is just a name.
func moveEntry(entry *place, later []place, body syntax.Span) (moved bool) {
	for i := range later {
		switch at := &later[i]; {
		case at.Pos.Item != entry.Pos.Item || at.Kind == record.Entry:
			return false
		case at.Kind == record.Statement && inside(at.Pos.Span, body):
			at.Kind, at.Function, entry.Kind = record.Entry, entry.Function, record.Statement
			return true
		}
	}
	return false
}
