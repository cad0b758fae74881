//go:build js

package main

import "unsafe"

// A Go call is also a call on the browser's own stack, which holds a few thousand, while the checker may nest a
// hundred times as deep. But a goroutine that is switched out leaves that stack, and goes on from an empty one.
// So the playground is built with -d=maymorestack=main.unwindIfDeep, which starts each of Seam's functions with
// the call below.

// unwindEvery is how far a goroutine's own stack may grow between switches, in bytes.
const unwindEvery = 24 << 10

// shallowest is the highest address on the stack since the last switch.
var shallowest uintptr

// The compiler is its only caller, which a linter cannot see.
var _ = unwindIfDeep

//go:nosplit
func unwindIfDeep() {
	var local byte
	switch here := uintptr(unsafe.Pointer(&local)); {
	case here > shallowest:
		shallowest = here
	case shallowest-here > unwindEvery:
		shallowest = here
		requestSwitch()
	}
}

//go:linkname requestSwitch runtime.mayMoreStackPreempt
func requestSwitch()
