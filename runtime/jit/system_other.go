//go:build !linux || !(amd64 || arm64)

package jit

import "errors"

// Available says that this system and this processor can run native code.
const Available = false

func enter(c *context) {
	for c.stopped = Exit(Refused); serve(c); {
	}
}

type mappings struct{}

func (*mappings) install([]byte) (uintptr, error) { return 0, errors.ErrUnsupported }
func (*mappings) stack(int) (uintptr, error)      { return 0, errors.ErrUnsupported }
func (*mappings) setReturn(_, _ uintptr)          {}
func (*mappings) release()                        {}
