package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/pflag"
)

var (
	// A program starts with a comment that names its file, and a session with the command that it shows.
	manualProgram = regexp.MustCompile("(?s)```(?:seam|grift)\n((?://|;) (\\S+)\n.*?)```")
	manualSession = regexp.MustCompile("(?s)```console\n\\$ seam (.*?)\n(.*?)```")
	manualInput   = regexp.MustCompile("(?m)^" + "seam> " + "(.*\n)")
)

func readPage(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestTheManualsExamples(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	examples := 0
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) { examples += runExamples(t, page) })
	}
	if examples == 0 {
		t.Error("the manual has no example")
	}
}

// runExamples runs the sessions of a page beside its programs, and counts them.
func runExamples(t *testing.T, page string) int {
	dir, manual := t.TempDir(), readPage(t, page)
	for _, program := range manualProgram.FindAllStringSubmatch(manual, -1) {
		if err := os.WriteFile(filepath.Join(dir, program[2]), []byte(program[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	sessions := manualSession.FindAllStringSubmatch(manual, -1)
	for _, session := range sessions {
		var typed strings.Builder
		for _, input := range manualInput.FindAllStringSubmatch(session[2], -1) {
			typed.WriteString(input[1])
		}
		command := exec.CommandContext(t.Context(), "seam", strings.Fields(session[1])...)
		command.Dir, command.Stdin = dir, strings.NewReader(typed.String())
		got, _ := command.CombinedOutput() // an example may show a failure
		if *update && typed.Len() == 0 {
			manual = strings.Replace(manual, session[0], "```console\n$ seam "+session[1]+"\n"+string(got)+"```", 1)
			if err := os.WriteFile(page, []byte(manual), 0o666); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(manualInput.ReplaceAllString(session[2], ""), string(got)); diff != "" {
			t.Errorf("seam %s (-manual +got):\n%s", session[1], diff)
		}
	}
	return len(sessions)
}

func TestTheManualNamesEveryFlag(t *testing.T) {
	manual := readPage(t, "../../docs/command-line.md")
	for _, command := range newRootCommand().Commands() {
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden && !strings.Contains(manual, "--"+flag.Name) {
				t.Errorf("the manual does not mention %s --%s", command.Name(), flag.Name)
			}
		})
	}
}
