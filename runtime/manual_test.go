package runtime_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

var (
	seamBlock = regexp.MustCompile("(?s)```seam\r?\n(.*?)```")
	anyMark   = regexp.MustCompile(`//=> |//! `)
)

// TestTheManualsPrograms takes the examples that carry marks. Package main tests those that show a command.
func TestTheManualsPrograms(t *testing.T) {
	pages, _ := filepath.Glob("../docs/*.md")
	tested := 0
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for i, block := range seamBlock.FindAllSubmatch(text, -1) {
			if !anyMark.Match(block[1]) {
				continue
			}
			path := filepath.Join(t.TempDir(), fmt.Sprintf("%s-%d.seam", filepath.Base(page), i+1))
			if err := os.WriteFile(path, block[1], 0o600); err != nil {
				t.Fatal(err)
			}
			testProgram(t, path)
			tested++
		}
	}
	if tested == 0 {
		t.Error("the manual has no marked program")
	}
}
