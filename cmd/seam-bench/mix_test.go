package main

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"seam/checker"
)

var update = flag.Bool("update", false, "rewrite the untyped Grift programs")

func TestLoosenReachesEveryPartOfAType(t *testing.T) {
	const typed = "(define (f [s : (Rec S (Tuple Int (-> S)))]) : Int ; a : b\n (: (g 1) Int))"
	for n, want := range []string{
		"(define (f [s : (Rec S (Tuple Dyn (-> S)))]) : Int ; a : b\n (: (g 1) Int))",
		"(define (f [s : (Rec S (Tuple Int (-> Dyn)))]) : Int ; a : b\n (: (g 1) Int))",
		"(define (f [s : (Rec S (Tuple Int Dyn))]) : Int ; a : b\n (: (g 1) Int))",
		"(define (f [s : (Rec S Dyn)]) : Int ; a : b\n (: (g 1) Int))",
		"(define (f [s : Dyn]) : Int ; a : b\n (: (g 1) Int))",
		"(define (f [s : (Rec S (Tuple Int (-> S)))]) : Dyn ; a : b\n (: (g 1) Int))",
		"(define (f [s : (Rec S (Tuple Int (-> S)))]) : Int ; a : b\n (: (g 1) Dyn))",
		typed,
	} {
		asked := 0
		if got := loosen(typed, func() bool { asked++; return asked == n+1 }); got != want {
			t.Errorf("without type %d: got\n%s\nwant\n%s", n, got, want)
		}
	}
}

func TestGriftVersionsComeFromTheTypedOnes(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("..", "..", "testdata", "bench", "*", "typed.grift"))
	if len(paths) == 0 {
		t.Fatal("found no programs")
	}
	for _, path := range paths {
		typed, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		untyped, untypedPath := loosen(string(typed), func() bool { return true }), filepath.Join(filepath.Dir(path), "untyped.grift")
		if *update {
			err = os.WriteFile(untypedPath, []byte(untyped), 0o666)
		}
		if kept, _ := os.ReadFile(untypedPath); string(kept) != untyped {
			t.Errorf("%s is out of date: run this test with -update (%v)", untypedPath, err)
		}
		for _, text := range []string{string(typed), untyped, randomMix(string(typed), 1)} {
			if _, file := checker.Check(path, "", text); file.HasErrors() {
				t.Errorf("this version of %s has a static error:\n%s", path, text)
			}
		}
	}
}
