package checker

import (
	"os"
	"strings"
	"testing"

	"seam/checker/source"
)

func TestImportsAreRelativeToTheirFile(t *testing.T) {
	p := newProject(t)
	p.write("lib/a.seam", "import \"deep/b.seam\" as B\ntype T = B.U\nlet x = 1\nlet x : T = B.y\n")
	p.write("lib/deep/b.seam", "type U = Bool\nlet y = true\n")
	f := p.open("main.seam", "import \"lib/a.seam\" as A\nnot A.x\n")
	expect(t, problems(f))
	expect(t, lastType(f), "Bool")
}

func TestBuffersWinOverTheDisk(t *testing.T) {
	p := newProject(t)
	p.write("a.seam", "let x = 1\n")
	expect(t, lastType(p.open("main.seam", "import \"a.seam\" as A\nA.x\n")), "Int")
	p.open("a.seam", "let x = true\n")
	p.write("a.seam", "let x = 'c'\n")
	p.Reload(p.path("a.seam"))
	expect(t, lastType(p.file("main.seam")), "Bool")
	p.Close(p.path("a.seam"))
	expect(t, lastType(p.file("main.seam")), "Char")
}

func TestReloadNoticesTheDisk(t *testing.T) {
	p := newProject(t)
	expect(t, problems(p.open("main.seam", "import \"a.seam\" as A\nA.x\n")), `import "a.seam"`)
	if p.Reload() {
		t.Error("nothing has changed yet")
	}
	p.write("a.seam", "let x = 1\n")
	if !p.Reload() {
		t.Error("a missing import has appeared")
	}
	expect(t, problems(p.file("main.seam")))
	if err := os.Remove(p.path("a.seam")); err != nil {
		t.Fatal(err)
	}
	p.Reload()
	expect(t, problems(p.file("main.seam")), `import "a.seam"`)
}

func TestBrokenImportIsOneError(t *testing.T) {
	p := newProject(t)
	p.write("folder/x", "")
	p.write("huge.seam", "")
	if err := os.Truncate(p.path("huge.seam"), source.MaxSize+1); err != nil {
		t.Fatal(err)
	}
	p.write("wrong.seam", "type T = Int\nlet x = 1 + true\n")
	for path, message := range map[string]string{
		"none.seam": `cannot import "none.seam": `, "folder": "directory", "huge.seam": "16 MiB", "": "directory",
		"main.seam": "main.seam imports itself", "wrong.seam": `"wrong.seam" has errors`,
	} {
		got := p.open("main.seam", "import \""+path+"\" as A\ntype U = A.T\n(A.x : U) + 1\n").Diagnostics()
		if len(got) != 1 || got[0].Start != len("import ") || !strings.Contains(got[0].Message, message) {
			t.Errorf("importing %q gives %v, want one error on the path with %q", path, got, message)
		}
	}
}

func TestEveryImportOfACycleIsMarked(t *testing.T) {
	p := newProject(t)
	p.write("b.seam", "import \"c.seam\" as C\n")
	p.write("c.seam", "import \"a.seam\" as A\nlet x = A.x\n")
	a := p.open("a.seam", "import \"b.seam\" as B\nlet x = 1\n")
	expect(t, []string{a.Diagnostics()[0].Message}, "import cycle: a.seam imports b.seam, which imports c.seam, which imports a.seam")
	expect(t, problems(p.open("c.seam", "import \"a.seam\" as A\nlet x = A.x\n")), `import-cycle "a.seam"`)
	p.change("a.seam", "import \"b.seam\" as B\n", "")
	expect(t, problems(p.file("c.seam")))
}

func TestModuleNames(t *testing.T) {
	p := newProject(t)
	p.write("a.seam", "let length = true\n")
	expect(t, lastType(p.open("main.seam", "import \"a.seam\" as List\nList.length\n")), "Bool")
	expect(t, problems(p.open("main.seam", "import \"a.seam\" as A\nimport \"a.seam\" as A\n")), "import A")
	for _, hidden := range []string{"import \"a.seam\" as A\nA.inc\n", "Prim.show\n"} {
		if !p.open("main.seam", hidden).HasErrors() {
			t.Errorf("%q has no error", hidden)
		}
	}
}

func TestLinkedPathsAreOneModule(t *testing.T) {
	p := newProject(t)
	p.write("lib/a.seam", "let x = 1\n")
	if err := os.Symlink(p.path("lib"), p.path("link")); err != nil {
		t.Skip("this system makes no symbolic links:", err)
	}
	p.open("lib/a.seam", "let x = true\n")
	expect(t, lastType(p.open("main.seam", "import \"link/a.seam\" as A\nA.x\n")), "Bool")
}

func TestBufferWithoutFile(t *testing.T) {
	const name, text = "untitled:1", "import \"a.seam\" as A\nA.x\n"
	p := newProject(t)
	p.write("a.seam", "let x = 1\n")
	p.Open(name, "seam", text)
	expect(t, lastType(p.Snapshot().File(name)), "Int")
	if p.Close(name); len(p.Snapshot().Files()) != 0 || len(p.onDisk) != 0 || len(p.identity) != 0 {
		t.Errorf("closing leaves %v and %v", p.onDisk, p.identity)
	}

	homeless := New("")
	homeless.Open(name, "", text)
	expect(t, problems(homeless.Snapshot().File(name)), `import "a.seam"`)
}

func TestLoadTree(t *testing.T) {
	p := newProject(t)
	for _, name := range []string{"a.seam", "sub/b.seam", ".hidden/c.seam", "notes.txt"} {
		p.write(name, "1\n")
	}
	p.LoadTree(p.dir)
	var paths []string
	for _, f := range p.Snapshot().Files() {
		paths = append(paths, f.Path)
	}
	expect(t, paths, p.path("a.seam"), p.path("sub/b.seam"))
}

func TestHugeBufferRecovers(t *testing.T) {
	p := newProject(t)
	p.open("a.seam", "1\n")
	f := p.change("a.seam", "\n", strings.Repeat(" ", source.MaxSize))
	expect(t, []string{f.Diagnostics()[0].Message}, source.ErrTooLarge.Error())
	p.Edit(f.Path, 1, f.Len(), " + 2")
	expect(t, lastType(p.file("a.seam")), "Int")
}

func TestStandardLibraryIsClean(t *testing.T) {
	s := New("").Snapshot()
	for _, f := range StandardFiles() {
		expect(t, problems(f))
		if s.File(f.Path) != f {
			t.Errorf("a snapshot does not find %s", f.Path)
		}
	}
}
