package semantics

import (
	"slices"

	"seam/checker/core"
	"seam/checker/types"
)

// Under monotonic a store has one element type at run time, and is never guarded. A cast to Ref(T) gives the store
// the Meet of that type and T, and casts its contents to the meet. So code whose types have no ? reads and writes
// with no test. Any other read is cast to the reader's type, and any other write to the store's. All else is lazy D.
var monotonic = rules{
	name:    "monotonic",
	summary: "a cast makes a store's own type more precise for good, and never guards it",
	source:  "Siek, Vitousek, Cimini, Tobin-Hochstadt and Garcia 2015; Grift",
	refines: true,
	probing: core.ProbeStores,
	safe: func(source, target *types.Type) bool {
		return !hasStore(target) && safeUnderD(source, target) && (target == types.Dyn || !hasStore(source)) || forgets(source, target)
	},
	note: monotonicNote,
}

// forgets reports whether target is a store whose element type is no more precise than that of source.
func forgets(source, target *types.Type) bool {
	source, target = source.Unfold(), target.Unfold()
	if !isStore(source) || source.Kind() != target.Kind() {
		return false
	}
	meet, ok := Meet(source.Parts()[0], target.Parts()[0])
	return ok && meet == source.Parts()[0]
}

func monotonicNote(site *core.Site) string {
	switch {
	case site.Kind == core.ReadProbe:
		return "The store's own type may be more precise, so what is read is cast to the reader's type."
	case site.Kind == core.WriteProbe:
		return "The store's own type may be more precise, so what is written is cast to that type."
	case isStore(site.Target.Unfold()):
		return "A refinement: it gives the store the meet of its own element type and the target's, and casts its contents to that."
	}
	return ""
}

func isStore(t *types.Type) bool { return t.Kind() == types.KindRef || t.Kind() == types.KindArray }

// hasStore reports whether a store may occur in t.
func hasStore(t *types.Type) bool {
	return reaches(t, map[*types.Type]bool{}, func(part *types.Type) bool { return isStore(part) || part.Kind() == types.KindVar })
}

// reaches reports whether t, or a type at any depth inside it, is wanted.
func reaches(t *types.Type, seen map[*types.Type]bool, wanted func(*types.Type) bool) bool {
	if t = t.Unfold(); seen[t] {
		return false
	}
	seen[t] = true
	return wanted(t) || slices.ContainsFunc(t.Parts(), func(part *types.Type) bool { return reaches(part, seen, wanted) })
}
