package checker

import (
	"fmt"
	"path/filepath"
	"slices"
	"weak"

	"seam/checker/buffer"
	"seam/checker/syntax"
	"seam/checker/typing"
)

// CodeImportErrors is the code of the diagnostic on an import of a file that has errors. It alone does
// not stop a term that needs nothing faulty from that file.
const CodeImportErrors = "import-errors"

// Import is an import item with what it loaded.
type Import struct {
	Index int // of the item
	Name  string
	File  *File // nil when the import is broken
	// problem has no message when all is well, or when a syntax error has said it all.
	problem typing.Diagnostic
}

// edge is an import, followed as far as its document.
type edge struct {
	index   int
	decl    *syntax.Import
	target  *version // nil when the import is broken
	problem typing.Diagnostic
}

func (e *edge) fail(code, format string, args ...any) {
	e.target = nil
	e.problem = typing.Diagnostic{Span: e.decl.PathSpan, Code: code, Message: fmt.Sprintf(format, args...)}
}

// follow finds the documents that v imports.
func (g *graph) follow(v *version) []edge {
	var edges []edge
	for _, index := range v.text().ImportItems() {
		item := v.text().Piece(index)
		e := edge{index: index, decl: item.Decl.(*syntax.Import)}
		if e.decl.Path != "" || len(item.Errors) == 0 {
			g.followPath(v, &e)
		}
		edges = append(edges, e)
	}
	return edges
}

func (g *graph) followPath(from *version, e *edge) {
	path := importPath(g.draft.workspace.dir, from.path, e.decl.Path)
	if path == "" {
		e.fail("import", "cannot import %q: save this file first, since the path is relative to it", e.decl.Path)
		return
	}
	if dialect := DialectOf(path, ""); !dialect.Modules {
		e.fail("import", "cannot import %q: a .%s file is not a module", e.decl.Path, dialect.Language)
		return
	}
	e.target = g.draft.module(path)
	g.wanted[e.target.document.id] = true
	if e.target.err != nil {
		e.fail("import", "cannot import %q: %v", e.decl.Path, e.target.err)
	}
}

// ImportPath is the absolute path that an import in f means, or "" if there is no folder to start from.
func (s *Snapshot) ImportPath(f *File, written string) string {
	return importPath(s.dir, f.Path, written)
}

func importPath(dir, importer, written string) string {
	path := filepath.FromSlash(written)
	switch {
	case filepath.IsAbs(path):
		return path
	case filepath.IsAbs(importer):
		return filepath.Join(filepath.Dir(importer), path)
	case dir == "":
		return ""
	}
	return filepath.Join(dir, path)
}

// bind gives f its imports, whose files are checked by now.
func (f *File) bind(edges []edge, fileOf func(*version) *File) {
	f.imported, f.modules = make([]Import, len(edges)), make(map[string]*Import, len(edges))
	for i, e := range edges {
		imported, name := &f.imported[i], e.decl.Name
		*imported = Import{Index: e.index, Name: name.Name, problem: e.problem}
		if e.target != nil {
			imported.File = fileOf(e.target)
			if imported.File.HasErrors() {
				message := fmt.Sprintf("%q has errors", e.decl.Path)
				imported.problem = typing.Diagnostic{Span: e.decl.PathSpan, Code: CodeImportErrors, Message: message}
			}
		}
		if f.modules[name.Name] != nil {
			message := fmt.Sprintf("the name %s is taken by an earlier import", name.Name)
			imported.problem = typing.Diagnostic{Span: name.Span, Code: "import", Message: message}
		} else if name.Name != "" {
			f.modules[name.Name] = imported
		}
	}
}

// refreshImports renews the entries of the imports whose problem is not what it was.
func (u *update) refreshImports() {
	for _, imported := range u.file.imported {
		var given []typing.Diagnostic
		if imported.problem.Message != "" {
			given = append(given, imported.problem)
		}
		if e := u.file.entry(imported.Index); !slices.Equal(e.given, given) {
			u.set(imported.Index, &entry{piece: e.piece, given: given})
		}
	}
}

// revision says how a file differs from its previous version.
type revision struct {
	previous weak.Pointer[File]
	exports  map[buffer.Key]bool
}

// importedChanges lists the qualified names that may mean something else in f than they did in old.
func importedChanges(f, old *File) map[buffer.Key]bool {
	changed := map[buffer.Key]bool{}
	for name := range old.modules {
		if f.modules[name] == nil {
			changed[buffer.Key{Role: buffer.ModuleName, Name: name}] = true
		}
	}
	for name, now := range f.modules {
		was := old.modules[name]
		switch {
		case was != nil && was.File == now.File:
		case was != nil && was.File != nil && now.File != nil && was.File == now.File.revision.previous.Value():
			for k := range now.File.revision.exports {
				changed[buffer.Key{Role: k.Role, Module: name, Name: k.Name}] = true
			}
		default:
			changed[buffer.Key{Role: buffer.ModuleName, Name: name}] = true
		}
	}
	return changed
}
