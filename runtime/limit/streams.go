package limit

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"sync"
	"time"
	"unicode/utf8"
)

// flushDelay is how long printed text may wait in the buffer.
const flushDelay = 20 * time.Millisecond

// Writer buffers what a program prints, up to a limit. A timer flushes it, so that a line shows even if
// the program then computes for a long time.
type Writer struct {
	mu             sync.Mutex
	buffer         *bufio.Writer
	timer          *time.Timer // nil when nothing waits to be flushed
	written, limit Size
	// MidLine says that the last line printed has no end yet. Only the goroutine of the program uses it.
	MidLine bool
}

// NewWriter takes any amount if limit is zero.
func NewWriter(w io.Writer, limit Size) *Writer {
	return &Writer{buffer: bufio.NewWriterSize(w, 32<<10), limit: limit}
}

func (o *Writer) Write(text []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	var overLimit error
	if room := o.limit - o.written; o.limit > 0 && Size(len(text)) > room {
		for room > 0 && !utf8.RuneStart(text[room]) {
			room--
		}
		text = text[:room]
		overLimit = &Error{Output, fmt.Sprintf("the program printed more than the output limit of %v", o.limit)}
	}
	o.written += Size(len(text))
	if len(text) > 0 {
		o.MidLine = text[len(text)-1] != '\n'
	}
	if o.timer == nil {
		// The buffer keeps an error for the next write or flush.
		o.timer = time.AfterFunc(flushDelay, func() { _ = o.Flush() })
	}
	n, err := o.buffer.Write(text)
	if err != nil {
		return n, cannotWrite(err)
	}
	return n, overLimit
}

// Flush writes out what waits in the buffer.
func (o *Writer) Flush() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.timer != nil {
		o.timer.Stop()
		o.timer = nil
	}
	if err := o.buffer.Flush(); err != nil {
		return cannotWrite(err)
	}
	return nil
}

func cannotWrite(err error) error {
	return &Error{OutputClosed, "cannot write the program's output: " + err.Error()}
}

// reader is a program's standard input. It shows what was printed before it waits, and gives up waiting
// when the run must end.
type reader struct {
	source io.Reader
	output *Writer
	ctx    context.Context
}

// NewReader is the input of a run that prints to output. A nil source is empty.
func NewReader(ctx context.Context, source io.Reader, output *Writer) io.Reader {
	return &reader{source, output, ctx}
}

func (in *reader) Read(into []byte) (int, error) {
	if in.source == nil {
		return 0, io.EOF
	}
	if err := in.output.Flush(); err != nil {
		return 0, err
	}
	// The read has a buffer of its own, because it may go on after this call has returned.
	var n int
	buffer, done := make([]byte, len(into)), make(chan error, 1)
	go func() {
		var err error
		n, err = in.source.Read(buffer)
		done <- err
	}()
	select {
	case err := <-done:
		return copy(into, buffer[:n]), err
	case <-in.ctx.Done():
		return 0, WhyEnded(in.ctx)
	}
}
