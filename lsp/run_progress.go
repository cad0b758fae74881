package lsp

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"go.lsp.dev/protocol"
)

// progressDelay is how long a run may take before it shows its progress, so that quick ones do not flicker.
const progressDelay = 250 * time.Millisecond

// runs are the runs in progress.
type runs struct {
	mu      sync.Mutex
	active  []*activeRun
	started int
}

type activeRun struct {
	ctx   context.Context
	stop  context.CancelFunc
	token protocol.ProgressToken
	given bool // the client made the token
}

func (r *runs) add(ctx context.Context, token protocol.ProgressToken) *activeRun {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.started++
	run := &activeRun{token: token, given: token != nil}
	if !run.given {
		run.token = protocol.String(fmt.Sprintf("seam-run-%d", r.started))
	}
	run.ctx, run.stop = context.WithCancel(ctx)
	r.active = append(r.active, run)
	return run
}

func (r *runs) remove(run *activeRun) {
	r.stopWhere(func(other *activeRun) bool { return other == run })
}

// stopAll returns how many runs it stopped.
func (r *runs) stopAll() int { return r.stopWhere(func(*activeRun) bool { return true }) }

func (r *runs) stopWhere(matches func(*activeRun) bool) (stopped int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.active = slices.DeleteFunc(r.active, func(run *activeRun) bool {
		if !matches(run) {
			return false
		}
		run.stop()
		stopped++
		return true
	})
	return stopped
}

func (s *server) cancelProgress(params *protocol.WorkDoneProgressCancelParams) error {
	s.runs.stopWhere(func(run *activeRun) bool { return run.token == params.Token })
	return nil
}

// showProgress shows a run, with a button to cancel it, until the function that it returns is called.
func (s *server) showProgress(run *activeRun, title, place string) (end func()) {
	report := func(value any) {
		s.conn.Notify(protocol.MethodProgress, &protocol.ProgressParams{Token: run.token, Value: toJSON(value)})
	}
	shown := false
	var showing sync.WaitGroup
	showing.Go(func() {
		if shown = run.given || s.createProgress(run); shown {
			report(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: title, Message: &place, Cancellable: new(true)})
		}
	})
	return func() {
		run.stop()
		if showing.Wait(); shown {
			report(&protocol.WorkDoneProgressEnd{Kind: "end"})
		}
	}
}

// createProgress has the client accept the run's token, once the run has proved to be long.
func (s *server) createProgress(run *activeRun) bool {
	if !s.client.has("window.workDoneProgress") || !pause(run.ctx, progressDelay) {
		return false
	}
	return s.call(run.ctx, protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: run.token}, nil) == nil
}
