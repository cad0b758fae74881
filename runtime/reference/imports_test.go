package reference_test

import (
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// importsOf adds the packages of this module that one imports, however indirectly.
func importsOf(t *testing.T, path string, found map[string]bool) {
	p, err := build.ImportDir(filepath.Join("..", "..", strings.TrimPrefix(path, "seam/")), 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, imported := range p.Imports {
		if strings.HasPrefix(imported, "seam/") && !found[imported] {
			found[imported] = true
			importsOf(t, imported, found)
		}
	}
}

// The engines' agreement proves only as much as they do not share.
func TestTheReferenceSharesOnlyValuesAndNativesWithTheMachine(t *testing.T) {
	found, shared := map[string]bool{}, []string{"seam/runtime/value", "seam/runtime/native"}
	if importsOf(t, "seam/runtime/reference", found); !found[shared[0]] {
		t.Fatalf("the imports were not found: %v", found)
	}
	for path := range found {
		if strings.HasPrefix(path, "seam/runtime/") && !slices.Contains(shared, path) {
			t.Errorf("the reference interpreter depends on %s", path)
		}
	}
}
