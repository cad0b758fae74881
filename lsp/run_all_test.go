package lsp_test

import "testing"

func TestRunAllKeepsOneStateAndGoesOnAfterBlame(t *testing.T) {
	type answer struct{ Records []record }
	b := start(t).open("a.seam", lines("let cell = ref 1", "cell := 2", "((true : ?) : Int @down)", "!cell"))
	call := b.command("seam.runAll", "!cell")
	got := ask[answer](b.editor, execute, call).Records
	equal(t, []any{len(got), got[1].Blame.Label, got[2].Value}, []any{3, "down", "2"})
	contains(t, b.hinted(), "✗ blame down", "!cell", "= 2")

	broken := b.open("b.seam", lines("1", "missing"))
	got = ask[answer](b.editor, execute, broken.command("seam.runAll", "1")).Records
	equal(t, len(got), 1)
	contains(t, got[0].Error, "b.seam:2", "missing")
}
