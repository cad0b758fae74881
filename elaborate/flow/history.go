package flow

// maxHistory bounds the calls that tell versions apart, with those in the standard library.
const maxHistory = 24

// history is the latest calls on the way to a version. Equal ones are one pointer, and the empty one is nil.
type history struct {
	call    any // as walker.calling
	library bool
	before  *history
}

// historyFor adds the current call to the history, unless it only goes round a recursion.
func (w *walker) historyFor(fam *family) *history {
	for v := w.version; v != nil; v = v.owner {
		if v.cycle == fam.cycle {
			return v.history
		}
	}
	for h := w.version.history; h != nil; h = h.before {
		if h.call == w.calling && !h.library {
			return h
		}
	}
	return w.recent(&history{w.calling, w.version.library, w.version.history}, w.options.Callers, maxHistory)
}

// recent is the end of h that has no more than so many of the user's calls, and so many in all.
func (a *Analysis) recent(h *history, calls, room int) *history {
	if h == nil || calls == 0 || room == 0 {
		return nil
	}
	if !h.library {
		calls--
	}
	key := history{h.call, h.library, a.recent(h.before, calls, room-1)}
	if a.histories[key] == nil {
		a.histories[key] = new(key)
	}
	return a.histories[key]
}
