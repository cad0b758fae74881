package main

import (
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestTargetsCompareTheRightVersions(t *testing.T) {
	took := func(name string, seconds int) *version {
		return &version{name: name, time: time.Duration(seconds) * time.Second}
	}
	programs := []*program{
		{"fib", took("lua", 8), []*version{took("typed", 1), took("untyped", 8), took("mixed", 80)}},
		{"sieve", took("lua", 1), []*version{took("typed", 2), took("untyped", 4), took("mixed-a", 10), took("mixed-b", 6)}},
	}
	want := `| target                                          | at most | measured | met |
| ----------------------------------------------- | ------- | -------- | --- |
| typed code against Lua, geometric mean          | 1.00    | 0.50     | yes |
| untyped code against Lua, geometric mean        | 1.50    | 2.00     | no  |
| the sieve's worst mixed version against untyped | 2.00    | 2.50     | no  |
`
	if got := targetTable(programs); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestFindPrograms(t *testing.T) {
	dir := filepath.Join("..", "..", "testdata", "bench")
	programs, err := findPrograms(dir, nil)
	if err != nil || len(programs) == 0 {
		t.Fatalf("found %d programs: %v", len(programs), err)
	}
	for _, p := range programs {
		if p.version("cast-free") == nil && (p.version("typed") == nil || p.version("untyped") == nil) {
			t.Errorf("%s has nothing to compare its mixed versions with", p.name)
		}
	}
	if _, err := findPrograms(dir, []string{"fob"}); err == nil || !strings.Contains(err.Error(), `no program "fob"`) {
		t.Errorf("an unknown name gave %v", err)
	}
}
