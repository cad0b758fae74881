package optimize_test

import (
	"fmt"
	"strings"
	"testing"

	"seam/checker/core"
	"seam/elaborate/optimize"
	"seam/elaborate/semantics"
)

// lines writes format for each i from 1 to n, with i and i-1 as its arguments.
func lines(n int, format string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, format, i, i-1)
	}
	return text.String()
}

// strains are programs that invite copying, or analyzing again, without end.
var strains = map[string]func(n int) string{
	"doubling calls": func(n int) string {
		return "let f0 x = x + 1\n" + lines(n, "let f%d x = f%d (f%[2]d x)\n")
	},
	"growing arguments": func(n int) string {
		return "let f0 x = x\n" + lines(n, "let f%d x = f%d (f%[2]d (x, fun y -> y))\n")
	},
	"growing types": func(n int) string {
		return lines(n, "let rec f%d[a] (x : a) : ? = (f%[1]d[(a, a)] (x, x), f%[1]d[List(a)] [x], f%[1]d[Int] %d)\n")
	},
	"nested loops": func(n int) string {
		return "let f a0 = " + lines(n, "let rec g%d a%[1]d = if a%d < a%[1]d then g%[1]d true else (") + "0" +
			strings.Repeat(") in 0", n)
	},
	"doubling loops": func(n int) string {
		return "let f0 g = List.iter g [1]\n" + lines(n, "let f%d g = f%d (fun x -> f%[2]d (fun y -> g (x + y)))\n")
	},
	"one group": func(n int) string {
		return "let rec f0 x y = y\n" + lines(n, "and f%d x y = if x < 1 then y else 1 + f%d (x - 1) y\n")
	},
	"one store": func(n int) string {
		return "let r = ref (0 : ?)\n" + lines(n, "let rec f%d x = if x < %d then !r else (r := (x, x); f%[1]d (x - 1))\n")
	},
	"one long body": func(n int) string {
		return lines(n, "let rec f%d x = if x < %d then x else f%[1]d (x - 1)\n") + "0" + lines(n, " + f%d %d")
	},
}

func size(p *core.Program) (count int) {
	var walk func(core.Expr)
	walk = func(e core.Expr) {
		count++
		core.Children(e, walk)
	}
	for _, b := range p.Bindings {
		walk(b.Value)
	}
	return count
}

func TestCodeGrowthIsBounded(t *testing.T) {
	for name, strain := range strains {
		t.Run(name, func(t *testing.T) {
			p := link(t, "main.seam", strain(300), semantics.LazyD)
			optimized := optimize.Program(p, semantics.LazyD)
			checkScopes(t, optimized)
			if before, after := size(p), size(optimized); after > 25_000+5*before {
				t.Errorf("%d expressions became %d", before, after)
			}
		})
	}
}

func BenchmarkProgram(b *testing.B) {
	for name, strain := range strains {
		for _, n := range []int{200, 2000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				p := link(b, "main.seam", strain(n), semantics.LazyD)
				for b.Loop() {
					optimize.Program(p, semantics.LazyD)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size(p)), "ns/expr")
			})
		}
	}
}
