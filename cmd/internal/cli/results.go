package cli

import (
	"cmp"
	"os"

	"seam/runtime/limit"
	"seam/runtime/report"
	"seam/runtime/result"
)

// ResultView prints results as they come: values on standard output, and the rest through printer.
type ResultView struct {
	Out     Stdout
	Printer *report.Printer
	JSON    bool
	Status  Status // of the first failure
}

// Show prints one result.
func (v *ResultView) Show(r result.Result) {
	v.Status = cmp.Or(v.Status, statusOfResult(r))
	if v.JSON {
		v.Out.Record(r)
		_ = v.Out.Flush() // finish reports a failure
		return
	}
	if len(r.Trace) > 0 {
		Printf(v.Out, "line %d:\n", r.Line)
		v.onStdout().Trace(r)
	}
	if r.Echo != "" {
		v.Out.Print(r.Echo + "\n")
	}
	_ = v.Out.Flush()
	if flag, ok := limitFlags[r.Limit]; ok {
		r.Error += " (" + flag + " sets it)"
	}
	if r.Failed() {
		v.Printer.Failure(r)
	}
	if s := r.Stats; s != nil {
		Printf(v.Printer.Out, "line %d: %s, %s, %s, %s, at most %s\n", r.Line, report.Count(s.Checks, "check"),
			report.Count(s.Calls, "call"), report.Count(s.TailCalls, "tail call"),
			report.Count(s.CastTailCalls, "cast tail call"), report.Count(s.MaxFrames, "frame"))
	}
}

// ShowProfile prints how often each cast ran.
func (v *ResultView) ShowProfile(profile result.Profile) {
	if v.JSON {
		v.Out.Record(profile)
		return
	}
	if v.onStdout().Profile(profile); profile.Optimized && len(profile.Counts) > 0 {
		v.Out.Print("--no-opt counts them all.\n")
	}
}

func (v *ResultView) onStdout() *report.Printer {
	printer := *v.Printer
	printer.Out, printer.Colour = v.Out, takesColour(os.Stdout)
	return &printer
}

func statusOfResult(r result.Result) Status {
	switch {
	case r.Blame != nil:
		return StatusBlame
	case r.Limit == limit.Cancelled:
		return StatusInterrupted
	case r.Failed():
		return StatusRunTime
	}
	return StatusFine
}

// limitFlags names the flag that sets each limit.
var limitFlags = map[limit.Kind]string{
	limit.Time:   "--timeout",
	limit.Memory: "--max-memory",
	limit.Output: "--max-output",
}
