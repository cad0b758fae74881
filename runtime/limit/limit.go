// Package limit ends a run that takes too much time, memory or output.
package limit

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// Kind names what ended a run from outside.
type Kind uint8

// The limits.
const (
	None Kind = iota
	Time
	Memory
	System // on memory, and lower than the run's own
	Output
	OutputClosed // writing failed, as to a closed pipe or a full disk
	Cancelled
)

// Error ends a run from outside the program.
type Error struct {
	Kind    Kind
	message string
}

func (e *Error) Error() string { return e.message }

// Clock counts down the time that a run has left.
type Clock struct {
	timer    *time.Timer // nil if there is no limit
	deadline time.Time
	cancel   context.CancelCauseFunc
}

// WithTime gives a context that ends after timeout, unless that is zero.
func WithTime(ctx context.Context, timeout time.Duration) (context.Context, *Clock) {
	c := &Clock{deadline: time.Now().Add(timeout)}
	if ctx, c.cancel = context.WithCancelCause(ctx); timeout > 0 {
		c.timer = time.AfterFunc(timeout, func() { c.cancel(&Error{Time, fmt.Sprintf("the run passed its time limit of %v", timeout)}) })
	}
	return ctx, c
}

// Pause keeps work that is not the program's from taking its time.
func (c *Clock) Pause() (resume func()) {
	left := time.Until(c.deadline)
	if c.timer == nil || !c.timer.Stop() {
		return func() {}
	}
	return func() {
		c.deadline = time.Now().Add(left)
		c.timer.Reset(left)
	}
}

// Stop ends the context.
func (c *Clock) Stop() {
	c.Pause()
	c.cancel(nil)
}

// WhyEnded is nil until ctx ends.
func WhyEnded(ctx context.Context) error {
	if ctx.Err() == nil {
		return nil
	}
	if limit, ok := errors.AsType[*Error](context.Cause(ctx)); ok {
		return limit
	}
	return &Error{Cancelled, "the run was stopped"}
}
