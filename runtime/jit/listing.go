package jit

import (
	"fmt"
	"strings"

	"seam/runtime/bytecode"
)

// Listing gives the native code that a function would get, under the bytecode that describe gives for each index.
// It leaves out the code that only hands instructions back or takes them over.
func (e *Engine) Listing(f *Function, hints []Hint, describe func(code *bytecode.Code, index int) string) string {
	if !Fits(f.Code) {
		return "       too large for native code\n"
	}
	c := newCompiler(e, f, hints)
	code := c.finish()
	var b strings.Builder
	at, seen := 0, map[int]bool{}
	for _, m := range c.marks {
		for at < m.at && code != nil {
			text, size := c.decode(code, at)
			fmt.Fprintf(&b, "%12s  %s\n", fmt.Sprintf("%#x", at), text)
			at += size
		}
		if m.index < 0 {
			break
		}
		if seen[m.index] && c.loopAt[m.index] != nil {
			b.WriteString("  the loop's later turns:\n")
		}
		if from := c.origins[m.index]; from.base == 0 {
			b.WriteString(describe(from.function.Code, from.index))
		} else if m.index == 0 || c.origins[m.index-1] != from {
			fmt.Fprintf(&b, "%s  (in %s)\n", strings.TrimSuffix(describe(from.function.Code, from.index), "\n"), from.function.Label)
		}
		seen[m.index] = true
	}
	fmt.Fprintf(&b, "%12s  %d bytes that lead to and from the interpreter\n", fmt.Sprintf("%#x", at), c.end-at)
	return b.String()
}
