package jit

import (
	"slices"
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/shape"
	"seam/runtime/value"
)

// Passage is one sort of value that a cast has let through, with what it does to all of that sort.
type Passage struct {
	// Pending is the cast, if it is the one that a Return has met.
	Pending unsafe.Pointer
	Kinds   shape.Kinds
	// Mark, unless 0, is the value.Mark that it has.
	Mark uint64
	// View, unless zero, is the sort of a store that stays as it is.
	View View
	// Parts, unless nil, describes a tuple, or a record with the Layout.
	Parts  []Part
	Layout *value.Layout
	// Functions has those of the parts, or else the function that the value is.
	Functions []Guarding
	// Copy describes the new tuple or record, if a function changes. Marked, unless 0, is the value.Mark of the result.
	Copy   *Blueprint
	Marked uint64
}

// Part is what a part of a tuple or a record must be: of some kinds, one constant, or else a tuple with such parts.
type Part struct {
	Kinds    shape.Kinds
	Exact    bool
	Constant value.Value
	Parts    []Part
}

// Guarding is what a cast does to a function in the state Own.
type Guarding struct {
	Part    int
	Own     unsafe.Pointer
	Unwraps bool       // it takes off the guard
	Guard   *Blueprint // the one that it puts on, or nil
}

func (c *compiler) cast() {
	in, hint := c.instr, c.hint
	r, passes := in.B, hint.Passes
	switch in.Op {
	case bytecode.CastInt:
		passes = kindSet(value.KindInt)
	case bytecode.CastFloat:
		passes = kindSet(value.KindFloat)
	case bytecode.CastKind:
		r = in.A
	}
	switch {
	case hint.Parts != nil:
		c.testParts(r, c.object(r), nil, hint.Parts, c.miss)
		c.state[r].refine(kindSet(value.KindTuple))
	case hint.Layout != nil:
		c.require(c.hasLayout(r, c.object(r), hint.Layout, c.miss))
		c.state[r].refine(kindSet(value.KindRecord))
	case len(hint.Passages) > 0:
		c.state[in.A] = c.passThrough(r, append([]Passage{{Kinds: passes}}, hint.Passages...))
		return
	case passes&c.state[r].kinds() != 0:
		c.requireKind(r, passes)
	default:
		c.callOut()
		return
	}
	c.assign(in.A, r, c.later[in.A])
}

// testParts tests a tuple or a record. Each part is tested where it is, as an extra slot. Only a nested tuple takes a register.
func (c *compiler) testParts(r int, object reg, layout *value.Layout, parts []Part, no func() label) {
	if layout == nil {
		c.failUnless(c.hasForm(r, value.KindTuple, len(parts), no), no)
	} else {
		c.failUnless(c.hasLayout(r, object, layout, no), no)
	}
	extra := len(c.state)
	for i, part := range parts {
		at := int64(i) * value.Size
		c.state = append(c.state, slot{words: [2]word{{at: memory(object, at)}, {at: memory(object, at+wordSize)}}})
		switch locked := c.locked; {
		case part.Parts != nil:
			c.testParts(extra, c.object(extra), nil, part.Parts, no)
			c.locked = locked
		case part.Exact:
			c.failUnless(c.same(c.wordsOf(extra), constantWords(part.Constant), no), no)
		default:
			c.failUnless(c.hasKind(extra, part.Kinds, no), no)
		}
		c.state = c.state[:extra]
	}
}

// passThrough gives what the first passage that fits makes of a register, and hands the instruction to its handler if none does.
func (c *compiler) passThrough(r int, passages []Passage) slot {
	object, form := c.object(r), c.peek(r, bits)
	to, toForm, done := c.allocate(false), c.allocate(false), c.label()
	var kinds shape.Kinds
	for _, p := range passages {
		if p.Kinds&c.state[r].kinds() == 0 {
			continue
		}
		next := c.label()
		c.admit(&p, r, object, func() label { return next })
		c.change(&p, to, object)
		switch {
		case p.Marked != 0:
			c.move(in(toForm), imm(p.Marked))
		case p.Copy != nil:
			c.move(in(toForm), imm(p.Copy.sample.Mark()))
		default:
			c.move(in(toForm), form)
		}
		c.jump(done.operand())
		c.bind(next)
		kinds |= p.Kinds
	}
	c.jump(c.miss().operand())
	c.bind(done)
	result := made(in(to), in(toForm))
	if kinds != 0 && !c.hint.Unsteady {
		result.refine(kinds)
	}
	return result
}

