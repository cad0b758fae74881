package lattice

import (
	"math"
	"slices"
)

// Report is the cost of mixing types in one file. As JSON it is the output of `seam lattice --json`.
// An overhead is a configuration's time divided by that of the untyped one.
type Report struct {
	File       string `json:"file"`
	Exhaustive bool   `json:"exhaustive"` // every configuration was tried, and not a sample
	// MeanOverhead and WorstOverhead are those of the configurations that ran.
	MeanOverhead  float64 `json:"meanOverhead"`
	WorstOverhead float64 `json:"worstOverhead"`
	// Within3 and Within10 are shares, from 0 to 1, of all that were tried: one that failed is not within.
	Within3  float64 `json:"within3"`
	Within10 float64 `json:"within10"`
	Failed   int     `json:"failed"`
	// Next is the definition most worth typing: the one with the least Effect.
	Next string `json:"next,omitempty"`
	// Noise is the share of the time by which an Effect may be off. WithinNoise says that Next saves no more than that,
	// and Rivals names the other definitions whose Effect is as close to its own.
	Noise       float64      `json:"noise"`
	WithinNoise bool         `json:"withinNoise"`
	Rivals      []string     `json:"rivals,omitempty"`
	Definitions []Definition `json:"definitions"`
	// Configurations starts with the untyped one and ends with the fully typed one.
	Configurations []Configuration `json:"configurations"`
}

// Definition is a definition whose annotations were kept in some configurations and erased in others.
type Definition struct {
	Name string `json:"name"`
	Line int    `json:"line"`
	// Effect is the time with it typed over the time with it untyped, as geometric means over the
	// configurations. It is 0 if it is unknown, because all on one side failed.
	Effect float64 `json:"effect,omitempty"`
}

// Configuration is the file with some definitions left typed.
type Configuration struct {
	Typed    []string `json:"typed"`
	Seconds  float64  `json:"seconds,omitempty"`
	Overhead float64  `json:"overhead,omitempty"`
	Error    string   `json:"error,omitempty"` // why it did not check or run

	isTyped  []bool
	runnerUp float64 // the second best time, if there were several
}

// Worst is the slowest configuration that ran.
func (r *Report) Worst() Configuration {
	return r.Configurations[slices.IndexFunc(r.Configurations, func(c Configuration) bool { return c.Overhead == r.WorstOverhead })]
}

// summarize works out every figure from the configurations' times. The untyped one must have run.
func (r *Report) summarize() {
	for i := range r.Configurations {
		c := &r.Configurations[i]
		c.Overhead = c.Seconds / r.Configurations[0].Seconds
	}
	overheads := r.overheads()
	for _, overhead := range overheads {
		r.MeanOverhead += overhead / float64(len(overheads))
	}
	r.WorstOverhead = slices.Max(overheads)
	r.Failed = len(r.Configurations) - len(overheads)
	r.Within3, r.Within10 = r.shareWithin(3), r.shareWithin(10)

	least := math.Inf(1)
	for i := range r.Definitions {
		def := &r.Definitions[i]
		if def.Effect = r.effectOf(i); def.Effect > 0 && def.Effect < least {
			least, r.Next = def.Effect, def.Name
		}
	}
	r.weighNoise(least)
}

// overheads lists those of the configurations that ran, in increasing order.
func (r *Report) overheads() []float64 {
	var overheads []float64
	for _, c := range r.Configurations {
		if c.Error == "" {
			overheads = append(overheads, c.Overhead)
		}
	}
	slices.Sort(overheads)
	return overheads
}

func (r *Report) shareWithin(factor float64) float64 {
	within := slices.DeleteFunc(r.overheads(), func(overhead float64) bool { return overhead > factor })
	return float64(len(within)) / float64(len(r.Configurations))
}

func (r *Report) effectOf(definition int) float64 {
	meanLog := func(typed bool) float64 {
		var sum, count float64
		for _, c := range r.Configurations {
			if c.Error == "" && c.isTyped[definition] == typed {
				sum, count = sum+math.Log(c.Overhead), count+1
			}
		}
		return sum / count
	}
	if effect := math.Exp(meanLog(true) - meanLog(false)); !math.IsNaN(effect) {
		return effect
	}
	return 0
}
