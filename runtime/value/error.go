package value

import (
	"errors"
	"fmt"

	"seam/checker/core"
	"seam/checker/types"
)

// MaxCalls is how many of the innermost calls a failure keeps.
const MaxCalls = 64

// Where is the place of a failure. The engine fills it in.
type Where struct {
	At    core.Pos // the operation that failed, or the check that fired
	Calls []Call   // the innermost calls in progress, innermost first
	Depth int      // the number of all calls in progress
}

// Call is a call in progress: the function's name, if it has one, and the place that it has reached.
type Call struct {
	Name string
	Pos  core.Pos
}

// Failure is what an engine's Run fails with: an *Error, or blame.
type Failure interface {
	error
	Place() *Where
}

// Place is w, so that a type that embeds a Where is a Failure.
func (w *Where) Place() *Where { return w }

// Error is a run-time error other than blame.
type Error struct {
	Where
	Cause error
}

func (e *Error) Error() string { return e.Cause.Error() }
func (e *Error) Unwrap() error { return e.Cause }

// Errorf is a new *Error.
func Errorf(format string, args ...any) error { return &Error{Cause: fmt.Errorf(format, args...)} }

// Wrap makes err a Failure, unless it is one or is nil.
func Wrap(err error) Failure {
	if failure, is := err.(Failure); is || err == nil { //nolint:errorlint // a Failure inside err has another message
		return failure
	}
	return &Error{Cause: err}
}

// arrayError is a message about an array, which each notation has its own word for.
type arrayError struct{ before, after string }

func (e *arrayError) Error() string { return e.in(types.SeamNotation) }

func (e *arrayError) in(notation types.Notation) string {
	return e.before + styles[notation].anArray + e.after
}

// notated is an error whose words depend on the notation.
type notated interface {
	error
	in(notation types.Notation) string
}

// Message is the text of an error, in the words of a notation.
func Message(err error, notation types.Notation) string {
	if about, ok := errors.AsType[notated](err); ok {
		return about.in(notation)
	}
	return err.Error()
}

// The errors below have one wording in both engines.

// Overflow is the error of an integer operation whose result needs more than 64 bits.
func Overflow() error { return Errorf("integer overflow") }

// DivisionByZero is the error of dividing an integer by zero.
func DivisionByZero() error { return Errorf("division by zero") }

// NegativeShift is the error of shifting by a negative count.
func NegativeShift(count int64) error { return Errorf("cannot shift by the negative count %d", count) }

// OutOfRange is the error of indexing an array outside its length.
func OutOfRange(index int64, length int) error {
	return Wrap(&arrayError{fmt.Sprintf("index %d is out of range for ", index), fmt.Sprintf(" of length %d", length)})
}

// TooDeep is the error of a control stack that passes an engine's limit.
func TooDeep(limit int) error {
	return Errorf("stack overflow: the recursion is more than %d calls deep", limit)
}

// Fail is the error of a core.Fail that has a value.
func (rt *Runtime) Fail(message string, v Value) error {
	return Errorf("%s %s", message, v.Format(rt.Notation, Brief))
}
