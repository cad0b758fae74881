package dap

import (
	"strings"
	"testing"

	"github.com/google/go-dap"

	"seam/elaborate/semantics"
)

var countdown = []string{"// Counts down.", "let rec down n =", "  if n = 0 then 0 else down (n - 1)", "down 9"}

// stopsAt gives the value of n at each stop.
func (c *client) stopsAt() (values string) {
	for stop := c.start(); stop != "exit 0"; stop = c.move("continue") {
		values += c.evaluate("n")
	}
	return values
}

func TestConditionsAndHitCounts(t *testing.T) {
	for want, breakpoint := range map[string]object{
		"9876543210": {}, "4": {"condition": "n = 4"}, "7": {"hitCondition": "3"}, "210": {"hitCondition": ">= 8"},
		"741": {"hitCondition": "% 3"}, "6": {"condition": "n mod 2 = 0", "hitCondition": "2"},
	} {
		c := launch(t, "a.seam", nil, countdown...)
		breakpoint["line"] = 3
		c.breakAt(breakpoint)
		equal(t, c.stopsAt(), want)
	}
}

func TestHitCountsHoldAfterGoingBack(t *testing.T) {
	c := launch(t, "a.seam", nil, countdown...)
	c.breakAt(object{"line": 3, "hitCondition": "% 4"})
	var values []string
	for _, motion := range []string{"configurationDone", "continue", "reverseContinue", "stepBack", "continue", "continue"} {
		c.move(motion)
		values = append(values, c.evaluate("n"))
	}
	expect(t, values, "6", "2", "6", "7", "6", "2")
}

func TestABadConditionStopsAndSaysWhy(t *testing.T) {
	for condition, want := range map[string]string{"m > 1": "`m` is not defined", "n + 1": "no Boolean", "1 / 0 = n": "division by zero"} {
		c := launch(t, "a.seam", nil, countdown...)
		c.breakAt(object{"line": 3, "condition": condition})
		equal(t, c.start(), "breakpoint down:3")
		contains(t, c.printed["console"], want)
	}
}

func TestBreakpointsMoveToCodeOrSayWhyNot(t *testing.T) {
	c := launch(t, "a.seam", nil, countdown...)
	var got []any
	for _, b := range c.breakAt(object{"line": 1}, object{"line": 2}, object{"line": 5}, object{"line": 99}, object{"line": 3, "hitCondition": "often"}) {
		if got = append(got, b.Line); !b.Verified {
			got[len(got)-1], _, _ = strings.Cut(b.Message, ":")
		}
	}
	equal(t, got, []any{3, 3, "no code runs here", "the file has no line 99", `"often" is not a hit count`})
}

func TestABreakpointMovesToTheStatementThatItsLineContinues(t *testing.T) {
	c := launch(t, "a.seam", nil, "let same x =", "  x", "same [1,", "  2]")
	equal(t, len(c.breakAt(object{"line": 2}, object{"line": 4})), 2)
	expect(t, c.moves("configurationDone continue continue"), "breakpoint <term>:3", "breakpoint same:1", "exit 0")
}

func TestBreakpointOnOneCast(t *testing.T) {
	c := launch(t, "a.seam", nil, "let f it = (\"😀\", it.price * it.qty)", "f {price = 2, qty = 3}")
	answer := c.ask("breakpointLocations", object{"source": object{"path": c.path}, "line": 1})
	equal(t, decode[dap.BreakpointLocationsResponseBody](t, answer).Breakpoints,
		[]dap.BreakpointLocation{{Line: 1, Column: 19}, {Line: 1, Column: 21}, {Line: 1, Column: 30}, {Line: 1, Column: 32}})
	c.breakAt(object{"line": 1, "column": 34})
	equal(t, c.start(), "breakpoint f:1")
	expect(t, shown(c.locals(0))[:2], "(cast) = ⟨? ⇒ Int ℓ4⟩", "(value) = 3 : ?")
	equal(t, c.frames()[0].Column, 30)
	equal(t, c.move("continue"), "exit 0")
}

