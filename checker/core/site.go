package core

import (
	"fmt"
	"slices"

	"seam/checker/types"
)

// Site is a cast as the checker inserted it. Hints show the very sites that run and are blamed.
type Site struct {
	Pos   Pos // the wrapped expression, without parentheses that only group
	Label string
	Named bool // the user wrote the label
	// LabelAt is where the label goes in a cast that is written with both its types, and 0 in any other.
	LabelAt        int
	Source, Target *types.Type
	Reason         string // completes "inserted because ..."
}

// Semantics says when casts on functions fail and whom they blame. The zero value is lazy D.
type Semantics uint8

// The four semantics.
const (
	LazyD Semantics = iota
	LazyUD
	EagerD
	EagerUD
)

// AllSemantics lists the four in their usual order.
var AllSemantics = []Semantics{LazyD, LazyUD, EagerD, EagerUD}

var semanticsNames = []string{"lazy-d", "lazy-ud", "eager-d", "eager-ud"}

// UD reports whether casts to ? share the blame.
func (s Semantics) UD() bool { return s == LazyUD || s == EagerUD }

// Eager reports whether a cast on a function can fail before the call.
func (s Semantics) Eager() bool { return s == EagerD || s == EagerUD }

func (s Semantics) String() string { return semanticsNames[s] }

// ParseSemantics is the inverse of String.
func ParseSemantics(name string) (Semantics, error) {
	i := slices.Index(semanticsNames, name)
	if i < 0 {
		return LazyD, fmt.Errorf("unknown semantics %q: choose lazy-d, lazy-ud, eager-d or eager-ud", name)
	}
	return AllSemantics[i], nil
}
