package result

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/semantics"
	"seam/runtime/limit"
)

// Comparison is one term under every semantics. As JSON it is the record of `seam compare --json`.
type Comparison struct {
	Line    int      `json:"line"`
	Pos     core.Pos `json:"-"`
	Columns []Column `json:"results"`
	// Groups are in the order of their first members, so the first is that of lazy D.
	Groups []Group `json:"groups"`
}

// Column is the result under one semantics.
type Column struct {
	Semantics semantics.Semantics `json:"semantics"`
	Record    Result              `json:"record"`
}

// Group holds the semantics that print the same, and give one value, blame one place, or fail with one error.
type Group struct {
	Semantics []semantics.Semantics `json:"semantics"`
	Outcome   string                `json:"outcome"`
	// Why says in a line why the group differs from the first.
	Why string `json:"why,omitempty"`
	// Result is that of its first member.
	Result Result `json:"-"`
}

// Compare groups the results of the term at pos, which starts on that line.
func Compare(line int, pos core.Pos, notation types.Notation, columns []Column) Comparison {
	c := Comparison{Line: line, Pos: pos, Columns: columns}
	for _, column := range columns {
		r := column.Record
		i := slices.IndexFunc(c.Groups, func(g Group) bool { return endAlike(g.Result, r) && printAlike(g.Result, r) })
		if i < 0 {
			i, c.Groups = len(c.Groups), append(c.Groups, Group{Outcome: cmp.Or(r.Outcome(), "no failure"), Result: r})
			if i > 0 {
				c.Groups[i].Why = why(columns[0], column, notation)
			}
		}
		c.Groups[i].Semantics = append(c.Groups[i].Semantics, column.Semantics)
	}
	return c
}

// endAlike goes by the place of a label too, since each item has an ℓ1 and a t1 of its own.
func endAlike(a, b Result) bool {
	return a.Outcome() == b.Outcome() && (a.Blame == nil || b.Blame != nil && a.Blame.Site.Pos == b.Blame.Site.Pos)
}

// timing is what Grift's timer prints, which no two runs agree on.
var timing = regexp.MustCompile(`time \(sec\): [0-9.]+`)

func printAlike(a, b Result) bool {
	return a.Output == b.Output || timing.ReplaceAllString(a.Output, "") == timing.ReplaceAllString(b.Output, "")
}

// why says what the other does that the first does not, and then the rule in which it differs.
func why(first, other Column, notation types.Notation) string {
	a, b := first.Record, other.Record
	var contrast string
	switch {
	case b.Limit != limit.None:
		return "this run was stopped, so what the semantics gives is not known"
	case a.Limit != limit.None:
		return "this run was not stopped, as that of " + first.Semantics.String() + " was"
	case endAlike(a, b) && b.Failed():
		contrast = "it fails at another time"
	case endAlike(a, b):
		contrast = "it prints something else"
	case !a.Failed() && !b.Failed():
		contrast = "the value differs"
	case !a.Failed():
		contrast = "it fails where " + first.Semantics.String() + " does not"
	case a.Blame == nil:
		contrast = "it does not reach that error"
	case b.Blame == nil:
		contrast = a.Blame.Label + " is not blamed"
	case b.Blame.Site.IsProbe():
		contrast = "a probe is blamed, not " + a.Blame.Label
	default:
		contrast = "another cast is blamed"
	}
	return contrast + ": " + strings.ReplaceAll(other.Semantics.Summary(), "?", notation.Print(types.Dyn))
}
