package lattice

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// choose picks the configurations to time, each saying which of n definitions are typed: all of them if
// there are no more than limit, and else a sample. The untyped one is first and the fully typed one last.
func choose(n, limit int, seed uint64) (chosen [][]bool, exhaustive bool) {
	limit = max(limit, 2)
	if n < bits.Len(uint(limit)) {
		for subset := range 1 << n {
			chosen = append(chosen, configurationOf(n, func(i int) bool { return subset>>i&1 == 1 }))
		}
		return chosen, true
	}
	untyped, typed := make([]bool, n), slices.Repeat([]bool{true}, n)
	seen := map[string]bool{fmt.Sprint(untyped): true, fmt.Sprint(typed): true}
	random := rand.New(rand.NewPCG(seed, 0))
	chosen = append(chosen, untyped)
	for len(seen) < limit {
		next := configurationOf(n, func(int) bool { return random.IntN(2) == 1 })
		if key := fmt.Sprint(next); !seen[key] {
			seen[key] = true
			chosen = append(chosen, next)
		}
	}
	return append(chosen, typed), false
}

func configurationOf(n int, isTyped func(i int) bool) []bool {
	typed := make([]bool, n)
	for i := range typed {
		typed[i] = isTyped(i)
	}
	return typed
}
