package runtime

import (
	"io"
	"sync"
)

// SharedInput lets many runs read one stream, each from its start. It reads no further than some run has
// asked, so a program that takes no input never waits for it.
type SharedInput struct {
	mu     sync.Mutex // a run that was stopped may still be reading
	source io.Reader  // nil once it has ended
	kept   []byte
}

// NewSharedInput takes nil for an empty stream.
func NewSharedInput(source io.Reader) *SharedInput { return &SharedInput{source: source} }

// FromStart is the input of one more run.
func (s *SharedInput) FromStart() io.Reader { return &inputReader{SharedInput: s} }

type inputReader struct {
	*SharedInput
	offset int
}

func (r *inputReader) Read(into []byte) (int, error) {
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
