package runtime

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	goruntime "runtime"
	"runtime/metrics"
	"time"
)

// limitError ends a run from outside the program.
type limitError struct {
	limit   Limit
	message string
}

func (e *limitError) Error() string { return e.message }

// withTimeLimit gives a context that ends after timeout, unless that is zero.
func withTimeLimit(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, timeout, &limitError{TimeLimit, fmt.Sprintf("the run passed its time limit of %v", timeout)})
}

// whyEnded is nil until ctx ends.
func whyEnded(ctx context.Context) error {
	if ctx.Err() == nil {
		return nil
	}
	if limit, ok := errors.AsType[*limitError](context.Cause(ctx)); ok {
		return limit
	}
	return &limitError{Cancelled, "the run was stopped"}
}

const (
	// heapInterval is how often the heap is looked at: a program fills a few MiB in that time.
	heapInterval = 4 * time.Millisecond
	// An allocation below smallAllocation is left to that look, which is cheaper than asking each time.
	smallAllocation = 256 * KiB
)

// heapLimit bounds the growth of the heap since a run began. Go has one heap, so the run also answers for
// what the rest of the process allocates meanwhile.
type heapLimit struct {
	limit, baseline Size
	capped          bool // the system has a limit
	imposed         bool // limit is the system's, which allows less than was asked for
	// suspect is the growth at which to collect and see how much of it is garbage. It may be above the
	// limit, so that a program just below the limit does not spend all its time in collections.
	suspect Size
}

// newHeapLimit lowers a limit to what the system allows, less room for garbage and for a value that is being
// copied, because Go cannot recover from a refused allocation.
func newHeapLimit(limit Size) *heapLimit {
	room := SystemRoom()
	h := &heapLimit{limit: limit, baseline: heapSize(), capped: room < unlimited}
	if allowed := max(room/3, MiB); allowed < cmp.Or(limit, unlimited) {
		h.limit, h.imposed = allowed, true
	}
	h.suspect = h.limit
	return h
}

func heapSize() Size {
	samples := [...]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples[:])
	return Size(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}

func (h *heapLimit) growth() Size { return heapSize() - h.baseline }

// starved can hold below the limit, since the process's new threads also count against the system's.
func (h *heapLimit) starved(extra Size) bool { return h.capped && nearSystemLimit(h.growth(), extra) }

var errSystemLimit = &limitError{SystemLimit, "the run needs more memory than the system's limits allow"}

// reserve is called before an allocation whose size the program decides.
func (h *heapLimit) reserve(bytes int64) error {
	if Size(bytes) < smallAllocation {
		return nil
	}
	return h.confirm(Size(bytes))
}

// confirm fails if what the program still uses, with extra bytes more, is over the limit. Only the
// program's own goroutine calls it, so the program stands still during the collection.
func (h *heapLimit) confirm(extra Size) error {
	if h.limit == 0 {
		return nil
	}
	if h.starved(extra) {
		return errSystemLimit
	}
	if extra <= h.limit {
		if h.growth()+extra <= h.suspect {
			return nil
		}
		goruntime.GC()
		if needed := h.growth() + extra; needed <= h.limit {
			h.suspect = max(h.limit, needed+h.limit/4)
			return nil
		}
	}
	if h.imposed {
		return errSystemLimit
	}
	return &limitError{MemoryLimit, fmt.Sprintf("the run needs more than its memory limit of %v", h.limit)}
}

// watch calls interrupt whenever the heap may be too large, and once when ctx ends, and then returns.
func (h *heapLimit) watch(ctx context.Context, interrupt func()) {
	activeRuns.Add(1)
	defer activeRuns.Add(-1)
	var ticks <-chan time.Time
	if h.limit > 0 {
		ticks = time.Tick(heapInterval)
	}
	for {
		select {
		case <-ticks:
			if h.growth() > h.limit || h.starved(0) {
				interrupt()
			}
		case <-ctx.Done():
			interrupt()
			return
		}
	}
}
