package dap

import (
	"errors"

	"github.com/google/go-dap"

	"seam/runtime/debug"
	"seam/runtime/report"
)

// The exit statuses, which are those of `seam run`.
const (
	statusFine  = 0
	statusBlame = 3
	statusError = 4
)

const byInstruction = "instruction"

func (a *adapter) startIfReady() {
	if a.session == nil || !a.configured || a.phase != unstarted {
		return
	}
	a.move(func() debug.Stop {
		if !a.launch.StopOnEntry || a.launch.NoDebug {
			return a.session.Forward(debug.Continue)
		}
		stop := a.session.Forward(debug.StepIn)
		if stop.Reason != debug.Ended && stop.Reason != debug.Failed {
			stop = debug.Stop{Reason: debug.AtStart}
		}
		return stop
	})
}

func forward(motion debug.Motion) func(*adapter, dap.NextArguments) (any, error) {
	return func(a *adapter, arguments dap.NextArguments) (body any, err error) {
		chosen := motion
		switch {
		case motion == debug.Continue:
			body = dap.ContinueResponseBody{AllThreadsContinued: true}
		case motion != debug.StepOut && arguments.Granularity == byInstruction:
			chosen = debug.StepCast
		}
		a.then = func() { a.move(func() debug.Stop { return a.session.Forward(chosen) }) }
		return body, nil
	}
}

func (a *adapter) stepBack(arguments dap.StepBackArguments) (any, error) {
	a.then = func() { a.move(func() debug.Stop { return a.session.Back(arguments.Granularity == byInstruction) }) }
	return nil, nil
}

func (a *adapter) reverseContinue(struct{}) (any, error) {
	a.then = func() { a.move(a.session.BackToTrap) }
	return nil, nil
}

func (a *adapter) pause(struct{}) (any, error) {
	switch a.phase {
	case unstarted, ended:
		return nil, errors.New("there is nothing to pause: the program " + notStopped[a.phase])
	case running:
		a.session.Pause()
	}
	return nil, nil
}

func (a *adapter) move(motion func() debug.Stop) {
	a.handles = handles{}
	a.inBackground(running, func() func() {
		stop := motion()
		return func() { a.arrive(stop) }
	})
}

var reasons = map[debug.Reason]string{
	debug.Stepped: "step", debug.AtStart: "entry", debug.AtBreakpoint: "breakpoint",
	debug.AtCast: "exception", debug.Paused: "pause", debug.Failed: "exception",
}

func (a *adapter) arrive(stop debug.Stop) {
	a.session.Resume()
	failure := a.session.Failure()
	if failure != nil && !a.reported {
		a.conn.print("stderr", a.failureReport())
		a.reported = true
	}
	if stop.Reason == debug.Ended {
		switch {
		case failure == nil:
			a.exit(statusFine)
		case failure.Blame != nil:
			a.exit(statusBlame)
		default:
			a.exit(statusError)
		}
		return
	}
	a.phase = stopped
	event := dap.StoppedEventBody{Reason: reasons[stop.Reason], ThreadId: thread, AllThreadsStopped: true}
	for _, b := range stop.Breakpoints {
		if event.HitBreakpointIds = append(event.HitBreakpointIds, b.ID); b.OnFunction {
			event.Reason = "function breakpoint"
		}
	}
	if stop.Problem != nil {
		event.Text = stop.Problem.Error()
		a.conn.print("console", "Stopped because of "+event.Text+"\n")
	}
	if event.Reason == "exception" {
		info := a.exception()
		event.Description, event.Text = "Paused on "+info.ExceptionId, info.Description
	}
	a.conn.event("stopped", event)
}

func (a *adapter) exit(status int) {
	a.phase = ended
	a.conn.event("exited", dap.ExitedEventBody{ExitCode: status})
	a.conn.event("terminated", nil)
}

func (a *adapter) failureReport() string {
	return a.printed(a.session.Snapshot, func(p *report.Printer) { p.Failure(*a.session.Failure()) })
}

func (a *adapter) exceptionInfo(struct{}) (any, error) {
	if a.session.Failure() == nil && a.session.Cast() == nil {
		return nil, errors.New("the program is at no failure and no cast")
	}
	return a.exception(), nil
}

func (a *adapter) exception() dap.ExceptionInfoResponseBody {
	info := dap.ExceptionInfoResponseBody{ExceptionId: "error", BreakMode: "always"}
	failure := a.session.Failure()
	if failure == nil {
		site := a.session.Cast()
		info.ExceptionId, info.Description = "cast", site.Print(a.session.File.Dialect.Notation)+" comes next"
		info.Details = &dap.ExceptionDetails{Message: info.Description}
		return info
	}
	if info.Description = failure.Error; failure.Blame != nil {
		info.ExceptionId, info.Description = "blame", failure.Blame.Message()
	}
	// VS Code shows only the stack trace, and nvim-dap both.
	info.Details = &dap.ExceptionDetails{Message: info.Description, StackTrace: a.failureReport()}
	return info
}
