package value

import (
	"bufio"
	"io"
	"math/rand/v2"
	"sync/atomic"
	"time"

	"seam/checker/types"
)

// MaxAllocation bounds one array or string, in bytes, even in a run without a memory limit.
const MaxAllocation = 4 << 30

// Runtime is the world of one run. Apart from Interrupt, only the goroutine that runs the program uses it.
type Runtime struct {
	Stdin  *bufio.Reader
	Stdout io.Writer
	// Notation is how values and types are written in messages.
	Notation types.Notation
	// OnInterrupt is called by the first Poll after an Interrupt. The run goes on if it returns nil.
	OnInterrupt func() error
	// OnReserve, unless nil, may refuse an allocation whose size the program decides.
	OnReserve func(bytes int64) error
	// OnEvent answers the events of a recorded program.
	OnEvent func(args []Value) (Value, error)
	// OnChange, unless nil, is told of a store before a recorded write, or a cast, changes it.
	OnChange func(*Store)
	// Stats, unless nil when the engine is made, is where it counts. The caller clears it between terms.
	Stats *Stats
	// TimerStart and TimerStop are when the program last started and stopped its timer, or zero.
	TimerStart, TimerStop time.Time
	// Random is the state of the module Random.
	Random rand.PCG
	// Cells is emptied before memory is measured, since it keeps the latest list alive.
	Cells Cells

	interrupted atomic.Bool
}

// Stats count what an engine does.
type Stats struct {
	Checks, Calls, TailCalls, CastTailCalls, MaxFrames int64
}

// Interrupt makes the program stop at its next Poll. Any goroutine may call it.
func (rt *Runtime) Interrupt() { rt.interrupted.Store(true) }

// Interrupted reports whether Poll has something to do.
func (rt *Runtime) Interrupted() bool {
	shareThread(1)
	return rt.interrupted.Load()
}

// Poll is called in every loop whose length the program decides. An error ends the run.
func (rt *Runtime) Poll() error {
	if !rt.Interrupted() {
		return nil
	}
	return rt.answerInterrupt()
}

func (rt *Runtime) answerInterrupt() error {
	rt.interrupted.Store(false)
	rt.Cells = Cells{}
	return Wrap(rt.OnInterrupt())
}

// bytesPerPoll is about how much memory can be filled in the time between two polls.
const bytesPerPoll = 1 << 10

// Reserve is called before an allocation whose size the program decides.
func (rt *Runtime) Reserve(bytes int64) error {
	if bytes > MaxAllocation {
		return Errorf("the result is over the limit of %d GiB for one value", MaxAllocation>>30)
	}
	shareThread(bytes / bytesPerPoll)
	if rt.OnReserve == nil {
		return nil
	}
	rt.Cells = Cells{}
	return Wrap(rt.OnReserve(bytes))
}

// Changing calls OnChange, if there is one.
func (rt *Runtime) Changing(store *Store) {
	if rt.OnChange != nil {
		rt.OnChange(store)
	}
}

// Print writes to the program's standard output.
func (rt *Runtime) Print(text string) error {
	_, err := io.WriteString(rt.Stdout, text)
	return Wrap(err)
}
