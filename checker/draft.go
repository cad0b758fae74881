package checker

import (
	"cmp"
	"context"
	"maps"
	"path/filepath"
	"slices"
	"sync"
)

// Draft is the texts of a workspace at one moment, which may not have been read or checked yet. It is
// cheap to take, and safe for concurrent use.
type Draft struct {
	workspace *Workspace
	number    int
	buffers   map[string]*version // by name
	roots     []*version          // the buffers and the loaded files

	mu      sync.Mutex
	modules map[string]*version // by identity; a file joins when it is first imported
	files   map[*version]*File
	whole   *Snapshot
}

// Draft is the workspace as it is now. It is the same draft as the last time if nothing has changed.
func (w *Workspace) Draft() *Draft {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.draft == nil {
		w.draft = w.takeDraft()
	}
	return w.draft
}

func (w *Workspace) takeDraft() *Draft {
	dr := &Draft{
		workspace: w, number: w.changes,
		buffers: map[string]*version{}, modules: map[string]*version{}, files: map[*version]*File{},
	}
	for name, d := range w.buffers {
		dr.buffers[name], dr.roots = d.latest, append(dr.roots, d.latest)
		if other := dr.modules[d.id]; other == nil || d.outranks(other.document) {
			dr.modules[d.id] = d.latest
		}
	}
	for id, d := range w.onDisk {
		if dr.modules[id] = d.latest; w.loaded[id] {
			dr.roots = append(dr.roots, d.latest)
		}
	}
	slices.SortFunc(dr.roots, func(a, b *version) int {
		return cmp.Or(cmp.Compare(a.document.id, b.document.id), cmp.Compare(a.path, b.path))
	})
	return dr
}

// module is what an import of an absolute path gets.
func (dr *Draft) module(path string) *version {
	w := dr.workspace
	dr.mu.Lock()
	defer dr.mu.Unlock()
	w.mu.Lock()
	defer w.mu.Unlock()
	id := w.identify(path)
	if dr.modules[id] == nil {
		dr.modules[id] = w.document(path).latest
	}
	return dr.modules[id]
}

// Check gives the state of every file. It fails only if ctx ends.
func (dr *Draft) Check(ctx context.Context) (*Snapshot, error) {
	if s := dr.checked(); s != nil {
		return s, nil
	}
	s, g, err := dr.check(ctx, dr.roots)
	if err != nil {
		return nil, err
	}
	dr.mu.Lock()
	defer dr.mu.Unlock()
	if dr.whole == nil {
		dr.whole = s
		dr.workspace.keepOnly(dr, g.wanted)
	}
	return dr.whole, nil
}

// CheckOnly gives a snapshot that has the files of some names, and what they import. It waits for no other.
func (dr *Draft) CheckOnly(ctx context.Context, names ...string) (*Snapshot, error) {
	var roots []*version
	for _, name := range names {
		if v := dr.buffers[name]; v != nil {
			roots = append(roots, v)
		} else if filepath.IsAbs(name) {
			roots = append(roots, dr.module(name))
		}
	}
	s, _, err := dr.check(ctx, roots)
	return s, err
}

// Importers lists the paths of the files that import a buffer, however indirectly. It checks nothing.
func (dr *Draft) Importers(name string) (paths []string) {
	g := dr.graph(dr.roots)
	reaches := map[*version]bool{dr.buffers[name]: dr.buffers[name] != nil}
	for _, n := range g.order {
		if slices.ContainsFunc(n.edges, func(e edge) bool { return reaches[e.target] }) {
			reaches[n.version], paths = true, append(paths, n.path)
		}
	}
	return paths
}

func (dr *Draft) checked() *Snapshot {
	dr.mu.Lock()
	defer dr.mu.Unlock()
	return dr.whole
}

func (dr *Draft) graph(roots []*version) *graph {
	g := &graph{draft: dr, nodes: map[*version]*node{}, wanted: map[string]bool{}}
	for _, v := range roots {
		if g.wanted[v.document.id] = true; v.err == nil {
			g.visit(v)
		}
	}
	return g
}

func (dr *Draft) check(ctx context.Context, roots []*version) (*Snapshot, *graph, error) {
	g := dr.graph(roots)
	s := &Snapshot{dir: dr.workspace.dir, byPath: map[string]*File{}, shadowed: map[*File]bool{}}
	for _, n := range g.order {
		var err error
		if n.file, err = dr.checkNode(ctx, g, n); err != nil {
			return nil, nil, err
		}
		s.files = append(s.files, n.file)
	}
	dr.name(s, g)
	return s, g, nil
}

// checkNode gives a node's file, after those that it imports. All who ask of one draft get the same.
func (dr *Draft) checkNode(ctx context.Context, g *graph, n *node) (*File, error) {
	dr.mu.Lock()
	f := dr.files[n.version]
	dr.mu.Unlock()
	if f != nil {
		return f, nil
	}
	f = &File{Text: n.text(), Path: n.path, Dialect: n.dialect}
	if n.dialect.Modules {
		f.library = standard
	}
	f.bind(n.edges, func(v *version) *File { return g.nodes[v].file })
	f, err := n.document.checks.await(ctx, f, dr.number)
	if err != nil {
		return nil, err
	}
	dr.mu.Lock()
	defer dr.mu.Unlock()
	if dr.files[n.version] == nil {
		dr.files[n.version] = f
	}
	return dr.files[n.version], nil
}

// name lets a snapshot find its files under every path that leads to them.
func (dr *Draft) name(s *Snapshot, g *graph) {
	w := dr.workspace
	dr.mu.Lock()
	defer dr.mu.Unlock()
	w.mu.Lock()
	defer w.mu.Unlock()
	for path, id := range w.identity {
		if n := g.nodes[dr.modules[id]]; n != nil && dr.buffers[path] == nil {
			s.byPath[path] = n.file
		}
	}
	for _, n := range g.order {
		if s.byPath[n.path] = n.file; dr.modules[n.document.id] != n.version {
			s.shadowed[n.file] = true
		}
	}
}

// keepOnly forgets the files that the latest draft has no use for.
func (w *Workspace) keepOnly(dr *Draft, wanted map[string]bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.draft == dr {
		maps.DeleteFunc(w.onDisk, func(id string, _ *document) bool { return !wanted[id] })
		maps.DeleteFunc(w.identity, func(_, id string) bool { return !wanted[id] })
		maps.DeleteFunc(dr.modules, func(id string, _ *version) bool { return !wanted[id] })
	}
}
