package dap

import (
	"fmt"
	goruntime "runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"

	"seam/elaborate/semantics"
)

var shop = []string{
	/* 1 */ "let count = ref 0",
	/* 2 */ "let worth (it : {price : Int}) =",
	/* 3 */ "  count := !count + 1;",
	/* 4 */ "  let doubled = it.price * 2 in",
	/* 5 */ "  doubled",
	/* 6 */ "let rec total items sum =",
	/* 7 */ "  match items with",
	/* 8 */ "  | [] -> sum",
	/* 9 */ "  | it :: rest ->",
	/* 10 */ "    let w = (worth : ?) it in",
	/* 11 */ "    print w;",
	/* 12 */ "    total rest (sum + w)",
	/* 13 */ "total [{price = 1}, {price = 2}] 0",
	/* 14 */ "total [{price = 3}, {price = \"4\"}] 0",
}

func TestStepsUnderEachSemantics(t *testing.T) {
	for _, s := range semantics.All {
		t.Run(s.String(), func(t *testing.T) {
			c := launch(t, "shop.seam", object{"stopOnEntry": true, "semantics": s.String()}, shop...)
			equal(t, c.start(), "entry count:1")
			expect(t, c.moves("next stepIn next next next stepIn"),
				"step <term>:13", "step total:7", "step total:10", "step total:11", "step total:12", "step total:7")
			expect(t, c.moves("next stepIn")[:1], "step total:10")
			expect(t, c.moves("next next next stepOut next"), "step worth:4", "step worth:5", "step total:10", "step <term>:13", "step <term>:14")
			equal(t, c.printed["stdout"], "2\n4\n6 : ?\n")
		})
	}
}

func TestTheStandardLibraryIsSteppedOver(t *testing.T) {
	c := launch(t, "a.seam", object{"stopOnEntry": true}, "let twice x =", "  x + x", "let xs = List.rev [1, 2]", "List.map twice xs")
	equal(t, c.start(), "entry xs:3")
	expect(t, c.moves("stepIn stepIn stepIn"), "step <term>:4", "step twice:2", "step twice:2")
	equal(t, len(c.frames()), 2)
	expect(t, c.moves("stepIn stepIn"), "step <term>:4", "exit 0")
}

func TestLoopsAreSteppedInTheirFunction(t *testing.T) {
	c := launch(t, "a.seam", nil, "let f n =", "  let i = ref 0 in", "  while !i < n do", "    i := !i + 1", "  done;",
		"  for j = 1 to 2 do", "    print j", "  done;", "  !i", "f 2")
	c.breakAt(object{"line": 2})
	c.start()
	expect(t, c.moves("next next next next next next next next next"),
		"step f:3", "step f:4", "step f:3", "step f:4", "step f:3", "step f:6", "step f:7", "step f:7", "step f:9")
}

func TestByInstructionAStepIsOneCast(t *testing.T) {
	c := launch(t, "a.seam", object{"stopOnEntry": true}, "let f x = x + x", "f 3")
	c.start()
	var casts []string
	for _, command := range []string{"stepIn", "next", "next", "stepBack"} {
		c.move(command, "instruction")
		casts = append(casts, shown(c.locals(0))[0])
	}
	expect(t, casts, "(cast) = ⟨Int ⇒ ? ℓ1⟩", "(cast) = ⟨? ⇒ Int ℓ1⟩", "(cast) = ⟨? ⇒ Int ℓ2⟩", "(cast) = ⟨? ⇒ Int ℓ1⟩")
}

func TestBlameStopsWithItsPath(t *testing.T) {
	for _, s := range semantics.All[:7] {
		t.Run(s.String(), func(t *testing.T) {
			c := launch(t, "shop.seam", object{"semantics": s.String()}, shop...)
			for _, motion := range []string{"configurationDone", "continue"} {
				contains(t, c.move(motion), "exception ")
				info := decode[dap.ExceptionInfoResponseBody](t, c.ask("exceptionInfo", object{"threadId": 1}))
				equal(t, info.ExceptionId, "blame")
				contains(t, info.Details.StackTrace, "was made here", `{price = "4"}`, "shop.seam:14:")
				c.move("stepBack")
			}
			expect(t, c.moves("continue continue")[1:], "exit 3")
			equal(t, c.printed["stdout"], "2\n4\n6 : ?\n6\n")
			equal(t, strings.Count(c.printed["stderr"], "was made here"), 1)
		})
	}
}

