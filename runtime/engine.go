package runtime

import (
	"seam/checker/core"
	"seam/runtime/machine"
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

func newEngine(p *core.Program, world *value.Runtime, options Options) engine {
	if options.Stats {
		world.Stats = &value.Stats{}
	}
	if options.Engine == Reference {
		return reference.New(p, world, options.Semantics)
	}
	m := machine.New(p, world, options.Semantics)
	if options.Profile || options.Trace > 0 {
		m.Observe(options.Trace)
	}
	switch {
	case options.AllNative:
		m.UseNativeCode(0)
	case options.Engine == Machine:
		m.UseNativeCode(machine.Hot)
	}
	return m
}
