//go:build linux && (amd64 || arm64)

package jit_test

import (
	"os"
	"path/filepath"
	goruntime "runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"seam/checker"
	"seam/runtime"
	"seam/runtime/jit"
	"seam/runtime/limit"
	"seam/runtime/machine"
	"seam/runtime/result"
)

func last(t *testing.T, name, text string, options runtime.Options) (r result.Result) {
	t.Helper()
	snapshot, file := checker.Check(name, "", text)
	if _, err := runtime.Run(t.Context(), snapshot, file, options, func(next result.Result) { r = next }); err != nil {
		t.Fatal(err, file.Diagnostics())
	}
	return r
}

func TestOnlyHotCodeIsCompiled(t *testing.T) {
	if !jit.Available {
		t.Fatal("this processor cannot run native code")
	}
	const count = "let rec count (n : Int) : Int = if n = 0 then 0 else 1 + count (n - 1)\n"
	for term, want := range map[string]int{"count 100": 0, "count 10000": 1} {
		if _, m := prepare(t, check("a.seam", count+term), term, runtime.Options{}).run(machine.Hot, 1); m.Compiled() != want {
			t.Errorf("%s compiled %d functions, want %d", term, m.Compiled(), want)
		}
	}
}

// Each fails, or changes its ways, long after it has been compiled.
var lateSurprises = map[string]string{
	"overflow in an inlined callee": "let twice (n : Int) = n * 2\n" +
		"let rec go (i : Int) (n : Int) : Int = 1 + go (i + 1) (if i < 6000 then n else twice n)\ngo 0 1",
	"an index": "let at (a : Array(Int)) (i : Int) = a.(i) + a.(i + 1)\n" +
		"let rec go a (i : Int) (s : Int) : Int = go a (i + 1) (s + at a i)\ngo (Array.make 9000 1) 0 0",
	"a division": "let rec go (i : Int) (s : Int) : Int = go (i - 1) (s + 7 / i + 7 mod (0 - i))\ngo 9000 0",
	"a cast":     "let rec go (i : Int) (x : ?) : Int = go (i + x) (if i < 9000 then x else (true : ?))\ngo 0 1",
	"a tuple's part": "let rec go (i : Int) (p : ?) : Int =\n" +
		"  go (i + 1 + 0 * fst (p : (Int, (Float, Bool)))) (if i < 9000 then ((i, (1.0, true)) : ?) else (i, (1, true)))\ngo 0 (0, (0.0, true))",
	"a guard's argument": "let call (f : ? -> ?) (x : ?) = f x\n" +
		"let rec go f (i : Int) : Int = call f (if i < 9000 then (i : ?) else (1.5 : ?)) + go f (i + 1)\ngo (fun (n : Int) -> n) 0",
	"a tag": "let turn (t : #left | #right) : Int = if t = #left then 1 else 2\nlet call (f : ?) (t : ?) : Int = 1 + f t\n" +
		"let rec go (i : Int) : Int = go (i + call (turn : ? -> Int) (if i > 18000 then #up else if i mod 3 = 0 then #left else #right))\ngo 0",
	"a pending cast": "let rec odd : Int -> ? = fun n -> if n = 0 then (0 : ?) else even (n - 1)\n" +
		"and even : Int -> Bool = fun n -> if n = 0 then true else odd (n - 1)\nodd 9000",
	"a guarded store": "let plain : Array(?) = Array.make 1 (0 : ?)\nlet guarded : Array(?) = (Array.make 1 0 : Array(Int))\n" +
		"let rec go (i : Int) : Int = (if i < 6000 then plain else guarded).(0) <- (if i < 12000 then (i : ?) else (true : ?)); go (i + 1)\ngo 0",
	"several guarded stores": "let ints : Array(Int) = Array.make 1 0\nlet bump (a : Array(?)) (v : ?) : ? = let old = a.(0) in a.(0) <- v; old\n" +
		"let stores : Array(?) = [|ints, (ints : Array(?)), ((ints : Array(?)) : Array(Int)), Array.make 1 (0 : ?), ((ints : Array(?)) : Array(0..15000))|]\n" +
		"let rec go (i : Int) (s : Int) : Int = go (i + 1) (s + bump stores.(i mod 5) i + (stores.(i mod 3) : Array(Int)).(0))\ngo 0 0",
	"another layout": "let rec go (i : Int) (r : {x : Int}) (s : Int) : Int =\n" +
		"  if i = 12000 then s else go (i + 1) (if i < 6000 then {x = i} else {a = 0, x = 1}) (s + r.x)\ngo 0 {x = 0} 0",
	"partial applications": "let add (a : Int) (b : Int) (c : Int) = a - b * c\n" +
		"let rec go (f : Int -> Int) (i : Int) : Int = if i = 12000 then f 1 else go (if i mod 7 = 0 then inc else add (f i mod 100) i) (i + 1)\ngo inc 0",
	"a string's characters": "let rec go (s : String) (i : Int) (n : Int) : Int =\n" +
		"  go (if i = 6000 then s ^ \"é✓z\" else if i = 9000 then \"\" else s) (i + 1) (n + Char.code (String.get s (i mod max 1 (String.length s))))\n" +
		"go \"seam~\" 0 0",
	"equal strings": "let words : Array(?) = [|\"\", \"a\", \"b\", \"ab\", \"bb\", \"a\" ^ \"b\", \"é\", String.make 40 'x', String.make 39 'x' ^ \"y\", 1, 1.0, #a, 'a', (1, 2), inc|]\n" +
		"let rec go (i : Int) (n : Int) : Int = (if i = 14000 then print n); go (i + 1) (if words.(i mod 14) = words.(i / 14 mod (14 + i / 14000)) then n + i else n)\ngo 0 0",
	"an order": "let rec go (i : Int) (x : ?) (n : Int) : Int =\n" +
		"  if i = 12000 then n else go (i + 1) (if i < 6000 then (i mod 3 : ?) else if i mod 2 = 0 then 1.5 else \"s\") (n * 3 mod 1009 + compare x (1 : ?))\ngo 0 0 0",
	"a test that goes deep": "let rec go (i : Int) (x : ?) (n : Int) : Int =\n" +
		"  if i = 20000 then n else go (i + 1) (if i mod 3 = 0 then [] else if i mod 3 = 1 then ([i] : ?) else [true]) (if x is List(Int) then n + List.length x else 2 + n)\ngo 0 0 0",
	"a deep recursion": "let rec down (n : Int) : Int = if n = 0 then 1 / n else 1 + down (n - 1)\ndown 300000",
}