func TestAClientMayCountFromZero(t *testing.T) {
	c := connectWith(t, object{"linesStartAt1": false, "columnsStartAt1": false})
	c.path = c.save("a.seam", "(1 : ?) + (2 : ?)")
	source := object{"path": c.path}
	c.ask("launch", object{"program": c.path})
	equal(t, string(c.ask("breakpointLocations", object{"source": source, "line": 0, "endColumn": 0})), `{"breakpoints":[{"line":0,"column":0}]}`)
	equal(t, string(c.ask("breakpointLocations", object{"source": source, "line": 0, "column": 11})), `{"breakpoints":[{"line":0,"column":11}]}`)
	answer := c.ask("setBreakpoints", object{"source": source, "breakpoints": []object{{"line": 0, "column": 0}}})
	contains(t, string(answer), `"line":0,"column":0`)
	equal(t, c.start(), "breakpoint <term>:0")
	equal(t, shown(c.locals(0))[0], "(cast) = ⟨? ⇒ Int ℓ1⟩")
}

func TestAStopComesAfterThePatternsHaveBoundTheirNames(t *testing.T) {
	for _, s := range semantics.All {
		for function, want := range map[string]string{
			"let rec down (n, sum) = if n = 0 then sum else down (n - 1, sum + n)":                "3210",
			"let rec down p = match p with\n  | (n, _) when n > 0 -> down (n - 1, 0)\n  | _ -> 0": "321",
			"let rec down ((n, _) : (Int, ?)) =\n  if n = 0 then 0 else down (n - 1, \"text\")":   "3210",
		} {
			c := launch(t, "a.seam", object{"semantics": s.String()}, function, "down (3, 0)")
			c.breakAt(object{"line": min(2, 1+strings.Count(function, "\n")), "condition": "n >= 0"})
			equal(t, c.stopsAt(), want)
		}
		c := launch(t, "a.seam", object{"semantics": s.String()}, "let add (m, n) = m + n", "add (1, 2) + add (3, 4)")
		c.ask("setFunctionBreakpoints", object{"breakpoints": []object{{"name": "add", "condition": "m = 3"}}})
		equal(t, c.stopsAt(), "4")
	}
}

func TestBreakpointsBeforeTheLaunchAndInAnImport(t *testing.T) {
	c := connect(t)
	c.path = c.save("lib.seam", "let add a b =", "  a + b", "let sub a b = a - b")
	equal(t, c.breakAt(object{"line": 2})[0].Verified, true)
	c.ask("setFunctionBreakpoints", object{"breakpoints": []object{{"name": "L.sub"}}})
	c.ask("configurationDone", nil)
	c.ask("launch", object{"program": c.save("main.seam", `import "lib.seam" as L`, "print 0", "L.sub (L.add 1 2) 3"), "line": 3})
	equal(t, decode[dap.BreakpointEventBody](t, c.event("breakpoint").Body).Breakpoint.Verified, true)
	expect(t, append([]string{c.stop()}, c.moves("continue continue")...), "breakpoint add:2", "function breakpoint sub:3", "exit 0")
	equal(t, c.printed["stdout"], "0 : Int\n")
}

func TestBadRequestsGetClearAnswers(t *testing.T) {
	c := connect(t)
	c.refused("attach", nil, "not supported")
	c.refused("next", nil, "has not started")
	c.refused("launch", nil, "needs `program`")
	c.refused("launch", object{"program": 3}, "`program` cannot be a JSON number")
	c.refused("launch", object{"program": c.dir + "/none.seam"}, "none.seam")
	c.refused("launch", object{"program": c.save("bad.seam", "1", "1 + {x = true}")}, "bad.seam:2")
	contains(t, c.printed["stderr"], "1 + {x = true}", "^^^")
	c.path = c.save("a.seam", countdown...)
	c.refused("launch", object{"program": c.path, "semantics": "lazy"}, "unknown semantics")
	c.refused("launch", object{"program": c.path, "line": 2}, "no term on line 2")
	c.refused("launch", object{"program": c.path, "input": c.dir + "/none"}, "cannot read the input")
	c.refused("setExceptionBreakpoints", object{"filters": []string{"all"}}, "unknown exception filter")
	if err := dap.WriteBaseMessage(c.in, []byte("{oops")); err != nil {
		t.Fatal(err)
	}
	contains(t, c.response(0).Message, "not a request")
	c.ask("launch", object{"program": c.path, "stopOnEntry": true})
	c.start()
	c.refused("scopes", object{"frameId": 7}, "no frame 7")
	c.refused("variables", object{"variablesReference": 7}, "no variable")
	c.refused("exceptionInfo", nil, "no failure")
	equal(t, c.move("continue"), "exit 0")
	c.refused("stepBack", nil, "has ended")
}
