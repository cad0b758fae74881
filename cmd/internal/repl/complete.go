package repl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"seam/checker"
	"seam/cmd/internal/cli"
	"seam/lsp/ide"
)

// complete is what Tab does, with the cursor after so many characters of line.
func (r *repl) complete(line string, cursor int) (head string, choices []string, tail string) {
	before := string([]rune(line)[:cursor])
	start, choices := r.choicesAfter(before)
	choices = slices.DeleteFunc(choices, func(choice string) bool { return !strings.HasPrefix(choice, before[start:]) })
	return before[:start], choices, line[len(before):]
}

// choicesAfter lists what could stand in the place of text from start on.
func (r *repl) choicesAfter(text string) (start int, choices []string) {
	if isCommand(text) {
		c, _, _ := parseCommand(text)
		switch start = strings.IndexByte(text, ' ') + 1; {
		case start == 0:
			for _, c := range commands() {
				choices = append(choices, c.name+" ")
			}
			return start, choices
		case c.name == ":load":
			return start, pathsStarting(text[start:])
		case c.name == ":semantics":
			return start, cli.SemanticsNames()
		}
	}
	d := r.transcript.try(text[start:])
	found := ide.Complete(d.file, d.file.Len())
	for _, item := range found.Items {
		choices = append(choices, item.Label)
	}
	return start + found.Replace.Start - d.offset, choices
}

// pathsStarting lists the folders and source files in the folder that prefix has reached.
func pathsStarting(prefix string) (paths []string) {
	dir, _ := filepath.Split(prefix)
	entries, _ := os.ReadDir(filepath.Clean(dir))
	for _, entry := range entries {
		if entry.IsDir() {
			paths = append(paths, dir+entry.Name()+string(filepath.Separator))
		} else if checker.IsSource(entry.Name()) {
			paths = append(paths, dir+entry.Name())
		}
	}
	return paths
}
