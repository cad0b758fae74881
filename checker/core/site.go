package core

import "seam/checker/types"

// Site is a cast or a probe as the checker inserted it. Hints show the very sites that run and are blamed.
type Site struct {
	Pos   Pos // the wrapped expression, without parentheses that only group
	Label string
	Named bool // the user wrote the label
	// LabelAt is where the label goes in a cast that is written with both its types, and 0 in any other.
	LabelAt        int
	Kind           SiteKind
	Source, Target *types.Type
	Reason         string // completes "inserted because ..."
	// Origin is the checker's site, in one that a semantics has put in its place.
	Origin *Site
}

// SiteKind says what a site tests.
type SiteKind uint8

// The kinds. A probe's Source is ?, and its Target the static type at its place.
const (
	CastSite       SiteKind = iota
	ParameterProbe          // an argument, when it is given
	ResultProbe             // the result of a call
	PartProbe               // what is taken out of a tuple or a record
	ElementsProbe           // all of a list that a native goes through
	ReadProbe               // what is read from a store
	WriteProbe              // what is written to a store: see Prim.Probe
	// OperandTest is an operation's test of its own operand. It fails with an error, which names the Label.
	OperandTest
)

// IsProbe reports whether the site tests a value at a place that has no cast.
func (s *Site) IsProbe() bool { return s.Kind != CastSite && s.Kind != OperandTest }

// Written is the site as the checker inserted it.
func (s *Site) Written() *Site {
	if s.Origin != nil {
		return s.Origin
	}
	return s
}

// Probing says where the checker puts probes.
type Probing uint8

// The choices.
const (
	// ProbeMonotonicForms probes only the reads and writes of Grift's monotonic stores.
	ProbeMonotonicForms Probing = iota
	// ProbeStores probes each read and write at a type that may have a ?.
	ProbeStores
	// ProbeUses probes parameters, results and all that is taken out of a value. Such code also leaves out no
	// test on the word of a static type.
	ProbeUses
)
