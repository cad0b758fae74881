package machine_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/semantics"
	"seam/runtime/machine"
	"seam/runtime/value"
)

func link(t interface{ Fatal(...any) }, text string) *core.Program {
	_, file := checker.Check("a.seam", "", text)
	linked, err := elaborate.Link(file)
	if err != nil {
		t.Fatal(err, "\n", text)
	}
	return linked.Program
}

type engine interface {
	Run(binding int) (value.Value, error)
}

// runAll runs every binding, and gives what became of the last, or of the first that failed.
func runAll(e engine, p *core.Program) (v value.Value, err error) {
	for i := 0; i < len(p.Bindings) && err == nil; i++ {
		v, err = e.Run(i)
	}
	return v, err
}

func newRuntime() *value.Runtime { return &value.Runtime{Stdout: io.Discard} }

const oddEven = `let rec odd : Int -> ? = fun n -> if n = 0 then false else even (n - 1)
and even : Int -> Bool = fun n -> if n = 0 then true else odd (n - 1)
`

// castingLoops each define loop, which casts on every round.
var castingLoops = map[string]string{
	"odd and even": oddEven + "let loop = odd",
	"a continuation": `let rec ping (n : Int) (k : Int -> Int) : Int = if n = 0 then k 0 else pong (n - 1) k
and pong (n : Int) (k : Int -> Int) : ? = ping n k
let loop n = ping n inc`,
	"calls through a guard": `let rec sum (f : Int -> Int -> Int) (n : Int) (s : Int) : Int =
  if n = 0 then s else sum f (n - 1) (f s n)
let loop n = sum (fun a b -> a + b) n 0`,
	"an unknown function": "let rec sum f n s = if n = 0 then s else sum f (n - 1) (f s n)\n" +
		"let loop n = sum (fun (a : Int) (b : Int) -> a + b) n 0",
	"a store": `let rec fill a n = if n = 0 then 0 else (a.(0) <- a.(0) + 1; fill a (n - 1))
let loop n = fill (Array.make 1 0) n`,
	"a list": `let rec again (xs : ?) (n : Int) : Int = if n = 0 then 0 else again (xs : List(Int)) (n - 1)
let loop n = again [1, 2, 3] n`,
	"a type variable": `let rec again[a] (x : ?) (n : Int) : (a, Int) = if n = 0 then x else again[a] (x : (a, Int)) (n - 1)
let loop n = again[Bool] (true, 1) n`,
}

func TestACastingLoopAllocatesNothingOnceWarm(t *testing.T) {
	for name, text := range castingLoops {
		for _, semantics := range []semantics.Semantics{semantics.LazyD, semantics.EagerD} {
			p := link(t, text+"\nloop 100\nloop 20000")
			m := machine.New(p, newRuntime(), semantics)
			if _, err := runAll(m, p); err != nil {
				t.Fatal(name, err)
			}
			allocations := func(binding int) float64 { return testing.AllocsPerRun(2, func() { _, _ = m.Run(binding) }) }
			if short, long := allocations(len(p.Bindings)-2), allocations(len(p.Bindings)-1); long > short {
				t.Errorf("%s, %v: %v allocations in a long loop, but %v in a short one", name, semantics, long, short)
			}
		}
	}
}

func TestCastingLoopsRunInFewFrames(t *testing.T) {
	for name, text := range castingLoops {
		for _, semantics := range semantics.All {
			p, rt := link(t, text+"\nloop 1000"), newRuntime()
			rt.Stats = &value.Stats{}
			if _, err := runAll(machine.New(p, rt, semantics), p); err != nil || rt.Stats.MaxFrames > 6 {
				t.Errorf("%s, %v: %d frames, error %v", name, semantics, rt.Stats.MaxFrames, err)
			}
		}
	}
}

func TestCallsCrossStackSegments(t *testing.T) {
	const deep = 30_000
	for name, call := range map[string]string{
		"known":        "down (n - 1)",
		"unknown":      "(down : ?) (n - 1)",
		"guarded":      "List.hd [((down : ?) : Int -> Int)] (n - 1)",
		"over-applied": "(let k = n - 1 in List.hd [fun (_ : Int) -> ((); down)] 0 k)",
		"partial":      "List.hd [(fun (_ : Int) (k : Int) -> down k) 0] (n - 1)",
		"instantiated": "(let r = ref 0 in let _ = (((fun[a] -> (r := down (n - 1); inc)) : ?) : Int -> Int) in !r)",
	} {
		p := link(t, fmt.Sprintf("let rec down (n : Int) : Int = if n = 0 then 0 else 1 + %s\ndown %d + down %[2]d", call, deep))
		if v, err := runAll(machine.New(p, newRuntime(), semantics.LazyD), p); err != nil || v != value.Int(2*deep) {
			t.Errorf("%s: got %v, error %v", name, v, err)
		}
	}
}

