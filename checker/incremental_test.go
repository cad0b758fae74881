package checker

import (
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"

	"seam/checker/types"
	"seam/checker/typing"
)

// rechecked lists the code of the items of after whose results before did not have.
func rechecked(before, after *File) (list []string) {
	old := map[*typing.Result]bool{}
	for item := range before.Items() {
		old[item.Result] = true
	}
	for item := range after.Items() {
		if !old[item.Result] {
			list = append(list, item.Syntax.Text[item.Syntax.Span.Start:item.Syntax.Span.End])
		}
	}
	return list
}

const program = `type P = (Int, Q)
type Q = Int
type R = Bool
let a = 1
let b = a
let c : Any = b
let d = c
let p (x : P) = x
let r (x : R) = x
let a = 'c'
a
`

func TestAnEditChecksOnlyWhatItChanges(t *testing.T) {
	for name, c := range map[string]struct {
		old, text string
		want      []string
	}{
		"a body":           {"a = 1", "a = 2", []string{"let a = 2"}},
		"a type":           {"a = 1", "a = 1.5", []string{"let a = 1.5", "let b = a", "let c : Any = b"}},
		"a name":           {"let c :", "let e :", []string{"let e : Any = b", "let d = c"}},
		"a new item":       {"let b", "let z = 0\nlet b", []string{"let z = 0"}},
		"a harmless twin":  {"let b", "let a = 0\nlet b", []string{"let a = 0"}},
		"a removed shadow": {"let a = 'c'\n", "", []string{"a"}},
		"a lone alias":     {"R = Bool", "R = Char", []string{"type R = Char", "let r (x : R) = x"}},
		"an alias in use":  {"Q = Int", "Q = Char", []string{"type P = (Int, Q)", "type Q = Char", "let p (x : P) = x"}},
	} {
		t.Run(name, func(t *testing.T) {
			smallChunks(t)
			p := newProject(t)
			before := p.open("a.seam", program)
			expect(t, rechecked(before, p.change("a.seam", c.old, c.text)), c.want...)
		})
	}
}

func TestATestStopsNarrowingOnceItsNameIsShadowed(t *testing.T) {
	smallChunks(t)
	const define, test = "let v : Int | Bool = 1\n", "let known = v is Int\n"
	p := newProject(t)
	if p.open("a.seam", define+define+test+strings.Repeat("0\n", 40)+"if known then v + 1 else 0\n").HasErrors() {
		t.Error("the test should narrow v")
	}
	if !p.change("a.seam", define+test, test+define).HasErrors() {
		t.Error("the test is of another v")
	}
	if p.change("a.seam", test+define, test).HasErrors() {
		t.Error("the test should narrow v again")
	}
}

func TestAnEditChecksOnlyWhatItChangesInImporters(t *testing.T) {
	p := newProject(t)
	p.open("a.seam", program)
	other := p.open("other.seam", "1\n")
	before := p.open("main.seam", "import \"a.seam\" as A\nA.b\nA.a\n(true : A.R)\n")
	p.change("a.seam", "a = 1", "a = 1.5")
	expect(t, rechecked(before, p.file("main.seam")), "A.b")
	if p.file("other.seam") != other {
		t.Error("an unrelated file has a new version")
	}
}

func TestPositionsFollowEdits(t *testing.T) {
	p := newProject(t)
	pos := p.open("a.seam", "let f x = x + 1\nf 2\n").Item(0).Result.Casts[0].Pos
	for _, above := range []string{"let z = 0\n", "\n", "// A comment.\n", "1 ;; "} {
		f := p.change("a.seam", "let f", above+"let f")
		runtime.GC()
		at, ok := p.Snapshot().Locate(pos)
		if want := strings.Index(f.String(), "x + 1"); !ok || at != (Location{f, Range{want, want + 1}}) {
			t.Errorf("after %q the cast is at %v, %v; want %d", above, at.Range, ok, want)
		}
	}
	p.change("a.seam", "+ 1", "+ 2")
	if _, ok := p.Snapshot().Locate(pos); ok {
		t.Error("a position outlives a change of its item")
	}
}

func TestFootprint(t *testing.T) {
	for _, c := range []struct {
		old, text string
		holds     bool
	}{
		{"let d", "let z = 1\nlet d", true},
		{"let a = 1", "\n// One.\nlet a = 1 // not two", true},
		{"let d = c", "let d = nonsense", true},
		{"let c", "let a = 5\nlet c", true},
		{"a = 1", "a = 2", false},
		{"let b", "let a = 5\nlet b", false},
		{"let b = a\n", "", false},
	} {
		p := newProject(t)
		f := p.open("a.seam", program)
		footprint := FootprintOf([]Item{f.Item(3), f.Item(4), f.Item(5)})
		if p.change("a.seam", c.old, c.text); p.Snapshot().Holds(footprint) != c.holds {
			t.Errorf("after %q becomes %q, Holds is not %v", c.old, c.text, c.holds)
		}
	}
}

