package session

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/runtime"
	"seam/runtime/result"
)

func TestSessionKeepsStateAndRunsEachDefinitionOnce(t *testing.T) {
	for engine, name := range runtime.EngineNames {
		session, workspace := New(runtime.Options{Engine: runtime.Engine(engine)}), checker.New("")
		var got []string
		text := ""
		for _, input := range []string{
			`let count = print "made"; ref 0`, "let (step, name) = (2, #two)", "let bump () = count := !count + step; !count",
			"bump ()", "bump () / 0", "let step = 100", "(bump (), step, name)",
		} {
			text += input + "\n"
			workspace.Open("a.seam", "", text)
			snapshot := workspace.Snapshot()
			file := snapshot.File("a.seam")
			if err := session.Run(t.Context(), snapshot, file.Item(file.ItemCount()-1), nil, func(r result.Result) { got = append(got, r.Output+r.Outcome()) }); err != nil {
				t.Fatal(err)
			}
		}
		if diff := cmp.Diff([]string{"made\n", "2", "error: division by zero", "(6, 100, #two)"}, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
