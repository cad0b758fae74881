// Package dap speaks the Debug Adapter Protocol for one session of package debug.
package dap

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/google/go-dap"

	"seam/runtime"
	"seam/runtime/debug"
)

// phase is how far the program has come.
type phase uint8

const (
	unstarted phase = iota
	running
	stopped
	evaluating // and otherwise stopped
	ended
)

// adapter belongs to the goroutine of Serve. Only work that it has sent to the background touches the session
// meanwhile.
type adapter struct {
	conn       *conn
	ctx        context.Context
	stopRun    context.CancelFunc
	evaluation evaluation
	client     dap.InitializeRequestArguments

	launch     launchArguments
	session    *debug.Session // nil before the launch
	configured bool
	traps
	handles

	phase    phase
	reported bool // the failure has been printed
	// finished gives what is to follow the work in the background, and waiting holds the requests that wait for it.
	finished chan func()
	waiting  []request
	// then is what is to follow the answer to the current request.
	then func()
	gone bool
}

// Serve answers a client until it disconnects or its input ends. The error is for input that is not of the protocol.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	a := &adapter{conn: &conn{out: out}, finished: make(chan func(), 1), traps: traps{filters: debug.Filters{Blame: true}}}
	a.client.LinesStartAt1, a.client.ColumnsStartAt1 = true, true
	a.ctx, a.stopRun = context.WithCancel(ctx)
	defer a.end()

	var broken error
	requests := make(chan request)
	go readRequests(ctx, in, requests, &broken)
	for !a.gone {
		select {
		case r, more := <-requests:
			if !more {
				return broken
			}
			a.handle(r)
		case then := <-a.finished:
			then()
			waiting := a.waiting
			a.waiting = nil
			for _, r := range waiting {
				a.handle(r)
			}
		case <-ctx.Done():
			return nil
		}
	}
	return nil
}

// end stops the program, and waits for that.
func (a *adapter) end() {
	a.stopRun()
	if a.phase == running || a.phase == evaluating {
		<-a.finished
	}
	if a.phase = ended; a.session != nil {
		a.session.Close()
	}
}

// handler answers a request, unless it gives errAnsweredLater.
type handler struct {
	answer func(*adapter, request) (body any, err error)
	// whenStopped says that the request needs a program that stands still.
	whenStopped bool
}

var errAnsweredLater = errors.New("the answer comes later")

// taking makes a handler of a function of a request's arguments.
func taking[Arguments any](whenStopped bool, answer func(*adapter, Arguments) (any, error)) handler {
	return handler{func(a *adapter, r request) (any, error) {
		var arguments Arguments
		if err := r.decode(&arguments); err != nil {
			return nil, err
		}
		return answer(a, arguments)
	}, whenStopped}
}

func (r request) decode(arguments any) error {
	if len(r.Arguments) == 0 {
		return nil
	}
	err := json.Unmarshal(r.Arguments, arguments)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s: `%s` cannot be a JSON %s", r.Command, cmp.Or(wrong.Field, "arguments"), wrong.Value)
	}
	return err
}

var handlers = map[string]handler{
	"initialize":              {answer: (*adapter).initialize},
	"launch":                  taking(false, (*adapter).load),
	"configurationDone":       taking(false, (*adapter).configurationDone),
	"setBreakpoints":          taking(false, (*adapter).setBreakpoints),
	"setFunctionBreakpoints":  taking(false, (*adapter).setFunctionBreakpoints),
	"setExceptionBreakpoints": taking(false, (*adapter).setExceptionBreakpoints),
	"breakpointLocations":     taking(false, (*adapter).breakpointLocations),
	"threads":                 taking(false, (*adapter).threads),
	"pause":                   taking(false, (*adapter).pause),
	"cancel":                  taking(false, (*adapter).cancel),
	"terminate":               taking(false, (*adapter).terminate),
	"disconnect":              taking(false, (*adapter).disconnect),

	"continue":        taking(true, forward(debug.Continue)),
	"next":            taking(true, forward(debug.StepOver)),
	"stepIn":          taking(true, forward(debug.StepIn)),
	"stepOut":         taking(true, forward(debug.StepOut)),
	"stepBack":        taking(true, (*adapter).stepBack),
	"reverseContinue": taking(true, (*adapter).reverseContinue),
	"stackTrace":      taking(true, (*adapter).stackTrace),
	"scopes":          taking(true, (*adapter).scopes),
	"variables":       taking(true, (*adapter).variables),
	"exceptionInfo":   taking(true, (*adapter).exceptionInfo),
	"evaluate":        {(*adapter).evaluate, true},
}

var notStopped = map[phase]string{unstarted: "has not started", running: "is running", ended: "has ended"}

func (a *adapter) handle(r request) {
	h, known := handlers[r.Command]
	switch {
	case r.malformed != nil:
		a.conn.respond(r, nil, fmt.Errorf("the message is not a request: %w", r.malformed))
	case !known:
		a.conn.respond(r, nil, fmt.Errorf("the request %q is not supported", r.Command))
	case h.whenStopped && a.phase == evaluating:
		a.waiting = append(a.waiting, r)
	case h.whenStopped && a.phase != stopped:
		a.conn.respond(r, nil, fmt.Errorf("%s needs a stopped program, and this one %s", r.Command, notStopped[a.phase]))
	default:
		a.then = func() {}
		if body, err := a.contained(h, r); !errors.Is(err, errAnsweredLater) {
			a.conn.respond(r, body, err)
		}
		a.then()
	}
}

func (a *adapter) contained(h handler, r request) (body any, err error) {
	defer runtime.Contain(&err)
	return h.answer(a, r)
}

// inBackground keeps the adapter answering during work that may be long.
func (a *adapter) inBackground(p phase, work func() (then func())) {
	a.phase = p
	go func() {
		var err error
		then := func() {
			a.conn.print("stderr", err.Error()+"\n")
			a.exit(statusError)
		}
		defer func() { a.finished <- then }()
		defer runtime.Contain(&err)
		then = work()
	}()
}

func (a *adapter) initialize(r request) (any, error) {
	if err := r.decode(&a.client); err != nil {
		return nil, err
	}
	a.then = func() { a.conn.event("initialized", nil) }
	return dap.Capabilities{
		SupportsConfigurationDoneRequest: true, SupportsTerminateRequest: true, SupportsCancelRequest: true,
		SupportsFunctionBreakpoints: true, SupportsConditionalBreakpoints: true, SupportsHitConditionalBreakpoints: true,
		SupportsBreakpointLocationsRequest: true, ExceptionBreakpointFilters: exceptionFilters, SupportsExceptionInfoRequest: true,
		SupportsStepBack: true, SupportsSteppingGranularity: true, SupportsEvaluateForHovers: true, SupportsDelayedStackTraceLoading: true,
		SupportsClipboardContext: true,
	}, nil
}

// thread is the number of the only one.
const thread = 1

func (*adapter) threads(struct{}) (any, error) {
	return dap.ThreadsResponseBody{Threads: []dap.Thread{{Id: thread, Name: "main"}}}, nil
}

func (a *adapter) terminate(struct{}) (any, error) {
	if a.phase != ended {
		a.end()
		a.then = func() { a.conn.event("terminated", nil) }
	}
	return nil, nil
}

func (a *adapter) disconnect(struct{}) (any, error) {
	a.end()
	a.gone = true
	return nil, nil
}
