package runtime

import (
	"seam/checker/core"
	"seam/runtime/reference"
	"seam/runtime/value"
)

// engine is the machine or the reference interpreter.
type engine interface {
	// Run evaluates one binding of the latest program.
	Run(binding int) (value.Value, error)
	// Extend moves on to a program whose globals start with those of the last.
	Extend(p *core.Program)
}

// observed is an engine that can tell what it did.
type observed interface {
	Profile() map[*core.Site]int64
	steps() (first []Step, cut bool)
}

func newEngine(p *core.Program, world *value.Runtime, options Options) engine {
	if options.Stats {
		world.Stats = &value.Stats{}
	}
	return reference.New(p, world, options.Semantics)
}
