package main

import (
	"errors"
	"os"
	goruntime "runtime"

	"seam/cmd/internal/cli"
	"seam/runtime/limit"
)

// Only the server samples allocations: see limit.ShareProcess.
func init() { goruntime.MemProfileRate = 0 }

// collectLessOften keeps Go from collecting a small heap every 4 MiB, until restore is called. The collector
// waits for the heap to double, and counts the ballast, which is never touched and so takes no real memory.
func collectLessOften() (restore func()) {
	ballast := make([]byte, min(24*limit.MiB, limit.SystemRoom()/32))
	return func() { goruntime.KeepAlive(ballast) }
}

func outOfMemory() {
	cli.Complain(errors.New("this needs more memory than the system's limits allow"))
	os.Exit(int(cli.StatusRunTime))
}
