package jit

import (
	"slices"
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// stretch is what is remembered along code that has no other way in: which registers hold the same value, or integers a
// constant apart, and the addresses of the items that have been used. So a[i], a[i + 1] and a[i] again need one address
// and two tests.
type stretch struct {
	terms   []term // of each register
	names   int
	windows []window
}

// term is a value of which only its name is known, plus a constant. The name 0 stands for zero.
type term struct {
	name int
	plus int64
}

// window is a processor register with the address of an item. Anything else that needs the register takes it.
type window struct {
	store     int // its name
	index     term
	reg       reg
	low, high int64 // the constants that are known to give indices in range
}

// maxFixedIndex keeps the offset of an item within an instruction.
const maxFixedIndex = 1 << 20

func (s *stretch) begin(registers int) {
	*s = stretch{terms: make([]term, registers)}
	for r := range s.terms {
		s.rename(r)
	}
}

func (s *stretch) rename(r int) {
	s.names++
	s.terms[r] = term{name: s.names}
}

// follow notes what an instruction has written.
func (c *compiler) follow() {
	in, s := c.instr, &c.stretch
	switch k := c.hint.Constant.Int(); {
	case in.Op == bytecode.Move:
		s.terms[in.A] = s.terms[in.B]
	case in.Op == bytecode.IntAddK && k < maxFixedIndex && s.terms[in.B].plus < maxFixedIndex:
		s.terms[in.A] = term{s.terms[in.B].name, s.terms[in.B].plus + k}
	case effects[in.Op].writes:
		s.rename(in.A)
	}
}

// release takes a register from its window, if it has one.
func (s *stretch) release(r reg) {
	s.windows = slices.DeleteFunc(s.windows, func(w window) bool { return w.reg == r })
}

func (s *stretch) held() (set uint64) {
	for _, w := range s.windows {
		set |= 1 << w.reg
	}
	return set
}

// isNearIndex reports whether an integer is known to be close to an index, and so far from overflowing.
func (s *stretch) isNearIndex(r int) bool {
	return slices.ContainsFunc(s.windows, func(w window) bool { return w.index.name == s.terms[r].name })
}

// accessOf gives the register of the store that an instruction reads or writes, and that of the index or else -1.
func accessOf(in *bytecode.Instr) (store, index int, ok bool) {
	switch in.Op {
	case bytecode.ArrayGet:
		return in.B, in.C, true
	case bytecode.ArraySet:
		return in.A, in.B, true
	case bytecode.ArrayGetK, bytecode.RefGet:
		return in.B, -1, true
	case bytecode.ArraySetK, bytecode.RefSet:
		return in.A, -1, true
	}
	return 0, 0, false
}

// ahead looks at what is sure to be done next with the store in a register. It reports whether that is anything, and
// gives the length that its constant indices need.
func (c *compiler) ahead(r int) (again bool, length int64) {
	straight := true
	for i := c.index; i < min(c.index+lookAhead, len(c.Instrs)); i++ {
		in := &c.Instrs[i]
		if store, index, ok := accessOf(in); ok && store == r && i > c.index {
			if k := c.hints[i].Constant.Int(); straight && index < 0 && k < maxFixedIndex {
				length = max(length, k+1)
			}
			again = true
		}
		if in.Op.Stops() || in.Op.Calls() || in.Op == bytecode.Next || effects[in.Op].writes && in.A == r {
			break
		}
		straight = straight && !in.Op.Jumps()
	}
	return again, length
}

// item tests a read or a write, and gives the address of its item.
func (c *compiler) item() operand {
	r, indexRegister, _ := accessOf(c.instr)
	index, at, want := c.k(), term{}, storeFacts{plain: c.hint.Views == nil}
	fail := func() label { return c.handBack(Leave) }
	if views := c.hint.Views; views != nil {
		c.require(c.hasKind(r, kindSet(views[0].Kind), c.miss))
		c.state[r].refine(kindSet(views[0].Kind))
		if fail = c.miss; len(views) == 1 {
			want.view = views[0]
		} else {
			c.requireViews(c.object(r), views)
		}
	}
	if indexRegister >= 0 {
		index, at = c.intAt(indexRegister), c.stretch.terms[indexRegister]
	}
	again, length := c.ahead(r)
	fixed := index.form == immediate && uint64(index.n) < maxFixedIndex
	if !fixed {
		index = c.inGeneral(index)
	} else if at = (term{plus: index.n}); c.instr.Op != bytecode.RefGet && c.instr.Op != bytecode.RefSet {
		want.length = max(length, index.n+1)
	}
	items, size := c.checkedStore(r, want, fail)
	if !fixed && indexRegister < 0 {
		at.name = -c.index - 1 // a constant that is too large for an offset
	}
	name := c.stretch.terms[r].name
	if i := slices.IndexFunc(c.stretch.windows, func(w window) bool { return w.store == name && w.index.name == at.name }); i >= 0 {
		w := &c.stretch.windows[i]
		if !fixed && (at.plus < w.low || at.plus > w.high) {
			c.failUnless(condition{below, index, size}, fail)
			w.low, w.high = min(w.low, at.plus), max(w.high, at.plus)
		}
		c.locked |= 1 << w.reg
		return memory(w.reg, (at.plus-w.index.plus)*value.Size)
	}
	to, kept := firstFree(c.general, c.state.used()|c.locked|c.stretch.held())
	if kept = kept && again; !kept {
		to = c.temp
	}
	w := window{name, at, to, at.plus, at.plus}
	if fixed {
		w.index.plus = 0
		c.move(in(to), items)
	} else {
		c.failUnless(condition{below, index, size}, fail)
		c.integer(element, to, items, index, noLabel)
	}
	if c.locked |= 1 << to; kept {
		c.stretch.windows = append(c.stretch.windows, w)
	}
	return memory(to, (at.plus-w.index.plus)*value.Size)
}

func (c *compiler) requireViews(store reg, views []View) {
	found := c.label()
	for _, view := range views {
		next := c.label()
		c.checkStore(store, storeFacts{}, storeFacts{view: view}, func() label { return next })
		c.jump(found.operand())
		c.bind(next)
	}
	c.jump(c.miss().operand())
	c.bind(found)
}

// checkedStore tests the store in a register, and gives where its items and its length are.
func (c *compiler) checkedStore(r int, want storeFacts, fail func() label) (items, length operand) {
	facts, constant := &c.state[r].store, c.knownStore(r)
	if constant != nil {
		items, length = address(unsafe.SliceData(constant.Items)), imm(len(constant.Items))
		facts.length = length.n
	}
	if constant == nil || want.length > facts.length || want.plain != facts.plain || want.view != facts.view {
		store := c.object(r)
		if c.checkStore(store, *facts, want, fail); constant == nil {
			items, length = memory(store, storeItems), memory(store, storeLength)
		}
	}
	*facts = storeFacts{want.plain, want.view, max(facts.length, want.length)}
	return items, length
}

// checkStore tests what is wanted of a store and is not known.
func (c *compiler) checkStore(store reg, known, want storeFacts, no func() label) {
	if want.plain && !known.plain {
		c.failUnless(condition{equal, memory(store, storeGuardType), imm(0)}, no)
	}
	if want.view != (View{}) && want.view != known.view {
		c.failUnless(condition{equal, memory(store, storeElement), addressOf(want.view.Element)}, no)
		c.failUnless(condition{equal, memory(store, storeGuard), addressOf(want.view.Guard)}, no)
	}
	if want.length > known.length {
		c.failUnless(condition{notLess, memory(store, storeLength), imm(want.length)}, no)
	}
}

// knownStore is the store in a register, if it is a constant.
func (c *compiler) knownStore(r int) *value.Store {
	if w := c.state[r].words[pointer]; w.isConstant() {
		return c.stores[w.at.n]
	}
	return nil
}
