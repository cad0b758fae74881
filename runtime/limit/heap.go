package limit

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

const (
	// heapInterval is how often the heap is looked at: a program fills a few MiB in that time.
	heapInterval = 4 * time.Millisecond
	// An allocation below smallAllocation is left to that look, which is cheaper than asking each time.
	smallAllocation = 256 * KiB
	// mostUncharged bounds what is put down to others, since the owner of a sample is not always known.
	mostUncharged = 8 * GiB
)

// Heap bounds the memory that a run holds. That is the growth of Go's heap since it began, less what proves to be
// another's in a shared process.
type Heap struct {
	limit, baseline Size
	capped          bool // the system has a limit
	imposed         bool // limit is the system's, which allows less than was asked for
	// suspect is the growth at which to collect and see how much of it is garbage. It may be above the
	// limit, so that a program just below the limit does not spend all its time in collections.
	suspect Size
	account account
	// others is the part of the growth that is not the run's. The watcher reads it too.
	others atomic.Int64
}

// NewHeap lowers a limit to what the system allows, less room for garbage and for a value that is being
// copied, because Go cannot recover from a refused allocation.
func NewHeap(limit Size) *Heap {
	room := SystemRoom()
	h := &Heap{limit: limit, baseline: heapSize(), capped: room < unlimited, account: openAccount()}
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

// Close ends the run's account.
func (h *Heap) Close() { h.account.close() }

// Charge calls work, and counts what it allocates as the run's.
func (h *Heap) Charge(work func()) { nest(h.account, work) }

// growth is the most that the run can hold.
func (h *Heap) growth() Size { return heapSize() - h.baseline - Size(h.others.Load()) }

// held collects the garbage, and then says what the run holds.
func (h *Heap) held() Size {
	runtime.GC()
	if shared.Load() {
		grown := heapSize() - h.baseline
		h.others.Store(int64(min(grown-h.account.holds(), mostUncharged)))
	}
	return h.growth()
}

// starved can hold below the limit, since the process's new threads also count against the system's.
func (h *Heap) starved(extra Size) bool {
	return h.capped && nearSystemLimit(heapSize()-h.baseline, extra)
}

var errSystemLimit = &Error{System, "the run needs more memory than the system's limits allow"}

// Reserve is called before an allocation whose size the program decides.
func (h *Heap) Reserve(bytes int64) error {
	if Size(bytes) < smallAllocation {
		return nil
	}
	return h.Confirm(Size(bytes))
}

// Confirm fails if what the program still uses, with extra bytes more, is over the limit. Only the
// program's own goroutine calls it, so the program stands still during the collection.
func (h *Heap) Confirm(extra Size) error {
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
		if needed := h.held() + extra; needed <= h.limit {
			// A collection takes time for what the others hold too.
			h.suspect = max(h.limit, needed+h.limit/4, Size(h.others.Load())/2)
			return nil
		}
	}
	if h.imposed {
		return errSystemLimit
	}
	return &Error{Memory, fmt.Sprintf("the run needs more than its memory limit of %v", h.limit)}
}

// Watch calls interrupt whenever the heap may be too large, and once when ctx ends, and then returns.
func (h *Heap) Watch(ctx context.Context, interrupt func()) {
	activeRuns.Add(1)
	defer activeRuns.Add(-1)
	var ticks <-chan time.Time
	if h.limit > 0 {
		ticks = time.Tick(heapInterval)
	}
	for {
		select {
		case <-ticks:
			if growth := h.growth(); growth < 0 {
				h.others.Add(int64(growth)) // what they have freed is no room for this run
			} else if growth > h.limit || h.starved(0) {
				interrupt()
			}
		case <-ctx.Done():
			interrupt()
			return
		}
	}
}