func TestLateSurprises(t *testing.T) {
	for name, text := range lateSurprises {
		t.Run(name, func(t *testing.T) {
			for _, noOpt := range []bool{true, false} {
				p := prepare(t, check("a.seam", text), text, runtime.Options{NoOpt: noOpt})
				p.agree(t, machine.Hot, 2)
				p.agree(t, 0, 1)
			}
		})
	}
}

func TestEndlessRecursionFailsAtTheSameCall(t *testing.T) {
	const text = "let leaf (n : Int) = n + 1\nlet rec up (n : Int) : Int = if n < 0 then n else leaf n + up (n + 1)\nup 0"
	if got := prepare(t, check("a.seam", text), text, runtime.Options{NoOpt: true}).agree(t, machine.Hot, 1); !strings.Contains(got, "deep") {
		t.Errorf("got %.300s", got)
	}
}

// With one thread, nothing else runs unless native code gives way, and a collection waits for every goroutine.
func TestHotLoopsLetTheProcessGoOn(t *testing.T) {
	defer goruntime.GOMAXPROCS(goruntime.GOMAXPROCS(1))
	for _, text := range []string{
		"let rec spin (n : Int) : Int = spin n\nspin 0",
		"let rec ping (n : Int) : Int = pong n and pong (n : Int) : Int = ping n\n(ping 0, pong 0)",
		"let rec fib (n : Int) : Int = if n < 2 then n else fib (n - 1) + fib (n - 2)\nfib 90",
		"let rec again (f : ?) : ? = f f\nagain again",
		"let rec spin (x : Float) : Int = spin (Float.sin x)\nspin 1.0",
	} {
		var collected atomic.Bool
		time.AfterFunc(20*time.Millisecond, func() { goruntime.GC(); collected.Store(true) })
		if r := last(t, "a.seam", text, runtime.Options{Timeout: 100 * time.Millisecond}); r.Limit != limit.Time {
			t.Errorf("%s gave %v", text, r.Outcome())
		}
		for !collected.Load() {
			goruntime.Gosched()
		}
	}
}

