package main

import (
	"strings"
	"testing"
	"time"

	"seam/elaborate/semantics"
)

func TestSemanticsAreTimedAgainstLazyD(t *testing.T) {
	timed := func(name string, erasure time.Duration) *version {
		v := &version{name: name, under: make([]version, len(semantics.All))}
		for i := range v.under {
			v.under[i].time = 4 * time.Second
		}
		v.under[semantics.Erasure].time = erasure
		return v
	}
	sieve := &program{name: "sieve", versions: []*version{timed("mixed-lib", 8*time.Second), timed("mixed-main", 32*time.Second)}}
	got := strings.Join(strings.Fields(semanticsTables([]*program{sieve})), " ")
	ones := strings.Repeat(" 1.00 |", len(semantics.All)-2)
	for _, want := range []string{"| sieve | mixed-lib |" + ones + " 2.00 |", "| mixed |" + ones + " 4.00 |"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in %s", want, got)
		}
	}
}
