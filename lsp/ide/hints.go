package ide

import (
	"cmp"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/types"
	"seam/checker/typing"
	"seam/elaborate/semantics"
	"seam/runtime/report"
)

// CastFilter says which casts get a hint.
type CastFilter uint8

// The filters.
const (
	AllCasts CastFilter = iota
	UnsafeCasts
	NoCasts
)

// HintStyle says how much room hints take.
type HintStyle uint8

// The styles.
const (
	Compact HintStyle = iota // only a cast that can be blamed takes room
	Full
)

// typeWidth is how many characters a type may take in each style.
var typeWidth = map[HintStyle]int{Compact: 14, Full: 28}

// HintOptions says which hints to show.
type HintOptions struct {
	Style   HintStyle
	Casts   CastFilter
	Types   bool // inferred result types and type arguments
	Extents bool // where a cast on a compound expression starts
}

// HintKind says what a hint shows.
type HintKind uint8

// The kinds of hint.
const (
	TypeArgumentsHint HintKind = iota
	SafeCastHint
	UnsafeCastHint
	CountHint
	ResultTypeHint
	OutcomeHint
)

// Hint is a label to show between two characters. Several may stand at one offset.
type Hint struct {
	Offset  int
	Kind    HintKind
	Label   string
	Tooltip Text
	Link    *checker.Location // where a click leads, if anywhere
	Insert  string            // what to write at Offset to make the hint part of the program, if anything
}

// HintSource is all that hints depend on.
type HintSource struct {
	Snapshot  *checker.Snapshot
	Outcomes  Outcomes
	Verdicts  *Verdicts
	Semantics semantics.Semantics
	Options   HintOptions
}

// shortType cuts a printed type to fit in a hint: between words if it can, and closing its brackets.
func shortType(text string, width int) string {
	short := report.Abridge(text, width)
	if short == text {
		return text
	}
	short = strings.TrimSuffix(short, "…")
	if space := strings.LastIndexByte(short, ' '); space > 0 {
		short = short[:space+1]
	}
	closers := ""
	for _, r := range short {
		if i := strings.IndexRune("([{", r); i >= 0 {
			closers = ")]}"[i:i+1] + closers
		} else {
			closers = strings.TrimPrefix(closers, string(r))
		}
	}
	return short + "…" + closers
}

// Hints lists the hints from the start to the end of a range, both included, in the order to show them.
func (source HintSource) Hints(f *checker.File, within checker.Range) []Hint {
	h := hinter{HintSource: source, file: f, within: within, counts: source.Outcomes.castCounts(source.Snapshot, f)}
	for item := range f.ItemsIn(within.Start, within.End) {
		// Work on a type may pass its limit; the item then goes without the rest of its hints.
		_ = types.Bounded(func() {
			h.inferredTypes(item)
			h.casts(item)
		})
	}
	h.outcomes()
	slices.SortStableFunc(h.hints, func(a, b Hint) int {
		return cmp.Or(cmp.Compare(a.Offset, b.Offset), cmp.Compare(a.rank(), b.rank()))
	})
	return h.hints
}

// rank orders hints at one offset. Those of casts keep the order in which they were added.
func (h Hint) rank() HintKind {
	if h.Kind == UnsafeCastHint || h.Kind == CountHint {
		return SafeCastHint
	}
	return h.Kind
}

type hinter struct {
	HintSource
	file   *checker.File
	within checker.Range
	counts castCounts
	hints  []Hint
}

func (h *hinter) shows(offset int) bool { return h.within.Start <= offset && offset <= h.within.End }

// dynamicFields finds the type of each field that has the type ?.
var dynamicFields = strings.NewReplacer(" : ?,", ",", " : ?}", "}")

// short fits a printed type to the style. The compact one gives a field of type ? by its name alone.
func (h *hinter) short(text string) string {
	if h.Options.Style == Compact {
		text = dynamicFields.Replace(text)
	}
	return shortType(text, typeWidth[h.Options.Style])
}

func (h *hinter) add(hint Hint) { h.hints = append(h.hints, hint) }

func (h *hinter) inferredTypes(item checker.Item) {
	for _, inferred := range item.Result.Hints {
		if h.Options.Types && h.shows(item.Offset+inferred.Offset) {
			h.inferredType(item, inferred)
		}
	}
}

func (h *hinter) inferredType(item checker.Item, inferred typing.TypeHint) {
	hint := Hint{Offset: item.Offset + inferred.Offset, Kind: TypeArgumentsHint}
	shown, open, end, what := inferred.Args, "[", "]", "The type arguments, inferred."
	if inferred.Result != nil {
		hint.Kind = ResultTypeHint
		shown, open, end, what = []*types.Type{inferred.Result}, " : ", "", "The result type, inferred."
	}
	unknown := inferred.Result == types.Dyn || h.Options.Style == Compact && slices.Contains(inferred.Args, types.Dyn)
	if unknown || slices.ContainsFunc(shown, (*types.Type).HasInvalid) {
		return
	}
	var short, full, written []string
	for _, t := range shown {
		text := h.file.Dialect.Notation.Print(t)
		short, full = append(short, h.short(text)), append(full, text)
		if canWrite(h.file, t, text) {
			written = append(written, text)
		}
	}
	enclose := func(parts []string) string { return open + strings.Join(parts, ", ") + end }
	if hint.Label = enclose(short); inferred.Result != nil {
		hint.Label = "→ " + short[0] // a colon would seem to give the last parameter this type
	}
	hint.Tooltip = Text{code(h.file, strings.Join(full, ", ")), Prose(what)}
	if len(written) == len(shown) {
		hint.Insert = enclose(written)
	}
	h.add(hint)
}

func code(f *checker.File, source string) Code { return Code{f.Dialect.Language, source} }
