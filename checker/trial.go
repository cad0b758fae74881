package checker

import "seam/checker/buffer"

// Fork is a new workspace in which every file of the snapshot is an open buffer, for trying edits out.
func (s *Snapshot) Fork() *Workspace {
	w := New(s.dir)
	for _, f := range s.files {
		d := &document{id: w.identify(f.Path), checks: checks{latest: f}}
		d.latest = &version{document: d, path: f.Path, dialect: f.Dialect, text: func() *buffer.Text { return f.Text }}
		if w.buffers[f.Path] = d; s.shadowed[f] {
			d.edited = -1
		}
	}
	return w
}

// Probe is the item that would hold offset if text, which is not empty, were inserted there. Only that
// item is checked, against the file as it is; its ranges after offset are those of the longer text.
func (f *File) Probe(offset int, text string) Item {
	edited := f.Edit(offset, offset, text)
	index := edited.IndexAt(offset)
	e := (&entry{piece: edited.Piece(index)}).check(place{f, min(index, f.ItemCount())})
	return Item{f, index, edited.OffsetOf(index), e.piece.Item, e.result}
}
