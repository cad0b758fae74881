package limit

import (
	"math"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Go has one heap, and does not say whose an object is. But its memory profile samples the live objects by the stack
// that allocated them. So each run works below a number of frames of nest that is its own, and holds what the samples
// with that many add up to.

const (
	// sampleGap is the mean number of bytes between samples. It tells 8 MiB to an eighth, and 1 GiB to a hundredth.
	sampleGap = 128 * KiB
	// accounts is how many runs are told apart. The profile keeps few frames, so any further runs share the last.
	accounts = 8
)

var (
	shared atomic.Bool
	ledger struct {
		sync.Mutex
		open [accounts]int
	}
)

// ShareProcess says that runs will overlap with each other and with other work, so that each is to be charged only
// for what it holds.
func ShareProcess() {
	if !shared.Swap(true) {
		runtime.MemProfileRate = int(sampleGap)
	}
}

// account is a run's number of frames, less one.
type account int

func openAccount() account {
	ledger.Lock()
	defer ledger.Unlock()
	free := slices.Index(ledger.open[:], 0)
	if free < 0 {
		free = accounts - 1
	}
	ledger.open[free]++
	return account(free)
}

func (a account) close() {
	ledger.Lock()
	defer ledger.Unlock()
	ledger.open[a]--
}

//go:noinline
func nest(more account, work func()) {
	if more == 0 {
		work()
		return
	}
	nest(more-1, work)
}

// holds is how much of what was allocated on the account was live at the last collection.
func (a account) holds() (held Size) {
	var records []runtime.MemProfileRecord
	n, complete := runtime.MemProfile(nil, false)
	for !complete {
		records = make([]runtime.MemProfileRecord, 2*n)
		n, complete = runtime.MemProfile(records, false)
	}
	for _, record := range records[:n] {
		if owner, known := ownerOf(record.Stack()); known && owner == a && record.InUseObjects() > 0 {
			size := float64(record.InUseBytes()) / float64(record.InUseObjects())
			chanceOfSample := 1 - math.Exp(-size/float64(sampleGap))
			held += Size(float64(record.InUseBytes()) / chanceOfSample)
		}
	}
	return held
}

// ownerOf reads a stack, innermost first. One that is cut short within the frames of nest has no known owner.
func ownerOf(stack []uintptr) (owner account, known bool) {
	entry, frames := reflect.ValueOf(nest).Pointer(), 0
	for _, pc := range stack {
		if f := runtime.FuncForPC(pc - 1); f != nil && f.Entry() == entry {
			frames++
		} else if frames > 0 {
			return account(frames - 1), true
		}
	}
	return 0, false
}
