package debug

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"sync"

	"seam/runtime"
	"seam/runtime/record"
	"seam/runtime/result"
	"seam/runtime/value"
)

// run is one execution of the program, which stands still between calls of advance.
type run struct {
	*Session
	recorder  *record.Recorder
	runner    *runtime.Runner
	describer *result.Describer
	resume    func() (struct{}, bool)
	abandon   func()
	until     func() bool

	position
	// failure is set once the run has failed, which counts as a step of its own.
	failure *result.Result

	replaying  bool // it is on its way back to an earlier step
	conditions map[conditionKey]*compiled
}

var errAbandoned = errors.New("the run was abandoned")

func (s *Session) newRun(detail record.Detail) *run {
	r := &run{Session: s, recorder: record.New(detail), position: newPosition(len(s.places)), conditions: map[conditionKey]*compiled{}}
	r.describer = result.NewDescriber(s.Snapshot, s.File, s.linked.Used, s.options.NameOf)
	r.resume, r.abandon = iter.Pull(r.execute)
	return r
}

func (r *run) execute(pause func(struct{}) bool) {
	r.recorder.Watch = func(point *record.Point, v value.Value) error {
		r.moveTo(&r.places[point.Index], r.recorder.Frames(), v)
		if !r.until() {
			return nil
		}
		if _ = r.runner.Flush(); !pause(struct{}{}) { // output goes to memory
			return errAbandoned
		}
		return nil
	}
	output := &replayed{to: &r.output}
	options := runtime.Options{
		Semantics: r.options.Semantics, MaxMemory: r.options.MaxMemory, Recorder: r.recorder, Stdout: output, Path: r.known == nil,
	}
	r.runner = runtime.NewRunner(r.File.Dialect, r.linked.Program, options)
	r.runner.Run(r.ctx, r.describer, bytes.NewReader(r.input), func(got result.Result) {
		if got.Echo != "" {
			_, _ = io.WriteString(output, got.Echo+"\n")
		}
		if got.Failed() && got.Error != errAbandoned.Error() {
			r.fail(got)
			pause(struct{}{})
		}
	})
}

// fail takes the blame of an earlier run, if there is one, since that has the path.
func (r *run) fail(got result.Result) {
	r.leave()
	if r.step++; r.known != nil && got.Blame != nil {
		got = *r.known
	}
	if r.failure = &got; got.Blame != nil {
		r.known = &got
	}
}

// advance goes on up to the next step at which until holds, or to a failure. It reports false if the program ends.
func (r *run) advance(until func() bool) bool {
	r.until = until
	_, paused := r.resume()
	return paused
}

// transcript passes on what the program prints, and knows how much that has been.
type transcript struct {
	mu   sync.Mutex
	to   io.Writer
	sent int
}

// replayed is the output of one run, of which the start has been passed on already.
type replayed struct {
	to      *transcript
	written int
}

func (w *replayed) Write(text []byte) (int, error) {
	t := w.to
	t.mu.Lock()
	defer t.mu.Unlock()
	if w.written += len(text); w.written <= t.sent {
		return len(text), nil
	}
	fresh := text[max(len(text)-(w.written-t.sent), 0):]
	t.sent = w.written
	_, err := t.to.Write(fresh)
	return len(text), err
}
