package lsp

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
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
	// background says that nobody asked for the work, and that only an edit ends it.
	background bool
	measured   bool // it tells how far it has come, as background work does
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

// progress is the client's display of some work.
type progress struct {
	server  *server
	run     *activeRun
	showing sync.WaitGroup
	shown   atomic.Bool
	percent atomic.Uint32
}

// showProgress shows some work until its end, with a button to cancel it if it is a run.
func (s *server) showProgress(run *activeRun, title, place string) *progress {
	p := &progress{server: s, run: run}
	if run.given {
		p.begin(title, place) // at once, since reports are dropped until then
		return p
	}
	p.showing.Go(func() {
		if s.createProgress(run) {
			p.begin(title, place)
		}
	})
	return p
}

func (p *progress) begin(title, place string) {
	begin := &protocol.WorkDoneProgressBegin{Kind: "begin", Title: title, Message: &place, Cancellable: new(!p.run.background)}
	if p.run.background || p.run.measured {
		begin.Percentage = new(p.percent.Load())
	}
	p.send(begin)
	p.shown.Store(true)
}

func (p *progress) advance(place string, percent int) {
	if now := uint32(min(percent, 100)); now > p.percent.Load() {
		if p.percent.Store(now); p.shown.Load() {
			p.send(&protocol.WorkDoneProgressReport{Kind: "report", Message: &place, Percentage: &now})
		}
	}
}

func (p *progress) end() {
	p.run.stop()
	if p.showing.Wait(); p.shown.Load() {
		p.send(&protocol.WorkDoneProgressEnd{Kind: "end"})
	}
}

func (p *progress) send(value any) {
	p.server.conn.Notify(protocol.MethodProgress, &protocol.ProgressParams{Token: p.run.token, Value: toJSON(value)})
}

// createProgress has the client accept the run's token, once the run has proved to be long.
func (s *server) createProgress(run *activeRun) bool {
	if !s.client.has("window.workDoneProgress") || !pause(run.ctx, progressDelay) {
		return false
	}
	return s.call(run.ctx, protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: run.token}, nil) == nil
}
