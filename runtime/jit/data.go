package jit

import (
	"slices"
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// The offsets in a value.Store. An interface is its type and then its data.
const (
	storeItems     = int64(unsafe.Offsetof(value.Store{}.Items))
	storeLength    = storeItems + wordSize
	storeElement   = int64(unsafe.Offsetof(value.Store{}.Element))
	storeGuardType = int64(unsafe.Offsetof(value.Store{}.Guard))
	storeGuard     = storeGuardType + wordSize
)

// address is a pointer as a constant. Go does not move what is on its heap, and the hints keep it alive.
func address[T any](p *T) operand { return addressOf(unsafe.Pointer(p)) }

func addressOf(p unsafe.Pointer) operand { return imm(uint64(uintptr(p))) }

func (c *compiler) constant() {
	k := c.hint.Constant
	if c.instr.Op == bytecode.Global && !c.hint.IsSet {
		c.callOut()
		return
	}
	if k.Is(value.KindArray) || k.Is(value.KindRef) {
		c.stores[int64(k.Words()[pointer])] = k.Store()
	}
	c.state[c.instr.A] = constantSlot(k)
}

func (c *compiler) field() {
	layout := c.hint.Layout
	if layout == nil {
		c.giveUp(Leave)
		return
	}
	record := c.object(c.instr.B)
	c.state[c.instr.B].refine(kindSet(value.KindRecord))
	leave := func() label { return c.handBack(Leave) }
	c.failUnless(c.hasLayout(c.instr.B, record, layout, leave), leave)
	c.fetch(memory(record, int64(layout.Place(c.hint.Constant.Text()))*value.Size))
}

// construct takes an object from the instruction's pool, which then forgets it, and fills it in.
func (c *compiler) construct() {
	pool := c.hint.Pool
	if pool == nil {
		c.callOut()
		return
	}
	object, temp := c.allocate(false), in(c.temp)
	c.requireNoBarrier()
	left := memory(object, int64(unsafe.Offsetof(pool.left)))
	c.move(in(object), address(pool))
	c.move(temp, left)
	c.branch(condition{equal, temp, imm(0)}, c.handBack(Empty))
	c.integer(add, c.temp, temp, imm(-wordSize), noLabel)
	c.move(left, temp)
	c.integer(add, c.temp, temp, in(object), noLabel)
	last := memory(c.temp, int64(unsafe.Offsetof(pool.objects)))
	c.move(in(object), last)
	c.move(last, imm(0))
	for _, field := range pool.fields {
		if at, r := memory(object, field.Offset), c.origin.base+field.Register; field.PointerOnly {
			c.move(at, c.placeIn(c.state, r, pointer))
		} else {
			c.put(at, r)
		}
	}
	c.state[c.instr.A] = madeOfKind(value.Kind(pool.bits), in(object), imm(pool.bits))
}

func (c *compiler) length() {
	length := memory(c.object(c.instr.B), storeLength)
	to := c.result(false)
	c.move(in(to), length)
	c.defineInt(to)
}

// isCold reports whether a read or a write goes through a cast of which nothing is known yet.
func (c *compiler) isCold() bool {
	return c.hint.View == nil && c.instr.Site != nil || c.hint.View != nil && c.hint.Passes == 0
}

func (c *compiler) read() {
	if c.isCold() {
		c.callOut()
		return
	}
	at := c.item()
	if c.hint.View == nil {
		c.fetch(at)
		return
	}
	// The item is tested in a slot of its own, so that the instruction can still be handed back.
	p, b := in(c.allocate(false)), in(c.allocate(false))
	c.move(p, at)
	c.move(b, memory(at.reg, at.n+wordSize))
	item := len(c.state)
	c.state = append(c.state, slot{words: [2]word{{at: p}, {at: b}}})
	c.requireKind(item, c.hint.Passes)
	s := c.state[item]
	s.words[pointer].unsaved, s.words[bits].unsaved = true, true
	c.state = c.state[:item]
	c.state[c.instr.A] = s
}

func (c *compiler) store() {
	if c.isCold() {
		c.callOut()
		return
	}
	if c.hint.View != nil {
		c.requireKind(c.instr.C, c.hint.Passes)
	}
	// A number that replaces one of its kind leaves the pointer as it is, and so needs no barrier.
	at, p := c.item(), c.peek(c.instr.C, pointer)
	changes, covered, leave, done := condition{notEqual, at, p}, c.isCovered(), c.handBack(Poll), c.label()
	rare, other := covered, changes
	if p.form == immediate {
		rare, other = changes, covered
	}
	c.branch(rare, c.aside(func() {
		c.branch(other, leave)
		c.move(at, p)
		c.jump(done.operand())
	}))
	if p.form != immediate {
		c.move(at, p)
	}
	c.bind(done)
	c.move(memory(at.reg, at.n+wordSize), c.peek(c.instr.C, bits))
}

func (c *compiler) isCovered() condition {
	return condition{notEqual, memory(c.context, contextCovered), imm(0)}
}

// requireNoBarrier comes before code that writes over a pointer outside the frames. See Engine.RunCovered.
func (c *compiler) requireNoBarrier() { c.branch(c.isCovered(), c.handBack(Poll)) }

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
		c.requireParts(r, hint.Parts)
		c.state[r].refine(kindSet(value.KindTuple))
	case hint.Layout != nil:
		c.require(c.hasLayout(r, c.object(r), hint.Layout, c.miss))
		c.state[r].refine(kindSet(value.KindRecord))
	case len(hint.Cases) > 0:
		c.requireKind(r, kindSet(value.KindFunction))
		c.among(memory(c.object(r), c.engine.layout.State), own, func(*Case) {})
	case passes&c.state[r].kinds() != 0:
		c.requireKind(r, passes)
	case hint.Mark != 0:
		c.requireMark(r, hint.Mark)
	default:
		c.callOut()
		return
	}
	c.assign(in.A, r, c.later[in.A])
}

func (c *compiler) requireMark(r int, mark uint64) {
	c.require(c.hasKind(r, kindSet(value.Kind(mark)), c.miss))
	c.require(condition{equal, c.peek(r, bits), imm(mark)})
}

// requireParts tests a tuple. Each part is tested where it is, as an extra slot.
func (c *compiler) requireParts(r int, parts []Part) {
	c.require(c.hasForm(r, value.KindTuple, len(parts), c.miss))
	if !slices.ContainsFunc(parts, func(p Part) bool { return p.Kinds != allKinds }) {
		return
	}
	tuple, extra := c.object(r), len(c.state)
	for i, part := range parts {
		at := int64(i) * value.Size
		c.state = append(c.state, slot{words: [2]word{{at: memory(tuple, at)}, {at: memory(tuple, at+wordSize)}}})
		if locked := c.locked; part.Parts != nil {
			c.requireParts(extra, part.Parts)
			c.locked = locked
		} else {
			c.require(c.hasKind(extra, part.Kinds, c.miss))
		}
		c.state = c.state[:extra]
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
