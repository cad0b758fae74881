package elaborate_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate"
)

// open gives main.seam, among the other files, whose names and texts alternate.
func open(t *testing.T, main string, others ...string) *checker.File {
	dir, w := t.TempDir(), checker.New("")
	for i := 0; i < len(others); i += 2 {
		w.Open(filepath.Join(dir, others[i]), "", others[i+1])
	}
	w.Open(filepath.Join(dir, "main.seam"), "", main)
	return w.Snapshot().File(filepath.Join(dir, "main.seam"))
}

// steps lists the bindings, each with the places in that list of the globals it mentions, or else the errors.
func steps(t *testing.T, f *checker.File, roots ...checker.Item) string {
	program, err := elaborate.Link(f, roots...)
	var list []string
	if problems, ok := errors.AsType[elaborate.StaticErrors](err); ok {
		for _, p := range problems {
			list = append(list, filepath.Base(p.File.Path)+"!"+p.File.Slice(p.Start, p.End))
		}
		return strings.Join(list, " ")
	}
	for i, b := range program.Bindings {
		step := "term"
		if b.Global != nil {
			step = b.Global.Name
			if strings.HasPrefix(step, "%") {
				step = "%"
			}
		}
		if b.Pos.Item != program.Origins[i].Syntax {
			t.Errorf("%s has the wrong origin", step)
		}
		list = append(list, step+mentions(t, program, b.Value))
	}
	return strings.Join(list, " ")
}

func mentions(t *testing.T, program *elaborate.Program, e core.Expr) (list string) {
	switch e := e.(type) {
	case *core.Free:
		t.Errorf("%s is not linked", e.Name)
	case *core.Global:
		for i, b := range program.Bindings {
			if b.Global == program.Globals[e.Slot] {
				return ">" + string(rune('0'+i))
			}
		}
	}
	core.Children(e, func(child core.Expr) { list += mentions(t, program, child) })
	return list
}

func TestLink(t *testing.T) {
	const imports = "import \"a.seam\" as A\nimport \"b.seam\" as B\n"
	diamond := []string{
		"a.seam", "import \"c.seam\" as C\nlet a = C.c\nlet spare = 0\nprint a\n",
		"b.seam", "import \"c.seam\" as C\nlet b = C.c\n",
		"c.seam", "let c = 1\nlet c = 2\n",
	}
	faulty := []string{"a.seam", "let good = 1\nlet bad = nope\n"}
	for name, c := range map[string]struct {
		main        string
		others      []string
		whole, last string
	}{
		"shadowing":    {"let x = 1\nlet y = 2\nlet x = x\nx", nil, "x y x>0 term>2", "x x>0 term>1"},
		"recursion":    {"let f = 0\nlet rec f x = g x and g x = f x\nf", nil, "f f>2 g>1 term>1", "f>1 g>0 term>0"},
		"no recursion": {"let f = 0\nlet f x = f and g x = f\ng", nil, "f f>0 g>0 term>2", "f f>0 g>0 term>2"},
		"patterns":     {"let (a, b) = (1, 2)\nlet (c, d) = (a, 3)\nd", nil, "% a>0 b>0 %>1 c>3 d>3 term>5", "% a>0 b>0 %>1 c>3 d>3 term>5"},
		"modules":      {imports + "1\nB.b", diamond, "c c a>1 spare b>1 term term>4", "c b>0 term>1"},
		"other errors": {"let x = 1\nlet y = nope\nx", nil, "main.seam!nope", "x term>0"},
		"own errors":   {"let x : Int = nope\nlet y = x\ny", nil, "main.seam!nope", "main.seam!nope"},
		"alias errors": {"type A = Nope\ntype B = (A, A)\nfun (x : B) -> 1", nil, "main.seam!Nope", "main.seam!Nope"},
		"lost import":  {"import \"a.seam\" as A\nA.x", nil, `main.seam!"a.seam"`, `main.seam!"a.seam"`},
		"idle import":  {"import \"a.seam\" as A\n1", nil, `main.seam!"a.seam"`, "term"},
		"sound part":   {"import \"a.seam\" as A\nA.good", faulty, `a.seam!nope main.seam!"a.seam"`, "good term>0"},
		"faulty part":  {"import \"a.seam\" as A\nA.bad", faulty, `a.seam!nope main.seam!"a.seam"`, "a.seam!nope"},
	} {
		t.Run(name, func(t *testing.T) {
			f := open(t, c.main, c.others...)
			if got := steps(t, f); got != c.whole {
				t.Errorf("the whole file is %q, want %q", got, c.whole)
			}
			if got := steps(t, f, f.Item(f.ItemCount()-1)); got != c.last {
				t.Errorf("the last term is %q, want %q", got, c.last)
			}
		})
	}
}

func TestLinkTakesOnlyTheUsedPartOfTheLibrary(t *testing.T) {
	got := steps(t, open(t, "let n = 1\nList.length [n]"))
	if !strings.Contains(got, "length") || strings.Contains(got, "sort") || strings.Index(got, "length") > strings.Index(got, " n ") {
		t.Errorf("the program is %q", got)
	}
}

func TestLinkEmptyFile(t *testing.T) {
	if got := steps(t, open(t, "// Nothing.\n")); got != "" {
		t.Errorf("the program is %q", got)
	}
}
