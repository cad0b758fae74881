package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	goruntime "runtime"

	"seam/runtime"
)

// untilInterrupt gives a context that ends at Ctrl-C. A second Ctrl-C ends the process, as it usually does.
func untilInterrupt() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// collectLessOften keeps Go from collecting a small heap every 4 MiB, until restore is called. The collector
// waits for the heap to double, and counts the ballast, which is never touched and so takes no real memory.
func collectLessOften() (restore func()) {
	ballast := make([]byte, min(24*runtime.MiB, runtime.SystemRoom()/32))
	return func() { goruntime.KeepAlive(ballast) }
}

func outOfMemory() {
	complain(errors.New("this needs more memory than the system's limits allow"))
	os.Exit(int(statusRunTime))
}
