package witness_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/elaborate/semantics"
	"seam/elaborate/verdict"
	"seam/runtime/witness"
)

var update = flag.Bool("update", false, "rewrite the expected witnesses in testdata")

func judge(t testing.TB, snapshot *checker.Snapshot, file *checker.File, s semantics.Semantics, importers ...*checker.File) *verdict.Report {
	t.Helper()
	proofs, err := verdict.Prove(t.Context(), file, importers, s)
	if err != nil {
		t.Fatal(err)
	}
	report, err := witness.Search(t.Context(), snapshot, proofs, nil)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// named has a line for each cast with a label of its own.
func named(r *verdict.Report) string {
	var text strings.Builder
	for _, v := range r.Verdicts {
		if v.Site.Named {
			fmt.Fprintln(&text, strings.TrimSpace(fmt.Sprint(v.Site.Label, " ", v.Kind, " ", v.Witness)))
		}
	}
	return text.String()
}

func TestWitnessesBehindConditions(t *testing.T) {
	for _, name := range []string{"conditions.seam", "conditions.grift"} {
		path := filepath.Join("testdata", name)
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		snapshot, file := checker.Check(name, "", string(text))
		got := named(judge(t, snapshot, file, semantics.LazyD))
		if *update {
			err = os.WriteFile(path+".txt", []byte(got), 0o644)
		}
		want, _ := os.ReadFile(path + ".txt")
		if diff := cmp.Diff(string(want), got); diff != "" || err != nil || strings.Count(got, " fails ") != strings.Count(got, "\n") {
			t.Errorf("%s: every cast should fail, as recorded (-want +got):\n%s%v", name, diff, err)
		}
	}
}
