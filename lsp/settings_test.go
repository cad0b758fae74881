package lsp_test

import "testing"

// differs blames l1 under D and l0 under UD.
const differs = "((inc : ? @l0) : Bool -> Bool @l1) true\n"

func TestSettingsFromEachSource(t *testing.T) {
	for _, given := range []string{`initializationOptions.semantics="lazy-ud"`, `initializationOptions.seam.semantics="lazy-ud"`} {
		equal(t, start(t, given).open("a.seam", differs).run("inc").Blame.Label, "l0")
	}

	e := start(t, "capabilities.workspace.configuration", "capabilities.workspace.inlayHint.refreshSupport")
	b := e.open("a.seam", differs)
	b.published(0)
	e.AnswerWith("workspace/configuration", []object{{"semantics": "lazy-ud"}})
	e.Notify("workspace/didChangeConfiguration", object{"settings": nil})
	e.Next("workspace/inlayHint/refresh")
	equal(t, b.run("inc").Blame.Label, "l0")

	e.configure(`semantics="lazy-d"`)
	equal(t, b.run("inc").Blame.Label, "l1")
}

func TestOneSettingLeavesTheOthers(t *testing.T) {
	e := start(t, `initializationOptions.semantics="lazy-ud"`)
	e.configure(`hints.casts="none"`)
	e.configure(`run.timeout="1m"`)
	b := e.open("a.seam", differs)
	equal(t, b.hinted(), differs)
	equal(t, b.run("inc").Blame.Label, "l0")
}

func TestBadSettingsAreReportedAndIgnored(t *testing.T) {
	e := start(t)
	for declaration, complaint := range map[string]string{
		`semantics="lazy"`: "choose lazy-d", "hints.casts=true": "all, unsafe and none", "hints.types=1": "true nor false",
		"run.timeout=5": "not a duration", `run.maxMemory="lots"`: "not a size", "hints=false": "must be an object",
	} {
		e.configure(declaration)
		contains(t, next[struct{ Message string }](e, "window/showMessage").Message, complaint)
	}
	equal(t, e.open("a.seam", differs).run("inc").Blame.Label, "l1")
}
