package ide_test

import (
	"path/filepath"
	"testing"
	"unicode/utf8"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/elaborate/verdict"
	"seam/lsp/ide"
)

func TestHintsLeaveUntypedProgramsReadable(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/bench/*/untyped.*")
	if len(paths) == 0 {
		t.Fatal("there are no programs")
	}
	var code, hints int
	for _, path := range paths {
		workspace := checker.New(".")
		name, err := workspace.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		source := ide.HintSource{Snapshot: workspace.Snapshot(), Options: ide.HintOptions{Types: true, Extents: true}}
		file := source.Snapshot.File(name)
		length := utf8.RuneCountInString(file.String())
		width := func() (characters int) {
			for _, hint := range source.Hints(file, checker.Range{End: file.Len()}) {
				characters += utf8.RuneCountInString(hint.Label)
			}
			return characters
		}
		typing := width()
		report, err := verdict.Prove(t.Context(), file, nil, semantics.LazyD)
		if err != nil {
			t.Fatal(err)
		}
		source.Verdicts = ide.NewVerdicts(report.Final())
		code, hints = code+length, hints+typing
		proved := 100 * width() / length
		if t.Logf("%s: %d characters to 100, and %d with verdicts", path, 100*typing/length, proved); proved > 20 {
			t.Error("that is more than 20")
		}
	}
	if t.Logf("all together: %d", 100*hints/code); 100*hints > 45*code {
		t.Error("that is more than 45")
	}
}
