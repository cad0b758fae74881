package checker

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"seam/checker/source"
)

// grammar draws the text of a dialect. Its few names make items shadow and depend on each other.
type grammar struct {
	files         []string
	items, scraps []string
	types, values []string
}

var seamGrammar = grammar{
	files: []string{"a.seam", "b.seam", "c.seam"},
	items: []string{
		"let $n = $v", "let $n = $v", "let $n : $t = $v", "let $n x = $v", "let ($n, $n) = ($v, $v)",
		"let rec $n (x : $t) : $t = $n x\nand $n y = $v", "// doc\nlet $n =\n  $v", "$n $v", "($v : $t)", "$v ;; $v",
		"type $A = $t", "type $A = ($t, $t) | []", "type $A = $t and $A = $t -> Int",
		`import "$f" as $M`, `import "b.seam" as M`, "", "(* note *)",
		"let begin x = $v", "let end = $v", "begin $v\nend", "let $n = begin\n  $v\nend", "\\x. $v",
		"let $n : Int | Bool = 1", "let $n = $n is Int", "if $n then $n + 1 else 0",
	},
	scraps: []string{"", "", "\n", "\r", "\r\n", " ", "(*", "*)", "\"", "(", ")", "in", "and", ";;", "//", "let ", "1", "f", "é", "|"},
	types:  []string{"Int", "Bool", "?", "$A", "$A", "$M.$A", "List($A)"},
	values: []string{"1", "true", "$n", "$n", "$n", "$M.$n", "inc", "($n, 1)", "List.length"},
}

var griftGrammar = grammar{
	files: []string{"a.grift"},
	items: []string{
		"(define ($n x) ($n $v))", "(define ($n x) ($n $v))", "(define ($n [x : $t]) : $t\n  ($n x))", "; doc\n(define ($n) : $t $v)",
		"(define $n $v)", "(define $n : $t $v)", "($n $v)", "(: $v $t)", "$v $v", "", "#| note |#", "#;",
		"(define (box x) ($n x))", "(define time $v)", "(define ($n x) (box (time x)))", "(module m\n(define $n $v))",
	},
	scraps: []string{"", "", "\n", "\r", "\r\n", " ", "(", "(", ")", ")", "]", "#|", "|#", "#;", ";", "\"", ":", "1", "f", "é"},
	types:  []string{"Int", "Bool", "Dyn", "($t -> Int)", "(Ref $t)"},
	values: []string{"1", "#t", "$n", "$n", "$n", "+", "(box $n)", "(lambda (x) $n)"},
}

func (g grammar) expand(t *rapid.T, template string) string {
	choices := map[byte][]string{
		'n': {"f", "g", "h", "k", "inc"}, 'A': {"A", "B", "C"}, 'M': {"M", "N", "List"},
		'f': append([]string{"missing.seam"}, g.files...), 't': g.types, 'v': g.values,
	}
	for {
		before, after, found := strings.Cut(template, "$")
		if !found {
			return template
		}
		template = before + rapid.SampledFrom(choices[after[0]]).Draw(t, "part") + after[1:]
	}
}

func (g grammar) lines(t *rapid.T, least, most int) (text string) {
	for range rapid.IntRange(least, most).Draw(t, "items") {
		text += g.expand(t, rapid.SampledFrom(g.items).Draw(t, "item")) + "\n"
	}
	return text
}

// edit draws a change of whole lines, or of a few bytes anywhere.
func (g grammar) edit(t *rapid.T, text string) (start, end int, insert string) {
	if rapid.Bool().Draw(t, "lines") {
		lines := source.NewLines(text)
		first := rapid.IntRange(0, lines.Count()).Draw(t, "line")
		return lines.Start(first), lines.Start(first + rapid.SampledFrom([]int{0, 1, 1, 2, 12}).Draw(t, "count")), g.lines(t, 0, 2)
	}
	start = rapid.IntRange(0, len(text)).Draw(t, "start")
	return start, min(len(text), start+rapid.IntRange(0, 3).Draw(t, "length")), rapid.SampledFrom(g.scraps).Draw(t, "scrap")
}

