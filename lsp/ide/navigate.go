package ide

import (
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/typing"
)

// Definition is where the name at offset is bound. For a module, or the path of an import, it is the
// start of that file.
func Definition(f *checker.File, offset int) (checker.Location, bool) {
	if imported := importAt(f, offset); imported != nil {
		return checker.Location{File: imported}, true
	}
	o, ok := SymbolAt(f, offset)
	if !ok {
		return checker.Location{}, false
	}
	if o.Kind == typing.Module {
		if module, _ := f.Module(o.Name); module != nil {
			return checker.Location{File: module}, true
		}
	}
	if e := o.entity(); e.bound() {
		return e.item.Location(e.binder), true
	}
	return checker.Location{}, false
}

// importAt is the file that the import path at offset names, or nil.
func importAt(f *checker.File, offset int) *checker.File {
	for _, imported := range f.Imports() {
		if path := importPath(f, imported); path.Start <= offset && offset <= path.End {
			return imported.File
		}
	}
	return nil
}

func importPath(f *checker.File, imported checker.Import) checker.Range {
	item := f.Item(imported.Index)
	return item.Range(item.Syntax.Decl.(*syntax.Import).PathSpan)
}

// References lists the uses of the name at offset in all files, and its binding too if asked. On the path
// of an import it lists the imports of that file.
func References(s *checker.Snapshot, f *checker.File, offset int, withBinding bool) []checker.Location {
	if imported := importAt(f, offset); imported != nil {
		return importsOf(s, imported)
	}
	o, ok := SymbolAt(f, offset)
	if !ok {
		return nil
	}
	var locations []checker.Location
	for _, use := range o.sameEverywhere(s) {
		if withBinding || !use.Binds() {
			locations = append(locations, use.Item.Location(use.Span))
		}
	}
	return locations
}

func importsOf(s *checker.Snapshot, module *checker.File) []checker.Location {
	var locations []checker.Location
	for _, f := range s.Files() {
		for _, imported := range f.Imports() {
			if imported.File == module {
				locations = append(locations, checker.Location{File: f, Range: importPath(f, imported)})
			}
		}
	}
	return locations
}

// sameEverywhere lists the occurrences that stand for what o does, file by file.
func (o Occurrence) sameEverywhere(s *checker.Snapshot) []Occurrence {
	var all []Occurrence
	for _, f := range o.audience(s) {
		all = slices.AppendSeq(all, o.sameIn(f))
	}
	return all
}

// audience lists the files that may mention what o stands for.
func (o Occurrence) audience(s *checker.Snapshot) []*checker.File {
	home, e := o.Item.File, o.entity()
	switch {
	case o.isLocal() || !e.bound() && o.Type == nil && o.Kind != typing.Module:
		return []*checker.File{home}
	case home.Standard || e.bound() && e.item.File.Standard:
		return slices.Concat(checker.StandardFiles(), s.Files())
	}
	return slices.DeleteFunc(slices.Clone(s.Files()), func(f *checker.File) bool { return f.Dialect != home.Dialect })
}

// Highlight is an occurrence of the name under the cursor.
type Highlight struct {
	checker.Range
	Binds bool
}

// Highlights lists the occurrences in f of the name at offset.
func Highlights(f *checker.File, offset int) []Highlight {
	o, ok := SymbolAt(f, offset)
	if !ok {
		return nil
	}
	var highlights []Highlight
	for use := range o.sameIn(f) {
		highlights = append(highlights, Highlight{use.Range(), use.Binds()})
	}
	return highlights
}

// moduleDoc is the paragraph of line comments that opens a file, unless it documents the first item.
func moduleDoc(f *checker.File) string {
	if f == nil {
		return ""
	}
	var lines []string
	for n := range f.LineCount() {
		text, isComment := strings.CutPrefix(f.Line(n), "//")
		if !isComment {
			if strings.TrimSpace(text) != "" {
				return ""
			}
			break
		}
		lines = append(lines, strings.TrimPrefix(text, " "))
	}
	return strings.Join(lines, "\n")
}
