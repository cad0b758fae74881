package lattice

import (
	"math"
	"time"
)

const (
	// NoisyTime is the time below which a program's overheads are mostly noise.
	NoisyTime = 5 * time.Millisecond
	// leastNoise is what even times that agree may be off by, since so much else differs between two runs.
	leastNoise = 0.02
	// deviations is generous, because the least of several effects is the one that chance has favoured.
	deviations = 3
)

// record notes one more time of a configuration.
func (c *Configuration) record(seconds float64) {
	switch {
	case c.Seconds == 0 || seconds < c.Seconds:
		c.Seconds, c.runnerUp = seconds, c.Seconds
	case c.runnerUp == 0 || seconds < c.runnerUp:
		c.runnerUp = seconds
	}
}

// weighNoise tells whether the least effect stands out. An effect is a difference of two means over half of the
// configurations each, so its standard error is 2σ/√n.
func (r *Report) weighNoise(least float64) {
	variance, known := r.timingVariance()
	if !known || !r.Exhaustive {
		unexplained, enough := r.unexplainedVariance()
		variance, known = max(variance, unexplained), known || enough
	}
	ran := float64(len(r.Configurations) - r.Failed)
	r.Noise = max(leastNoise, -math.Expm1(-deviations*2*math.Sqrt(variance/ran)))
	if r.Next == "" {
		return
	}
	r.WithinNoise = !known || least >= 1-r.Noise || r.Configurations[0].Seconds < NoisyTime.Seconds()
	for _, def := range r.Definitions {
		if def.Name != r.Next && def.Effect > 0 && least >= def.Effect*(1-r.Noise) && !r.WithinNoise {
			r.Rivals = append(r.Rivals, def.Name)
		}
	}
}

// timingVariance is that of the logarithm of a best time, judged by how far the second best was from it.
func (r *Report) timingVariance() (variance float64, known bool) {
	count := 0.0
	for _, c := range r.Configurations {
		if c.Error == "" && c.runnerUp > 0 {
			variance, count = variance+math.Pow(math.Log(c.runnerUp/c.Seconds), 2), count+1
		}
	}
	return variance / max(count, 1), count > 0
}

// unexplainedVariance is that of the logarithms of the overheads, once the effects are taken out. In a sample it
// also holds the luck of which other definitions were typed.
func (r *Report) unexplainedVariance() (variance float64, known bool) {
	var sum, squares, count float64
	for _, c := range r.Configurations {
		if c.Error != "" {
			continue
		}
		rest := math.Log(c.Overhead)
		for i, def := range r.Definitions {
			if c.isTyped[i] && def.Effect > 0 {
				rest -= math.Log(def.Effect)
			}
		}
		sum, squares, count = sum+rest, squares+rest*rest, count+1
	}
	freedom := count - 1 - float64(len(r.Definitions))
	return max(squares-sum*sum/count, 0) / max(freedom, 1), freedom > 0
}
