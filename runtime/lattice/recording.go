package lattice

import (
	"io"
	"sync"
)

// recording lets many runs read one stream, each from its start. It reads no further than some run has
// asked, so a program that takes no input never waits for it.
type recording struct {
	mu     sync.Mutex // a run that was stopped may still be reading
	source io.Reader  // nil once it has ended
	kept   []byte
}

func (r *recording) replay() io.Reader { return &replay{recording: r} }

type replay struct {
	*recording
	offset int
}

func (r *replay) Read(into []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.offset == len(r.kept) && r.source != nil {
		n, err := r.source.Read(into)
		if r.kept = append(r.kept, into[:n]...); err != nil {
			r.source = nil
		}
	}
	if r.offset == len(r.kept) && r.source == nil {
		return 0, io.EOF
	}
	n := copy(into, r.kept[r.offset:])
	r.offset += n
	return n, nil
}
