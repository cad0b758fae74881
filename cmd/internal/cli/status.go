// Package cli holds what the commands share: their files, their output and their exit status.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"

	"seam/elaborate/semantics"
)

// Status is an exit status. As an error it says that the user has already been told why.
type Status int

// The exit statuses.
const (
	StatusFine        Status = 0
	StatusStatic      Status = 1
	StatusBadCall     Status = 2
	StatusBlame       Status = 3
	StatusRunTime     Status = 4
	StatusInterrupted Status = 130 // as a shell reports Ctrl-C
)

func (s Status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// Complain tells the user of an error that has no place in a source.
func Complain(err error) { Printf(os.Stderr, "seam: %v\n", err) }

// Printf is for messages, where nothing could be done about a failure to write. Results go through stdout.
func Printf(w io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

// UntilInterrupt gives a context that ends at Ctrl-C. A second Ctrl-C ends the process, as it usually does.
func UntilInterrupt() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// SemanticsNames lists what --semantics takes.
func SemanticsNames() []string {
	var names []string
	for _, s := range semantics.All {
		names = append(names, s.String())
	}
	return names
}