func TestARunawayRecursionNamesItsInnermostCalls(t *testing.T) {
	p := link(t, "let rec f (n : Int) : Int = 1 + g n\nand g (n : Int) : Int = 2 + f n\nf 0\n40 + 2")
	m := machine.New(p, newRuntime(), semantics.LazyD)
	_, err := runAll(m, p)
	failure, ok := errors.AsType[*value.Error](err)
	if !ok || !strings.Contains(err.Error(), "stack overflow") {
		t.Fatalf("got error %v", err)
	}
	if calls := failure.Calls; failure.Depth < 2_000_000 || len(calls) != value.MaxCalls || calls[0].Name == calls[1].Name {
		t.Errorf("depth %d, calls %v", failure.Depth, calls)
	}
	if v, err := m.Run(len(p.Bindings) - 1); v != value.Int(42) {
		t.Errorf("afterwards got %v, error %v", v, err)
	}
}

func TestEveryKindOfLoopCanBeInterrupted(t *testing.T) {
	stopped := errors.New("stopped")
	for _, text := range []string{
		"let rec f (n : Int) : Int = f n\nf 0",
		"let rec f (a : Int) (b : Int) : Int = f b a\nf 0 1",
		"let rec f (n : Int) : Int = f (n + 1)\nf 0",
		oddEven + "odd (-1)",
		"(fun x -> x x) (fun x -> x x)",
		"type D = D -> Int\n(fun (x : D) -> x x) (fun (x : D) -> x x)",
		"let rec f (n : Int) : Int = if n = 0 then 0 else f (n - 1) + f (n - 1)\nf 100",
	} {
		p, rt, polls := link(t, text), newRuntime(), 0
		rt.OnInterrupt = func() error {
			if polls++; polls == 10 {
				return stopped
			}
			go rt.Interrupt()
			return nil
		}
		rt.Interrupt()
		if _, err := runAll(machine.New(p, rt, semantics.LazyD), p); !errors.Is(err, stopped) {
			t.Errorf("%s\ngot error %v", text, err)
		}
	}
}

func TestStatsAndProfile(t *testing.T) {
	p, rt := link(t, oddEven+"odd 5"), newRuntime()
	rt.Stats = &value.Stats{}
	m := machine.New(p, rt, semantics.LazyD)
	if _, err := runAll(m, p); err != nil {
		t.Fatal(err)
	}
	if want := (value.Stats{Checks: 1, Calls: 1, TailCalls: 3, CastTailCalls: 2, MaxFrames: 3}); *rt.Stats != want {
		t.Errorf("got %+v, want %+v", *rt.Stats, want)
	}
	counts := map[string]int64{}
	for site, count := range m.Profile() {
		counts[site.Source.String()+" to "+site.Target.String()] += count
	}
	if diff := cmp.Diff(map[string]int64{"Bool to ?": 3, "? to Bool": 2}, counts); diff != "" {
		t.Error(diff)
	}
}

func TestTraceShowsGuardsAndMergesAndIsBounded(t *testing.T) {
	p := link(t, oddEven+"let run (f : Int -> Bool) = f 4\nrun ((even : ? -> ? @out) : Int -> Bool @back)")
	m := machine.New(p, newRuntime(), semantics.LazyD)
	m.Observe(12)
	if _, err := runAll(m, p); err != nil {
		t.Fatal(err)
	}
	steps, cut := m.Trace()
	var got []string
	for _, step := range steps {
		got = append(got, fmt.Sprint(step.Depth, " ", step.Kind, " ", step.Text))
	}
	want := []string{
		"1 cast <fun> ⟨Int -> Bool ⇒ ? -> ? out⟩",
		"1 guard even ⟨Int -> Bool ⇒[Int -> Bool] ? -> ?  out⟩",
		"1 cast <fun> ⟨? -> ? ⇒ Int -> Bool back⟩",
		"1 guard even ⟨Int -> Bool ⇒[Int -> Bool] Int -> Bool  out back⟩",
		"2 call run <fun>",
		"2 check 4 ⟨? ⇒[Int] Int  out⟩",
		"2 tail call even 4",
		"2 pending ⟨? ⇒[Bool] Bool  ℓ3⟩",
		"2 cast tail call odd 3",
		"2 cast the result ⟨Bool ⇒ ? ℓ2⟩",
		"2 tail call even 2",
		"2 merge ⟨? ⇒[Bool] Bool  ℓ3⟩ then ⟨? ⇒[Bool] Bool  ℓ3⟩ = ⟨? ⇒[Bool] Bool  ℓ3⟩",
	}
	if diff := cmp.Diff(want, got); diff != "" || !cut {
		t.Errorf("cut: %v\n%s", cut, diff)
	}
}
