package runtime

import (
	"testing"

	"seam/checker"
	"seam/runtime/result"
)

// BenchmarkLoops times each kind of loop beside the tail-recursive function that does the same.
func BenchmarkLoops(b *testing.B) {
	const round = "sum := !sum + xs.(i mod 1000)"
	for _, loop := range []struct{ name, text string }{
		{"recursive", "let rec loop (i : Int) : () = if i <= n then (" + round + "; loop (i + 1)) in loop 1"},
		{"for", "for i = 1 to n do " + round + " done"},
		{"downto", "for i = n downto 1 do " + round + " done"},
		{"while", "let next = ref 1 in while !next <= n do sum := !sum + xs.(!next mod 1000); next := !next + 1 done"},
	} {
		text := "let xs = Array.make 1000 1\nlet sum = ref 0\nlet go (n : Int) = " + loop.text + "\ngo (10_000_000 + Random.int 1); !sum\n"
		snapshot, file := checker.Check("a.seam", "", text)
		b.Run(loop.name, func(b *testing.B) {
			for b.Loop() {
				var sum string
				if _, err := Run(b.Context(), snapshot, file, Options{}, func(r result.Result) { sum = r.Outcome() }); err != nil || sum != "10000000" {
					b.Fatalf("the sum is %s: %v", sum, err)
				}
			}
		})
	}
}