// answers is all that a file can say.
func answers(f *File) []string {
	all := []string{f.String(), fmt.Sprint(f.Diagnostics(), f.HasErrors(), f.LineCount())}
	for item := range f.Items() {
		line, column := f.Position(item.Offset)
		all = append(all, fmt.Sprintf("%d:%d %q %q", line, column, item.Syntax.Text, item.Syntax.Doc))
		for _, d := range item.Result.Definitions {
			all = append(all, fmt.Sprint("defines ", d.Name, d.Type))
		}
		for _, s := range item.Result.Symbols {
			all = append(all, fmt.Sprint("symbol ", s))
		}
		for _, c := range item.Result.Casts {
			all = append(all, fmt.Sprint("cast ", c.Label, c.Pos.Span, c.Source, c.Target, c.Pos.Item == item.Syntax))
		}
		for _, need := range item.Needs() {
			all = append(all, fmt.Sprint("needs ", need.File.Path, need.Index))
		}
	}
	return all
}

// outdated lists the items that hold an answer which their place would no longer give.
func outdated(f *File) (list []string) {
	for item := range f.Items() {
		for _, u := range f.entry(item.Index).uses {
			if item.place().answer(u.Key) != u.answer {
				list = append(list, fmt.Sprintf("%s in %q", u.Name, item.Syntax.Text))
			}
		}
	}
	return list
}

func (g grammar) editsEqualFresh(dir string) func(*rapid.T) {
	return func(t *rapid.T) {
		w, texts := New(dir), map[string]string{}
		for _, name := range g.files {
			path := filepath.Join(dir, name)
			texts[path] = g.lines(t, 0, 25)
			w.Open(path, "", texts[path])
		}
		w.Snapshot()
		for range 12 {
			for range rapid.IntRange(1, 3).Draw(t, "edits") {
				g.act(t, w, filepath.Join(dir, rapid.SampledFrom(g.files).Draw(t, "file")), texts)
			}
			compareWithFresh(t, w.Snapshot(), texts)
		}
	}
}

func (g grammar) act(t *rapid.T, w *Workspace, path string, texts map[string]string) {
	text, open := texts[path]
	start, end, insert := g.edit(t, text)
	texts[path] = text[:start] + insert + text[end:]
	switch action := rapid.IntRange(0, 20).Draw(t, "action"); {
	case action == 13:
		w.Close(path)
		delete(texts, path)
	case action > 17 || !open:
		w.Open(path, "", texts[path])
	default:
		w.Edit(path, start, end, insert)
	}
}

func compareWithFresh(t *rapid.T, s *Snapshot, texts map[string]string) {
	fresh := New("")
	for path, text := range texts {
		fresh.Open(path, "", text)
	}
	for path, text := range texts {
		f := s.File(path)
		want, got := answers(fresh.Snapshot().File(path)), answers(f)
		if strings.Join(want, "\n") != strings.Join(got, "\n") {
			t.Fatalf("%s differs (-fresh +edited)\n%s\nin %q", path, cmp.Diff(want, got), texts)
		}
		if list := outdated(f); list != nil {
			t.Fatalf("%s holds old answers: %v\nin %q", path, list, texts)
		}
		lines := source.NewLines(text)
		for n := range lines.Count() {
			if f.Line(n) != lines.Text(n) || f.Offset(n, 0) != lines.Start(n) {
				t.Fatalf("line %d of %q is %q at %d", n, text, f.Line(n), f.Offset(n, 0))
			}
		}
	}
}

func TestEditedSeamEqualsFresh(t *testing.T) {
	smallChunks(t)
	rapid.Check(t, seamGrammar.editsEqualFresh(t.TempDir()))
}

func TestEditedGriftEqualsFresh(t *testing.T) {
	smallChunks(t)
	rapid.Check(t, griftGrammar.editsEqualFresh(t.TempDir()))
}
