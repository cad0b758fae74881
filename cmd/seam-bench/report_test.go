package main

import (
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func took(name string, seconds int) *version {
	return &version{name: name, time: time.Duration(seconds) * time.Second}
}

func TestGriftProgramsAreComparedWithC(t *testing.T) {
	versions := []*version{took("typed", 4), took("untyped", 8), took("mixed-1", 2), took("mixed-2", 32)}
	got := report([]*program{
		{name: "grift-a", c: took("c", 1), luaJIT: took("luajit", 3), lua: took("lua", 20), versions: versions},
		{name: "grift-b", c: took("c", 4), luaJIT: took("luajit", 3), lua: took("lua", 20), versions: versions},
	})
	if want := "| geometric mean |       | 2.00  | 4.00  | 16.00       | 4.00    | 1.50   | 10.00 |\n"; !strings.HasSuffix(got, want) {
		t.Errorf("got\n%s\nwant it to end in\n%s", got, want)
	}
}

func TestTargetsCompareTheRightVersions(t *testing.T) {
	programs := []*program{
		{name: "fib", lua: took("lua", 8), versions: []*version{took("typed", 1), took("untyped", 8), took("mixed", 80)}},
		{name: "sieve", lua: took("lua", 1), versions: []*version{took("typed", 2), took("untyped", 4), took("mixed-a", 10), took("mixed-b", 6)}},
	}
	want := `| target                                          | at most | measured | met |
| ----------------------------------------------- | ------- | -------- | --- |
| typed code against Lua, geometric mean          | 1.00    | 0.50     | yes |
| untyped code against Lua, geometric mean        | 1.50    | 2.00     | no  |
| the slowest version of any program against Lua  | 1.00    | 10.00    | no  |
| the sieve's worst mixed version against untyped | 1.50    | 2.50     | no  |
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
