package ide

import (
	"context"
	"fmt"
	"slices"

	"seam/checker"
	"seam/checker/syntax"
	"seam/elaborate/migrate"
)

// Untyped is a part of a file to which types may be added.
type Untyped struct {
	Title string
	checker.Range
}

// UntypedAround lists the parts on offer for a selection: itself or the item under the cursor, and the file.
func UntypedAround(f *checker.File, selection checker.Range) (parts []Untyped) {
	if f.Standard || f.HasErrors() {
		return nil
	}
	item, found := f.ItemAt(selection.Start)
	switch {
	case selection.Start < selection.End:
		if slices.ContainsFunc(slices.Collect(f.ItemsIn(selection.Start, selection.End)), migrate.MayBeUntyped) {
			parts = append(parts, Untyped{"Add types to the selection", selection})
		}
	case found && item.Syntax.Span.Contains(selection.Start-item.Offset) && migrate.MayBeUntyped(item):
		title := "Add types to this term"
		if _, isTerm := item.Syntax.Decl.(*syntax.Term); !isTerm {
			title = "Add types to this definition"
		}
		parts = append(parts, Untyped{title, item.Range(item.Syntax.Span)})
	}
	for item := range f.Items() {
		if migrate.MayBeUntyped(item) {
			return append(parts, Untyped{"Add types to the file", migrate.Whole(f).Range})
		}
	}
	return parts
}

// AddTypes migrates a part of a file. The files that import it count as callers, and do not change.
func AddTypes(
	ctx context.Context, snapshot *checker.Snapshot, part checker.Location, importers []*checker.File, options migrate.Options,
) (migrate.Result, error) {
	targets := []migrate.Target{part}
	for _, importer := range importers {
		if !importer.HasErrors() {
			targets = append(targets, migrate.Target{File: importer})
		}
	}
	results, err := migrate.Files(ctx, snapshot, targets, options)
	if err != nil {
		return migrate.Result{}, fmt.Errorf("adding types: %w", err)
	}
	return results[0], nil
}
