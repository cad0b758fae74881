package limit

import (
	"runtime/debug"
	"sync/atomic"
	"time"
)

const (
	// unlimited is more room than any limit of a system leaves.
	unlimited = 1024 * TiB
	// arena is how much Go asks of the system at a time.
	arena = 64 * MiB
)

// activeRuns counts the runs in progress, each of which looks after the memory that it takes.
var activeRuns atomic.Int32

// nearSystemLimit reports whether a heap that has grown by so much may be refused extra bytes, or soon after.
func nearSystemLimit(growth, extra Size) bool {
	return growth+extra > arena/2 && SystemRoom() < arena+growth/8+extra
}

// WatchSystemMemory keeps the process within the system's cap on memory, if there is one, during work that no
// run's limit covers, such as checking. It calls exhausted shortly before Go would crash.
func WatchSystemMemory(exhausted func()) {
	room := SystemRoom()
	if room >= unlimited {
		return
	}
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(max(room/3*2, arena))))
	go func() {
		var peak Size
		for range time.Tick(2 * heapInterval) {
			size := heapSize()
			if size < peak+MiB {
				continue
			}
			if peak = size; activeRuns.Load() == 0 && nearSystemLimit(size, 0) {
				exhausted()
			}
		}
	}()
}
