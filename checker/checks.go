package checker

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
	"time"
	"weak"

	"seam/checker/buffer"
)

const (
	// linger is how long a check goes on that nobody waits for. An edit to another file makes its waiters
	// leave and come back.
	linger = 50 * time.Millisecond
	// turn is how long a check keeps a browser's one thread, which nothing else can take from it.
	turn = 8 * time.Millisecond
)

// checks are those of one document. Each has a goroutine of its own, so that a version never waits for an
// older one, and is shared by all who want that version.
type checks struct {
	mu      sync.Mutex
	running []*check
	latest  *File // the newest that was finished, from which the next check starts
	draft   int   // the one that latest is from
	// spare holds the items that unfinished checks got through, so that typing does not undo a long check.
	spare map[*buffer.Piece]*entry
}

type check struct {
	of      *checks
	file    *File
	waiting int
	stopped atomic.Bool
	rested  time.Time
	done    chan struct{}
	fault   any
}

// await gives f checked, or an equal file that is.
func (cs *checks) await(ctx context.Context, f *File, draft int) (*File, error) {
	known, c := cs.join(f, draft)
	if known != nil {
		return known, nil
	}
	select {
	case <-c.done:
	case <-ctx.Done():
		c.leave()
		return nil, ctx.Err()
	}
	if c.fault != nil {
		panic(c.fault)
	}
	return c.file, nil
}

// join gives the file if it is checked, and otherwise its check.
func (cs *checks) join(f *File, draft int) (*File, *check) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	if cs.latest != nil && sameSource(cs.latest, f) {
		return cs.latest, nil
	}
	for _, c := range cs.running {
		if sameSource(c.file, f) {
			c.waiting++
			return nil, c
		}
	}
	c := &check{of: cs, file: f, waiting: 1, rested: time.Now(), done: make(chan struct{})}
	cs.running = append(cs.running, c)
	go c.run(cs.latest, draft)
	return nil, c
}

func sameSource(a, b *File) bool {
	return a.Text == b.Text && a.Path == b.Path && slices.Equal(a.imported, b.imported)
}

func (c *check) leave() {
	cs := c.of
	cs.mu.Lock()
	defer cs.mu.Unlock()
	if c.waiting--; c.waiting > 0 {
		return
	}
	time.AfterFunc(linger, func() {
		cs.mu.Lock()
		defer cs.mu.Unlock()
		if c.waiting == 0 {
			c.stopped.Store(true)
			cs.running = slices.DeleteFunc(cs.running, func(other *check) bool { return other == c })
		}
	})
}

func (c *check) run(old *File, draft int) {
	finished := false
	defer func() {
		if fault := recover(); fault != nil {
			c.fault = fmt.Sprintf("%v\n%s", fault, debug.Stack())
		}
		cs := c.of
		cs.mu.Lock()
		defer cs.mu.Unlock()
		cs.running = slices.DeleteFunc(cs.running, func(other *check) bool { return other == c })
		if finished && draft >= cs.draft {
			cs.latest, cs.draft = c.file, draft
		}
		if finished && len(cs.running) == 0 {
			cs.spare = nil
		}
		close(c.done)
	}()
	if old == nil || old.Dialect != c.file.Dialect {
		_, finished = checkFile(c.file, nil, nil, c)
		return
	}
	c.file.revision.previous = weak.Make(old)
	c.file.revision.exports, finished = checkFile(c.file, old, importedChanges(c.file, old), c)
}

// item checks one item of the file. It is nil if the check has been stopped.
func (c *check) item(at place, e *entry) *entry {
	if c == nil {
		return e.check(at)
	}
	if runtime.GOOS == "js" && time.Since(c.rested) > turn {
		time.Sleep(time.Millisecond) // only while every goroutine waits does the page get to send an edit
		c.rested = time.Now()
	}
	if c.stopped.Load() {
		return nil
	}
	if e.aliases != nil || e.given != nil {
		return e.check(at) // these depend on more than the answers
	}
	cs := c.of
	cs.mu.Lock()
	spare := cs.spare[e.piece]
	cs.mu.Unlock()
	if spare != nil && !slices.ContainsFunc(spare.uses, func(old use) bool { return at.answer(old.Key) != old.answer }) {
		return spare
	}
	checked := e.check(at)
	cs.mu.Lock()
	defer cs.mu.Unlock()
	if cs.spare == nil {
		cs.spare = map[*buffer.Piece]*entry{}
	}
	cs.spare[e.piece] = checked
	return checked
}