func TestFilters(t *testing.T) {
	for filter, want := range map[string][]string{
		"blame": {"exit 4"}, "error": {"exception f:1", "exit 4"}, "cast": {"exception f:1", "exception f:1", "exit 4"},
	} {
		c := launch(t, "a.seam", nil, "let f x = x / x", "f 0")
		c.ask("setExceptionBreakpoints", object{"filters": []string{filter}})
		equal(t, c.moves("configurationDone"+strings.Repeat(" continue", len(want)-1)), want)
		contains(t, c.printed["stderr"], "division by zero")
	}
}

func TestGoingBackRestoresStoresAndRepeatsNoOutput(t *testing.T) {
	c := launch(t, "shop.seam", nil, shop...)
	c.breakAt(object{"line": 11})
	expect(t, c.moves("configurationDone continue continue"), "breakpoint total:11", "breakpoint total:11", "breakpoint total:11")
	equal(t, c.evaluate("(!count, w)"), "(3, 6)")
	equal(t, c.move("stepBack"), "step total:10")
	equal(t, c.evaluate("!count"), "2")
	equal(t, c.move("reverseContinue"), "breakpoint total:11")
	equal(t, c.evaluate("(!count, w)"), "(2, 4)")
	c.breakAt(object{"line": 4, "condition": "it.price = 1"})
	expect(t, c.moves("reverseContinue reverseContinue stepBack"), "breakpoint worth:4", "entry count:1", "entry count:1")
	c.breakAt()
	expect(t, c.moves("continue continue"), "exception total:10", "exit 3")
	equal(t, c.printed["stdout"], "2\n4\n6 : ?\n6\n")
}

func TestInputIsTheSameAfterGoingBack(t *testing.T) {
	c := connect(t)
	c.path = c.save("a.grift", "(define (next) (read-int))", "(define a (next))", "(define b (next))", "(+ a b)")
	c.ask("launch", object{"program": "a.grift", "cwd": c.dir, "input": c.save("numbers", "20 22")})
	c.breakAt(object{"line": 4})
	expect(t, c.moves("configurationDone stepBack next"), "breakpoint <term>:4", "step b:3", "breakpoint <term>:4")
	equal(t, c.evaluate("(tuple a b)"), "(tuple 20 22)")
	equal(t, c.move("continue"), "exit 0")
	equal(t, c.printed["stdout"], "Int : 42\n")
}

func TestPauseAndDisconnect(t *testing.T) {
	c := launch(t, "a.seam", nil, "let rec spin n = spin (n + 1)", "print 1; spin 0")
	c.ask("configurationDone", nil)
	c.event("output")
	c.refused("stackTrace", nil, "is running")
	equal(t, c.move("pause"), "pause spin:1")
	c.ask("continue", nil)
	c.breakAt(object{"line": 1})
	equal(t, c.stop(), "breakpoint spin:1")
	c.breakAt()
	c.ask("continue", nil)
	c.ask("disconnect", nil)
	for range c.messages { // goleak sees to it that the run has ended too
	}
}

// loop takes about ten steps a round, and comes to its last line after them all.
func loop(rounds int) []string {
	return []string{
		"let rec go n sum =", "  if n = 0 then", "    sum", "  else go (n - 1) (sum + n)", fmt.Sprintf("go %d 0", rounds),
	}
}

func heldMemory() float64 {
	var stats goruntime.MemStats
	goruntime.GC()
	goruntime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func TestMemoryDoesNotGrowWithTheSteps(t *testing.T) {
	for _, s := range semantics.All {
		c := launch(t, "a.seam", object{"semantics": s.String(), "maxMemory": "4MiB"},
			"let rec go (n : Int) (f : Int -> Int) = if n = 0 then f 0 else go (n - 1) ((fun x -> x + n) : ?)", "go 100000 inc")
		equal(t, c.start(), "exit 0")
	}
}

// BenchmarkStepBack gives the time of one step back from the end of ten million steps over that of the run, and the
// memory held there over that after a hundredth of the steps.
func BenchmarkStepBack(b *testing.B) {
	runToEnd := func(rounds int) (*client, time.Duration) {
		c := launch(b, "loop.seam", nil, loop(rounds)...)
		c.breakAt(object{"line": 3})
		started := time.Now()
		equal(b, c.start(), "breakpoint go:3")
		return c, time.Since(started)
	}
	for b.Loop() {
		short, _ := runToEnd(10_000)
		little := heldMemory()
		short.ask("disconnect", nil)
		c, forward := runToEnd(1_000_000)
		b.ReportMetric(heldMemory()/little, "memory/short")
		started := time.Now()
		equal(b, c.move("stepBack"), "step go:2")
		b.ReportMetric(float64(time.Since(started))/float64(forward), "back/run")
		c.ask("disconnect", nil)
	}
}
