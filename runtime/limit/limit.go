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

// WithTime gives a context that ends after timeout, unless that is zero.
func WithTime(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, timeout, &Error{Time, fmt.Sprintf("the run passed its time limit of %v", timeout)})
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
