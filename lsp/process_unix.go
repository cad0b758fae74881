//go:build !windows

package lsp

import (
	"errors"
	"syscall"
)

// processAlive reports whether a process exists. Signal 0 only asks.
func processAlive(pid int) bool {
	return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH)
}
