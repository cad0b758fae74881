package optimize_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/optimize"
	"seam/elaborate/semantics"
)

var update = flag.Bool("update", false, "rewrite the expected code in testdata")

// TestGolden reads archives of a program and its optimized code under some semantics, without the library.
func TestGolden(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "*.txtar"))
	if len(paths) == 0 {
		t.Fatal("there are no archives")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for i, expected := range archive.Files[1:] {
				got := optimizedText(t, archive.Files[0], expected.Name)
				archive.Files[1+i].Data = []byte(got)
				if diff := cmp.Diff(string(expected.Data), got); diff != "" && !*update {
					t.Errorf("under %s (-want +got):\n%s", expected.Name, diff)
				}
			}
			if *update {
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func optimizedText(t *testing.T, source txtar.File, semanticsName string) string {
	semantics, err := semantics.Parse(semanticsName)
	if err != nil {
		t.Fatal(err)
	}
	p := link(t, source.Name, string(source.Data), semantics)
	compare(t, p, semantics)
	own := core.Program{}
	for _, b := range optimize.Elided(optimize.Program(p, semantics)).Bindings {
		if !b.Library {
			own.Bindings = append(own.Bindings, b)
		}
	}
	return own.Print(types.SeamNotation, nil)
}
