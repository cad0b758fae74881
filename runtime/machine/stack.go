package machine

import (
	"unsafe"

	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/value"
)

// offset is a distance within the stack, in bytes.
type offset = int32

const registerSize = offset(value.Size)

// frame is the address of a frame's first register.
type frame struct{ base unsafe.Pointer }

// at is the register at an offset.
func (f frame) at(o offset) *value.Value { return (*value.Value)(unsafe.Add(f.base, o)) }

// shift is the frame that starts at an offset from this one.
func (f frame) shift(o offset) frame { return frame{unsafe.Add(f.base, o)} }

func (f frame) register(i int) *value.Value { return f.at(offset(i) * registerSize) }
func (f frame) self() *value.Value          { return f.register(bytecode.Self) }
func (f frame) arg(i int) *value.Value      { return f.register(bytecode.FirstArg + i) }
func (f frame) args(n int) []value.Value    { return unsafe.Slice(f.arg(0), n) }
func (f frame) link() *link                 { return (*link)(unsafe.Pointer(f.register(bytecode.Link))) }

// chain is the state that the function of a chain has reached. It stands in the link until the call.
func (f frame) chain() **state { return (**state)(unsafe.Pointer(f.register(bytecode.Link))) }

// moveArgs makes the n registers from first on, which is not below them, the frame's arguments.
func (f frame) moveArgs(first *value.Value, n int32) {
	for to := f.arg(0); to != first && n > 0; n-- {
		*to = *first
		to, first = following(to), following(first)
	}
}

func following(register *value.Value) *value.Value {
	return (*value.Value)(unsafe.Add(unsafe.Pointer(register), registerSize))
}

// link lies over a register, which has room for one pointer. So the call is a number: see calls.
type link struct {
	pending *cast.Cast
	address uintptr
}

// linkTo returns to the instruction after call, whose operand a is the offset of the callee's frame.
func linkTo(call *instr, pending *cast.Cast) link {
	return link{pending, uintptr(unsafe.Pointer(call))}
}

// The sizes of the stack, in registers. It ends only when it is both large and deep, so that a deep
// recursion works whatever the size of its frames.
const (
	firstSegment   = 1 << 12
	largestSegment = 1 << 18
	largeStack     = 1 << 24
	deepStack      = 2_000_000 // calls
)

// stack is the control stack. Its top segment doubles, which moves the frames, and from the largest size on it gets another.
type stack struct {
	// limit is the last address of the top segment at which a frame may start.
	limit uintptr
	top   *segment
	// margin is the number of registers that any frame may use, with the arguments of the calls it makes.
	margin int
	calls
}

// segment is one piece of the stack.
type segment struct {
	registers []value.Value
	start     int // the number of registers in the segments below
	below     *segment
	// origin is the frame in the segment below that this one's first frame stands in for.
	origin frame
	// spare saves a loop that keeps crossing the segment's end from allocating.
	spare *segment
}

func (s *segment) first() frame { return frame{unsafe.Pointer(&s.registers[0])} }

// index is the number of registers before f, which is in the segment.
func (s *segment) index(f frame) int {
	return int((uintptr(f.base) - uintptr(s.first().base)) / uintptr(registerSize))
}

func (s *stack) fits(f frame) bool { return uintptr(f.base) <= s.limit }

func (s *stack) setTop(top *segment) {
	s.top, s.limit = top, 0
	if len(top.registers) > 0 {
		s.limit = uintptr(unsafe.Pointer(&top.registers[len(top.registers)-s.margin]))
	}
}

// grow doubles the top segment, and gives the new place of f.
func (s *stack) grow(f frame) frame {
	top, index := s.top, s.top.index(f)
	larger := make([]value.Value, 2*len(top.registers))
	copy(larger, top.registers)
	top.registers = larger
	s.setTop(top)
	return top.first().shift(offset(index) * registerSize)
}

// push starts a segment, of about so many registers if it is a new one, and returns its first frame.
func (s *stack) push(origin frame, size int) frame {
	below := s.top
	if below.spare == nil || len(below.spare.registers) < 2*s.margin {
		size = max(size, 2*s.margin)
		below.spare = &segment{registers: make([]value.Value, size), below: below}
	}
	below.spare.origin, below.spare.start = origin, s.size()
	s.setTop(below.spare)
	return s.top.first()
}

// pop leaves the top segment and returns its origin.
func (s *stack) pop() frame {
	top := s.top
	if top.start > largestSegment {
		top.spare = nil
	}
	s.setTop(top.below)
	return top.origin
}

// cut leaves all the segments above one.
func (s *stack) cut(to *segment) {
	for s.top != to {
		s.pop()
	}
}

// depth is the number of frames up to f.
func (s *stack) depth(f frame) int {
	depth := 1
	for c := s.walk(f); c.up() != nil; {
		depth++
	}
	return depth
}

func (s *stack) size() int { return s.top.start + len(s.top.registers) }

// scrub forgets what finished calls have left above f, so that the collector can free it.
func (s *stack) scrub(f frame) {
	s.top.spare = nil
	clear(s.top.registers[min(s.top.index(f)+s.margin, len(s.top.registers)):])
}

// cursor walks from a frame to those that wait for it.
type cursor struct {
	frame   frame
	segment *segment
	stack   *stack
}

// walk starts at f, which is in the top segment.
func (s *stack) walk(f frame) cursor { return cursor{f, s.top, s} }

// position orders the frames of all segments.
func (c cursor) position() int { return c.segment.start + c.segment.index(c.frame) }

// up moves to the calling frame and returns the call. It returns nil at the outermost frame.
func (c *cursor) up() *instr {
	for {
		call := c.stack.callOf(c.frame)
		switch call.next().op {
		case opHalt:
			return nil
		case opUnderflow:
			c.frame, c.segment = c.segment.origin, c.segment.below
		default:
			c.frame = c.frame.shift(-call.a)
			return call
		}
	}
}
