package lsp_test

import (
	"strings"
	"testing"
)

func TestLimitsOfARun(t *testing.T) {
	cases := []struct{ setting, source, want string }{
		{`timeout="50ms"`, "let rec go n = go n", "time limit of 50ms"},
		{`maxMemory="16MiB"`, "let rec grow xs = grow (1 :: xs)\nlet go n = grow []", "memory limit of 16 MiB"},
		{`maxMemory="16MiB"`, "let rec double s = double (s ^ s)\nlet go n = double \"a\"", "memory limit of 16 MiB"},
		{`maxMemory="1GiB"`, "let go n = Array.make 200000000 0", "memory limit of 1 GiB"},
		{`maxMemory="64MiB"`, "let rec go n = 1 + go n", "limit"},
		{`timeout="1m"`, "let rec go n = print \"" + strings.Repeat("é", 100) + "\"; go n", "output limit of 1 MiB"},
	}
	for _, c := range cases {
		t.Run(c.want, func(t *testing.T) {
			b := start(t, "initializationOptions.run."+c.setting).open("a.seam", lines(c.source, "go 0", "6 * 7"))
			contains(t, b.run("go 0").Error, c.want)
			equal(t, b.run("6 * 7").Value, "42")
		})
	}
}

func TestOneRunsMemoryDoesNotEndAnother(t *testing.T) {
	e := start(t, `initializationOptions.run.maxMemory="32MiB"`, `initializationOptions.run.timeout="1h"`)
	b := e.open("a.seam", lines(
		"let rec wait (n : Int) : Int = if n < 0 then 0 else wait n",
		"let rec grow xs = grow (1 :: xs)",
		"let kept = Array.make 1000000 0 in print 1; wait 0 + kept.(0)",
		"grow []"))
	modest := e.Ask(execute, b.command("seam.run", "let kept"))
	for range 3 {
		contains(t, b.run("grow []").Error, "memory limit")
	}
	ask[object](e, execute, object{"command": "seam.stop"})
	contains(t, resultOf[record](e, e.Response(modest)).Error, "stopped")
}

func TestLimitsOfADocument(t *testing.T) {
	for want, text := range map[string]string{"16 MiB": strings.Repeat(" ", 16<<20+1), "10,000": strings.Repeat("(", 1e6)} {
		e := start(t)
		b := e.open("a.seam", text)
		contains(t, b.published(1).Diagnostics[0].Message, want)
		b.answers(position{0, 1}, span{End: position{50, 0}})
		b.change(object{"text": "1\n"})
		b.published(0)
	}
}

func TestLargeTerms(t *testing.T) {
	for want, text := range map[string]string{
		"5000":   "(1 : ?)" + strings.Repeat(" + (1 : ?)", 4999),
		"100000": "List.length [0" + strings.Repeat(", 0", 99_999) + "]",
		"1":      strings.Repeat("(", 9000) + "1" + strings.Repeat(")", 9000),
	} {
		b := start(t).open("a.seam", text)
		b.answers(position{0, len(text) / 2}, b.whole())
		equal(t, b.run("«»").Value, want)
	}
}

func TestManyDiagnosticsAreCutShort(t *testing.T) {
	b := start(t).open("a.seam", strings.Repeat("nope\n", 3000))
	contains(t, b.published(1001).Diagnostics[1000].Message, "2000 more")
}

func TestACyclicValueFitsInAHint(t *testing.T) {
	b := start(t).open("a.seam", "let r : Ref(?) = ref (0 : ?) in r := r; r\n")
	b.run("let")
	contains(t, b.hinted(), "{= ref")
}
