package ide_test

import (
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"seam/checker"
	"seam/lsp/ide"
)

// TestRequestsWhileTyping types the files of the marker tests anew, and asks everything as it goes.
func TestRequestsWhileTyping(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "markers", "*.txtar"))
	for _, path := range paths {
		archive := readArchive(t, path)
		for _, source := range archive.Files[:len(archive.Files)-1] {
			w := checker.New("")
			w.Open(source.Name, "", "")
			for _, r := range markerSyntax.ReplaceAllString(string(source.Data), "") {
				end := w.Text(source.Name).Len()
				w.Edit(source.Name, end, end, string(r))
				askEverything(t, w.Snapshot(), w.Snapshot().File(source.Name), end+utf8.RuneLen(r))
			}
		}
	}
}

func FuzzRequests(f *testing.F) {
	f.Add("type T(a) = {x : a}\nlet f[a] (r : T(a)) {y} = match r.x with (#a, n) when n -> List.map f y", 40, false)
	f.Add("(define (f [x : Int] y) : Int (let ([z (+ x y)]) (repeat (i 0 z) (a 0) (f a i))))", 40, true)
	f.Fuzz(func(t *testing.T, text string, offset int, grift bool) {
		s, file := checker.Check("a", map[bool]string{true: "grift"}[grift], text)
		askEverything(t, s, file, max(0, min(offset, len(text))))
	})
}

// askEverything asserts what the protocol demands of the answers, whatever the text.
func askEverything(t *testing.T, s *checker.Snapshot, f *checker.File, offset int) {
	t.Helper()
	assert := func(holds bool, claim string) {
		t.Helper()
		if !holds {
			t.Fatalf("at %d of %q it is not so that %s", offset, f.String(), claim)
		}
	}
	for _, d := range f.Diagnostics() {
		assert(d.Code != "internal", "the checker works: "+d.Message)
	}
	if at, ok := ide.Definition(f, offset); ok && at.Start < at.End {
		back, _ := ide.Definition(at.File, at.Start)
		assert(back == at || back.Start == back.End, "a definition is its own definition")
	}
	assert(len(ide.Highlights(f, offset)) <= len(ide.References(s, f, offset, true)), "every highlight is a reference")
	if _, _, err := ide.PrepareRename(f, offset); err == nil {
		edits, err := ide.Rename(s, f, offset, "Fresh")
		assert(len(edits) > 0 || err != nil, "a rename edits or refuses")
	}
	assert(ide.Complete(f, offset).Replace.End == offset, "a completion ends at the cursor")
	if signature, ok := ide.SignatureAt(f, offset); ok {
		assert(within(checker.Range{End: len(signature.Label)}, signature.Params...), "parameters lie in their label")
	}
	assert(outlineNests(checker.Range{End: f.Len()}, ide.Outline(f)), "the outline nests")
	end := 0
	for _, token := range ide.SemanticTokens(f, 0, f.Len()) {
		assert(end <= token.Start && !strings.ContainsAny(f.Slice(token.Start, token.End), "\r\n"), "tokens are in order, on one line")
		end = token.End
	}
	for _, fold := range ide.Folds(f) {
		assert(within(checker.Range{End: f.Len()}, fold.Range), "folds lie in the file")
	}
	inner := checker.Range{Start: offset, End: offset}
	for _, outer := range ide.Selections(f, offset) {
		assert(within(outer, inner), "selections grow from the cursor")
		inner = outer
	}
}

func within(outer checker.Range, inner ...checker.Range) bool {
	for _, r := range inner {
		if r.Start < outer.Start || r.End < r.Start || r.End > outer.End {
			return false
		}
	}
	return true
}

func outlineNests(outer checker.Range, symbols []ide.OutlineSymbol) bool {
	for _, s := range symbols {
		if !within(outer, s.Range) || !within(s.Range, s.NameRange) || !outlineNests(s.Range, s.Children) {
			return false
		}
	}
	return true
}