func TestItemOnLine(t *testing.T) {
	_, f := Check("a", "", "let a =\n  1\n\n// b\nlet b = 2 ;; b\n")
	var got []string
	for line := -1; line <= 6; line++ {
		if item, ok := f.ItemOnLine(line); ok {
			got = append(got, fmt.Sprint(line, item.Index))
		}
	}
	expect(t, got, "0 0", "1 0", "4 2")
}

func TestSnapshotsAreSafeWhileEditsGoOn(t *testing.T) {
	smallChunks(t)
	p := newProject(t)
	p.open("a.seam", program)
	var readers sync.WaitGroup
	for i := range 50 {
		f := p.change("a.seam", "let b", fmt.Sprintf("let a = #t%d\nlet b", i))
		want := answers(f)
		readers.Go(func() { expect(t, answers(f), want...) })
	}
	readers.Wait()
}

// TestMemoryIsFlat makes a new alias, and new types from it, with every edit.
func TestMemoryIsFlat(t *testing.T) {
	const before = "type T = (#t"
	w := New("")
	w.Open("a", "", before+"10000, T) | []\nlet f (x : T) : ? = (x, [x])\nf []\n"+sample(100))
	heapAfter := func(from, to int) int {
		for i := from; i < to; i++ {
			w.Edit("a", len(before), len(before+"10000"), fmt.Sprint(10000+i))
			w.Snapshot()
			types.DropCache() // which has a bound of its own
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	if early, late := heapAfter(0, 2000), heapAfter(2000, 10_000); late-early > 2<<20 {
		t.Errorf("the heap grew from %d to %d bytes", early, late)
	}
	runtime.KeepAlive(w)
}

func TestLeftoversAddNoErrors(t *testing.T) {
	_, f := Check("a", "", "let f x = let y = x in (y)) + y | (z, _) -> 1 + true\nand g = nope\n")
	expect(t, problems(f), "syntax )", "unknown-name nope")
}

func TestAStoppedCheckLeavesItsWorkToTheNext(t *testing.T) {
	p := newProject(t)
	path := p.path("a.seam")
	p.Open(path, "", "let a = 1\nlet b = a\nlet c = true\n")
	all := &p.buffers[path].checks
	unfinished := &File{Text: p.Text(path), Path: path, Dialect: Seam, library: standard}
	checkFile(unfinished, nil, nil, &check{of: all})
	stopped := &check{of: all}
	stopped.stopped.Store(true)
	if _, finished := checkFile(&File{Text: p.Text(path), Dialect: Seam}, nil, nil, stopped); finished {
		t.Error("a stopped check went on")
	}

	f := p.change("a.seam", "1", "'x'")
	expect(t, []string{f.Dialect.Notation.Print(f.Item(1).Result.Definitions[0].Type)}, "Char")
	if f.Item(2).Result != unfinished.Item(2).Result {
		t.Error("an item was checked twice")
	}
}

func TestADraftKeepsItsTexts(t *testing.T) {
	p := newProject(t)
	p.Open(p.path("a.seam"), "", "let x = 1\n")
	p.Open(p.path("b.seam"), "", "import \"a.seam\" as A\nlet y = A.x\n")
	p.Open(p.path("other.seam"), "", "1\n")
	before := p.Draft()
	p.change("a.seam", "1", "true")
	s, _ := before.CheckOnly(t.Context(), p.path("b.seam"))
	expect(t, lastType(s.File(p.path("b.seam"))), "Int")
	expect(t, lastType(p.file("b.seam")), "Bool")
	if s.File(p.path("other.seam")) != nil {
		t.Error("a file was checked that nobody needs")
	}
}

func TestAnAnnotationThatKeepsTheTypeStillBindsItsUsers(t *testing.T) {
	p := newProject(t)
	p.open("lib.seam", "let pick c = if c then 1 else 'a'\n")
	if f := p.open("main.seam", "import \"lib.seam\" as L\nlet again c = L.pick c\nagain true + 1\n"); f.HasErrors() {
		t.Fatalf("an inferred union is refused: %v", f.Diagnostics())
	}
	p.change("lib.seam", "c =", "c : Int | Char =")
	if !p.file("main.seam").HasErrors() {
		t.Error("a written union is accepted")
	}
}
