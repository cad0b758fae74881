package ide

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
)

var (
	// openImport matches an import up to somewhere in its path. The group is the path so far.
	openImport = regexp.MustCompile(`(?:^|;;)\s*import\s*"((?:[^"\\\r\n]|\\.)*)$`)
	escape     = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	unescape   = strings.NewReplacer(`\\`, `\`, `\"`, `"`)
)

// CompleteImport lists the folders and modules that could go on from offset, if that is in an import's path.
func CompleteImport(s *checker.Snapshot, f *checker.File, offset int) (Completions, bool) {
	const longest = 4096
	item, found := f.ItemAt(offset)
	if !found || !f.Dialect.Modules {
		return Completions{}, false
	}
	_, column := f.Position(offset)
	match := openImport.FindStringSubmatch(f.Slice(offset-min(column, longest), offset))
	if _, inComment := commentAt(item.Syntax, offset-item.Offset); match == nil || inComment {
		return Completions{}, false
	}
	slash := strings.LastIndexByte(match[1], '/') + 1
	c := &completer{typed: match[1][slash:], seen: map[string]bool{}}
	if folder := s.ImportPath(f, unescape.Replace(match[1][:slash])); folder != "" {
		c.folder(folder, f.Path)
	}
	if strings.ReplaceAll(match[1][:slash], "../", "") == "" {
		c.offer("../", func() Completion { return Completion{Kind: FolderName} })
	}
	return c.completions(offset), true
}

func (c *completer) folder(folder, importer string) {
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has nothing to offer
	for _, entry := range entries {
		path, name := filepath.Join(folder, entry.Name()), escape.Replace(entry.Name())
		switch info, err := os.Stat(path); {
		case err != nil || path == importer || strings.HasPrefix(name, ".") && !strings.HasPrefix(c.typed, "."):
		case info.IsDir():
			c.offer(name+"/", func() Completion { return Completion{Kind: FolderName} })
		case checker.IsSource(path) && checker.DialectOf(path, "").Modules:
			c.offer(name, func() Completion { return Completion{Kind: FileName} })
		}
	}
}

// Move is a file or a folder that is about to get another absolute path.
type Move struct{ From, To string }

// FollowMoves gives the edits that keep each import on its file, whichever of the two moves.
func FollowMoves(s *checker.Snapshot, moves []Move) (edits []Replacement) {
	for _, f := range s.Files() {
		for _, imported := range f.Imports() {
			written := f.Item(imported.Index).Syntax.Decl.(*syntax.Import).Path
			folder, target := s.ImportPath(f, ""), s.ImportPath(f, written)
			if written == "" || target == "" {
				continue
			}
			if filepath.IsAbs(f.Path) {
				folder = filepath.Dir(after(moves, f.Path))
			}
			if path := pathTo(after(moves, target), folder, written); path != written {
				edits = append(edits, Replacement{checker.Location{File: f, Range: importPath(f, imported)}, `"` + escape.Replace(path) + `"`})
			}
		}
	}
	return edits
}

// after is where a path will be. The moves may reach it through other links than it was reached by.
func after(moves []Move, path string) string {
	entry := func(path string) string {
		return filepath.Join(checker.RealPath(filepath.Dir(path)), filepath.Base(path))
	}
	for _, spell := range []func(string) string{filepath.Clean, entry} {
		for _, move := range moves {
			if rest, err := filepath.Rel(spell(move.From), spell(path)); err == nil && filepath.IsLocal(rest) {
				return filepath.Join(move.To, rest)
			}
		}
	}
	return path
}

// pathTo is how to import target from a folder: as written if that still leads there, or else in its style.
func pathTo(target, folder, written string) string {
	resolved := checker.RealPath(target)
	leadsThere := func(path string) bool {
		if !filepath.IsAbs(path) {
			path = filepath.Join(folder, path)
		}
		return checker.RealPath(path) == resolved
	}
	if leadsThere(filepath.FromSlash(written)) {
		return written
	}
	best := target
	for _, ends := range [][2]string{{folder, target}, {checker.RealPath(folder), resolved}} {
		if path, err := filepath.Rel(ends[0], ends[1]); err == nil && leadsThere(path) && (best == target || len(path) < len(best)) {
			best = path
		}
	}
	switch {
	case filepath.IsAbs(filepath.FromSlash(written)):
		best = target
	case strings.HasPrefix(written, "./") && filepath.IsLocal(best):
		best = "./" + best
	}
	return filepath.ToSlash(best)
}
