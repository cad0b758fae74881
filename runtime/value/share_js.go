package value

import (
	"sync"
	"syscall/js"
	"time"
)

const (
	// timeSlice is how long programs may keep the thread.
	timeSlice = 10 * time.Millisecond
	// Reading the clock is a call of JavaScript, which is worth many polls.
	pollsPerReading = 256
)

var (
	unclocked int64 // polls since the clock was read
	sliceFrom time.Time
	// nextTurn is closed when the browser has had its turn. It is nil while no program waits for that.
	nextTurn chan struct{}
)

// shareThread stands in for preemption, which WebAssembly lacks. Without it a program would keep the one
// thread from the goroutines that watch its limits, and from the message that stops it. The caller says
// how many polls its work is worth.
func shareThread(polls int64) {
	if unclocked += polls; unclocked >= pollsPerReading {
		unclocked = 0
		yieldIfDue()
	}
}

// yieldIfDue blocks, since Go returns to the browser's event loop only when every goroutine does.
func yieldIfDue() {
	if time.Since(sliceFrom) < timeSlice {
		return
	}
	if nextTurn == nil {
		nextTurn = make(chan struct{})
		turnPort().Call("postMessage", nil)
	}
	<-nextTurn
}

// turnPort answers a message by ending the browser's turn. A timer would take 4 ms at the least.
var turnPort = sync.OnceValue(func() js.Value {
	channel := js.Global().Get("MessageChannel").New()
	channel.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(nextTurn)
		nextTurn, sliceFrom = nil, time.Now()
		return nil
	}))
	return channel.Get("port2")
})
