package lattice

import (
	"fmt"
	"testing"
)

func TestNoise(t *testing.T) {
	for _, c := range []struct {
		best   [4]float64 // with neither typed, a, b and both
		spread float64    // from there to the second best time, or 0 for a single run
		want   string
	}{
		{[4]float64{1, 0.5, 1, 0.5}, 1.01, "a false []"},
		{[4]float64{1, 0.5, 0.505, 0.25}, 1.01, "a false [b]"},
		{[4]float64{1, 0.9, 1, 0.9}, 1.01, "a false []"},
		{[4]float64{1, 0.9, 1, 0.9}, 1.2, "a true []"},
		{[4]float64{1, 0.99, 1, 0.99}, 1.0001, "a true []"},
		{[4]float64{1, 0.8, 0.85, 1}, 0, "a true []"},
		{[4]float64{0.001, 0.0005, 0.001, 0.0005}, 1.01, "a true []"},
	} {
		r := &Report{Exhaustive: true, Definitions: []Definition{{Name: "a"}, {Name: "b"}}}
		for i, seconds := range c.best {
			configuration := Configuration{isTyped: []bool{i&1 != 0, i&2 != 0}}
			if c.spread > 0 {
				configuration.record(seconds * c.spread)
			}
			configuration.record(seconds)
			r.Configurations = append(r.Configurations, configuration)
		}
		r.summarize()
		if got := fmt.Sprint(r.Next, " ", r.WithinNoise, " ", r.Rivals); got != c.want {
			t.Errorf("%v spread by %v: got %s with a noise of %.2f, want %s", c.best, c.spread, got, r.Noise, c.want)
		}
	}
}
