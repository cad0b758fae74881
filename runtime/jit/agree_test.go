//go:build linux && (amd64 || arm64)

package jit_test

import (
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/internal/generate"
	"seam/runtime/machine"
	"seam/runtime/value"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the seed of the first generated program")
	programs  = flag.Uint64("programs", 30, "the number of generated programs; the small sorts have several times as many")
)

// program is ready for the machine.
type program struct {
	*core.Program
	options runtime.Options
	text    string
}

func prepare(t testing.TB, file *checker.File, text string, options runtime.Options) program {
	linked, err := options.Link(file)
	if err != nil {
		t.Fatalf("%v\n%v\n%s", err, file.Diagnostics(), text)
	}
	return program{options.Prepare(linked.Program), options, text}
}

func check(name, text string) *checker.File {
	_, file := checker.Check(name, "", text)
	return file
}

const interpreted = -1

// run gives all that can be seen of a program, whose code is compiled after so many uses. Each term runs several
// times, so that the code is compiled again from what the machine has learned.
func (p program) run(after int32, times int) (transcript string, m *machine.Machine) {
	var out strings.Builder
	m = machine.New(p.Program, &value.Runtime{Stdout: &out}, p.options.Semantics)
	if after != interpreted {
		m.UseNativeCode(after)
	}
	for i, binding := range p.Bindings {
		for range times {
			v, err := m.Run(i)
			if failure, failed := errors.AsType[value.Failure](err); failed {
				fmt.Fprintf(&out, "%d: %v at %v\n", i, err, *failure.Place())
			} else {
				fmt.Fprintf(&out, "%d: %s\n", i, v.Format(0, 2000))
			}
			if binding.Global != nil && err != nil {
				return out.String(), m
			} else if binding.Global != nil {
				break
			}
		}
	}
	return out.String(), m
}

// agree holds native code to the interpreter: the values, the output, the labels, and the places and calls of errors.
func (p program) agree(t *testing.T, after int32, times int) (transcript string) {
	t.Helper()
	want, _ := p.run(interpreted, times)
	got, m := p.run(after, times)
	if after == 0 && m.Compiled() == 0 {
		t.Fatal("nothing was compiled")
	}
	lines := strings.Split(got, "\n")
	for i, line := range strings.Split(want, "\n") {
		if i >= len(lines) || lines[i] != line {
			t.Fatalf("under %s, no-opt %v, compiled after %d:\nnative      %s\ninterpreted %s\n%s",
				p.options.Semantics, p.options.NoOpt, after, lines[min(i, len(lines)-1)], line, p.text)
		}
	}
	return want
}

func eachSeed(t *testing.T, times uint64, test func(t *testing.T, seed uint64)) {
	for seed := *firstSeed; seed < *firstSeed+*programs*times && !t.Failed(); seed++ {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) { test(t, seed) })
	}
}

func TestGeneratedPrograms(t *testing.T) {
	eachSeed(t, 1, func(t *testing.T, seed uint64) {
		generated := generate.New(seed)
		text := [...]string{generated.Precise(), generated.Loose()}[seed%2]
		file := check("a.seam", text)
		for _, s := range semantics.All {
			for _, noOpt := range []bool{true, false} {
				prepare(t, file, text, runtime.Options{Semantics: s, NoOpt: noOpt}).agree(t, 0, 4)
			}
		}
	})
}

func TestBoldPrograms(t *testing.T) {
	eachSeed(t, 8, func(t *testing.T, seed uint64) {
		text := generate.Bold(seed, generate.AllForms)
		if file := check("a.seam", text); !file.HasErrors() {
			options := runtime.Options{Semantics: semantics.All[seed%8], NoOpt: seed/8%2 == 0}
			prepare(t, file, text, options).agree(t, 0, 6)
		}
	})
}

func TestCrowdedLoops(t *testing.T) {
	values, runs := 0, 0
	eachSeed(t, 5, func(t *testing.T, seed uint64) {
		text := crowdedProgram(seed)
		file := check("a.grift", text)
		for _, noOpt := range []bool{true, false} {
			p := prepare(t, file, text, runtime.Options{Semantics: semantics.All[seed%8], NoOpt: noOpt})
			if runs++; !strings.Contains(p.agree(t, int32(seed/8%2*5), 3), " at ") {
				values++
			}
		}
	})
	if t.Logf("%d of %d runs had no failure", values, runs); runs >= 100 && (values < runs/3 || values == runs) {
		t.Error("the programs should mostly work, and sometimes fail")
	}
}
