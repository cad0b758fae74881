package jit

import (
	"strings"
	"testing"

	"seam/elaborate/closure"
	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// The decoders of golang.org/x/arch are a second opinion on both assemblers, on any system.
func TestListing(t *testing.T) {
	code := &bytecode.Code{
		Function: &closure.Function{Params: make([]closure.Param, 2)}, Registers: 5,
		Instrs: []bytecode.Instr{
			{Op: bytecode.IntMul, A: 2, B: 2, C: 2}, {Op: bytecode.IntToFloat, A: 4, B: 2},
			{Op: bytecode.FloatAdd, A: 3, B: 3, C: 4}, {Op: bytecode.FloatMulK, A: 3, B: 3}, {Op: bytecode.Return, A: 3},
		},
	}
	hints := make([]Hint, len(code.Instrs))
	hints[3].Constant = value.Float(2)
	for arch, want := range map[string][]string{
		"amd64": {"imul rcx, rcx", "jo ", "vcvtsi2sd xmm1, xmm1, rcx", "vaddsd xmm0, xmm0, xmm1", "vmulsd xmm0, xmm0, qword ptr", "ret"},
		"arm64": {"smulh x27, x0, x0", "b.ne 0x", "scvtf d1, x0", "fadd d0, d0, d1", "fmul d0, d0, d31", "ret"},
	} {
		e := New(nil, Layout{})
		e.newAssembler = assemblerFor(arch)
		listing := e.Listing(e.Function(code), hints, func(*bytecode.Code, int) string { return "" })
		rest := listing
		for _, instruction := range want {
			var found bool
			if _, rest, found = strings.Cut(rest, instruction); !found || strings.Contains(listing, "?") {
				t.Fatalf("%s lacks %q, or has what cannot be decoded:\n%s", arch, instruction, listing)
			}
		}
	}
}
