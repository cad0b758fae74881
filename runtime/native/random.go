package native

import (
	"math/rand/v2"

	"seam/runtime/value"
)

var randomNatives = table{
	"random_init": func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		rt.Random.Seed(uint64(args[0].Int()), 0)
		return value.Unit, nil
	},
	// random_between includes both ends, and trusts that they are in order.
	"random_between": func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		low, random := args[0].Int(), rand.New(&rt.Random)
		if count := uint64(args[1].Int()-low) + 1; count != 0 {
			return value.Int(low + int64(random.Uint64N(count))), nil
		}
		return value.Int(int64(random.Uint64())), nil
	},
	"random_fraction": func(rt *value.Runtime, _ []value.Value) (value.Value, error) {
		return value.Float(rand.New(&rt.Random).Float64()), nil
	},
}