func (c *compiler) admit(p *Passage, r int, object reg, no func() label) {
	if p.Pending != nil {
		c.failUnless(condition{equal, c.pending(), addressOf(p.Pending)}, no)
	}
	switch {
	case p.Parts != nil:
		c.testParts(r, object, p.Layout, p.Parts, no)
	case p.Mark != 0:
		c.move(in(c.temp), c.peek(r, bits))
		c.failUnless(condition{equal, in(c.temp), imm(p.Mark)}, no)
		c.failIfNumber(r, no)
	default:
		c.failUnless(c.hasKind(r, p.Kinds, no), no)
		c.checkStore(object, storeFacts{}, storeFacts{view: p.View}, no)
	}
	for _, g := range p.Functions {
		c.failUnless(condition{equal, memory(c.functionIn(p, g, object), c.engine.layout.State), addressOf(g.Own)}, no)
	}
}

// functionIn gives the register that has one of a passage's functions, which may be the temporary one.
func (c *compiler) functionIn(p *Passage, g Guarding, object reg) reg {
	if p.Parts == nil {
		return object
	}
	c.move(in(c.temp), memory(object, int64(g.Part)*value.Size))
	return c.temp
}

// change makes the copy and then the guards that a passage has, in a row, and leaves the result's pointer in to.
func (c *compiler) change(p *Passage, to, object reg) {
	bare := func(g Guarding) operand {
		function := c.functionIn(p, g, object)
		if g.Unwraps {
			return memory(function, c.engine.layout.Captured)
		}
		return in(function)
	}
	all := []*Blueprint{p.Copy}
	for _, g := range p.Functions {
		all = append(all, g.Guard)
	}
	if !slices.ContainsFunc(all, func(b *Blueprint) bool { return b != nil }) {
		if p.Parts == nil && p.Functions != nil {
			c.move(in(to), bare(p.Functions[0]))
		} else {
			c.move(in(to), in(object))
		}
		return
	}
	c.reserve(to, all...)
	next := memory(to, 0)
	if p.Copy != nil {
		next = c.build(p.Copy, next, func(i, half int) operand { return memory(object, int64(i)*value.Size+int64(half)*wordSize) })
	}
	for _, g := range p.Functions {
		part := memory(to, int64(g.Part)*value.Size)
		if g.Guard == nil {
			c.move(part, bare(g))
			continue
		}
		if p.Copy != nil {
			c.integer(add, c.temp, in(to), imm(next.n), noLabel)
			c.move(part, in(c.temp))
		}
		next = c.buildGuard(g.Guard, next, bare(g))
	}
}

// conform passes a value that is of a kind that the store's element type is known to take.
func (c *compiler) conform() {
	if len(c.hint.Cases) == 0 {
		c.callOut()
		return
	}
	in := c.instr
	c.among(memory(c.object(in.B), storeElement), before, func(k *Case) { c.require(c.hasKind(in.C, k.Kinds[0], c.miss)) })
	c.assign(in.A, in.C, c.later[in.A])
}

func own(k *Case) unsafe.Pointer    { return k.Own }
func before(k *Case) unsafe.Pointer { return k.Before }

// among writes then for each case, to run if a word is that case's key, and hands the instruction to its handler if it
// is none's. then must leave the state as it is.
func (c *compiler) among(word operand, key func(*Case) unsafe.Pointer, then func(*Case)) {
	done, cases := c.label(), c.hint.Cases
	for i := range cases {
		cond := condition{equal, word, addressOf(key(&cases[i]))}
		if i == len(cases)-1 {
			c.require(cond)
			then(&cases[i])
			break
		}
		next := c.label()
		c.branch(cond.is(false), next)
		then(&cases[i])
		c.jump(done.operand())
		c.bind(next)
	}
	c.bind(done)
}
