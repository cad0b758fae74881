package machine

import "cmp"

// Pile is a control stack as a trace shows it: its top entry, on those below. The nil Pile is empty. Steps
// share what they have in common, so a step costs the same at any depth.
type Pile struct {
	Text   string
	IsCast bool // it waits for the result of the entry above; any other entry is a call
	Size   int
	Below  *Pile
}

// push leaves out an entry with no text.
func (p *Pile) push(text string, isCast bool) *Pile {
	switch {
	case text == "":
		return p
	case p == nil:
		return &Pile{text, isCast, 1, nil}
	}
	return &Pile{text, isCast, p.Size + 1, p}
}

// picture is what a trace knows of one frame. The zero value is the outermost frame.
type picture struct {
	call, pending string
	// callers is the stack below the frame. piled is that stack without merging, with each cast of this frame.
	callers, piled *Pile
}

func (p *picture) stack() *Pile    { return p.callers.push(p.pending, true).push(p.call, false) }
func (p *picture) unmerged() *Pile { return p.piled.push(p.call, false) }

// pend notes a cast on the frame's result, and what is pending once it is merged, if that changes.
func (p *picture) pend(cast, merged string) {
	p.piled, p.pending = p.piled.push(cast, true), cmp.Or(merged, p.pending)
}

// pictureAbove is for the frame that so many others wait for. A tail call keeps it, with its casts.
func (o *observer) pictureAbove(waiting int) *picture {
	switch {
	case o.maxSteps == 0 || o.cut:
		return nil
	case waiting < len(o.frames):
		return o.frames[waiting].picture
	case waiting == 0:
		return &picture{call: "the term"}
	}
	caller := o.frames[waiting-1].picture
	return &picture{callers: caller.stack(), piled: caller.unmerged()}
}

// draw changes the picture of f, while the trace lasts.
func (o *observer) draw(f frame, change func(*picture)) {
	if o.maxSteps > 0 && !o.cut {
		o.visit(f)
		change(o.frames[len(o.frames)-1].picture)
	}
}

// stepAt is a step with the stack as it is at f.
func (o *observer) stepAt(f frame, kind, text string) Step {
	step := Step{Kind: kind, Depth: o.visit(f), Text: text, Pos: o.lastPlace}
	o.draw(f, func(p *picture) { step.Stack, step.Unmerged = p.stack(), p.unmerged() })
	return step
}