func TestAStreamIsNotKeptByOldRegisters(t *testing.T) {
	const text = `type Stream = (Int, Ref(?))
let next (s : Stream) : Stream = let rest = (fst s + 1, ref (0 : ?)) in snd s := rest; rest
let rec skip (s : Stream) (n : Int) : Stream = if n = 0 then s else skip (next s) (n - 1)
let rec walk (s : Stream) (n : Int) : Int = if n = 0 then fst s else walk (skip s 10) (n - 1)
walk (0, ref (0 : ?)) 100000`
	for _, noOpt := range []bool{true, false} {
		if r := last(t, "a.seam", text, runtime.Options{NoOpt: noOpt, MaxMemory: 8 * limit.MiB}); r.Value != "1000000" {
			t.Errorf("no-opt %v: %v", noOpt, r.Outcome())
		}
	}
}

func TestBenchmarksAtSmallSizes(t *testing.T) {
	inputs := map[string]string{
		"array": "20 3000", "black-scholes": "3 700", "fft": "2 512", "matrix": "2 30", "n-body": "700",
		"quicksort": "2 2000", "ray": "30", "sieve": "200", "tak": "16 10 4",
	}
	for name, input := range inputs {
		for _, version := range []string{"typed.grift", "untyped.grift"} {
			text, err := os.ReadFile(filepath.Join("..", "..", "testdata", "bench", "grift-"+name, version))
			if err != nil {
				t.Fatal(err)
			}
			run := func(options runtime.Options) string {
				options.Stdin = strings.NewReader(input)
				return last(t, version, string(text), options).Outcome()
			}
			want := run(runtime.Options{Engine: runtime.Interpreter})
			for _, noOpt := range []bool{true, false} {
				if got := run(runtime.Options{NoOpt: noOpt}); got != want || strings.Contains(got, "error") {
					t.Errorf("%s, %s, no-opt %v: got %s, want %s", name, version, noOpt, got, want)
				}
			}
		}
	}
}

// Each object is held by one register or one item at a time, and moves on all the while. If native code hid one from
// the collector, its memory would be used again, and the sum would be wrong.
func TestObjectsSurviveWhileTheCollectorMarks(t *testing.T) {
	const text = `type Box = (Int, Int)
let rec juggle (a : Box) (b : Box) (c : Box) (n : Int) : (Box, Box, Box) = if n = 0 then (a, b, c) else juggle b c a (n - 1)
let rec stir (boxes : Array(Box)) (n : Int) : () =
  if n = 0 then () else (let kept = boxes.(n mod 50021) in boxes.(n mod 50021) <- boxes.(n * 7919 mod 50021); boxes.(n * 7919 mod 50021) <- kept; stir boxes (n - 1))
let rec rounds (boxes : Array(Box)) (n : Int) (sum : Int) : Int =
  if n = 0 then sum
  else
    let (a, b, c) = juggle (n, 1) (n, 2) (n, 3) 20002 in
    boxes.(n) <- a; stir boxes 40000;
    rounds boxes (n - 1) ((sum + fst b * snd c + fst boxes.(5) + snd boxes.(900)) mod 1000003)
rounds (Array.init 50021 (fun (i : Int) -> (i, i))) 60 0`
	want := last(t, "a.seam", text, runtime.Options{Engine: runtime.Interpreter}).Value
	var done atomic.Bool
	defer done.Store(true)
	go func() {
		for !done.Load() {
			goruntime.GC()
		}
	}()
	if got := last(t, "a.seam", text, runtime.Options{NoOpt: true}); got.Value != want || want == "" {
		t.Errorf("got %v, want %s", got.Outcome(), want)
	}
}
