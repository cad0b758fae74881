package machine

import (
	"errors"

	"seam/runtime/bytecode"
	"seam/runtime/cast"
	"seam/runtime/value"
)

func (m *Machine) callKnown(pc *instr, f frame) (*instr, frame) {
	callee := f.shift(pc.a)
	*callee.link() = linkTo(pc, nil)
	callee, err := m.makeRoom(callee, len(pc.Callee.Params))
	if err != nil {
		return m.fail(pc, f, err)
	}
	return pc.to, callee
}

func (m *Machine) call(pc *instr, f frame) (*instr, frame) {
	callee := f.shift(pc.a)
	*callee.self(), *callee.link() = *f.at(pc.b), linkTo(pc, nil)
	return m.apply(pc, f, callee, int(pc.c))
}

func (m *Machine) tailCall(pc *instr, f frame) (*instr, frame) {
	*f.self() = *f.at(pc.b)
	return m.apply(pc, f, f, int(pc.c))
}

// enterGuard is the code of every guard.
func (m *Machine) enterGuard(pc *instr, f frame) (*instr, frame) {
	if m.lastCall.code != nil && m.stack.callOf(f) != m.lastCall {
		pc = m.lastCall // a tail call, whose frame this is
	}
	return m.apply(pc, f, f, int(f.function().state.arity))
}

// application is a function that is taking arguments, in the frame in which it is to run.
type application struct {
	callee      frame
	state       *state
	taken, size int
	// pending, or else a state that waits for nothing, says that the function can take no more.
	pending *cast.Cast
}

func (a *application) waits() bool { return a.state.arity > 0 && a.pending == nil }

// apply calls the function of the linked frame callee on any number of arguments, for the instruction pc of f.
func (m *Machine) apply(pc *instr, f, callee frame, size int) (*instr, frame) {
	a := application{callee: callee, state: m.stateOf(callee.function()), size: size}
	if err := m.takeAll(pc, f, &a, callee.args(size)); err != nil {
		return m.fail(pc, f, err)
	}
	return m.dispatch(pc, f, &a)
}

// takeAll casts those of args that the function takes before it has to run.
func (m *Machine) takeAll(pc *instr, f frame, a *application, args []value.Value) (err error) {
	if a.taken == 0 {
		m.observer.use(a.callee.function().state)
	}
	for ; a.taken < a.size && a.waits(); a.taken++ {
		s, arg := a.state, args[a.taken]
		if s.guarded {
			if args[a.taken], err = m.check(pc, f, s.guard.Argument(), arg); err != nil {
				return err
			}
		}
		if s.guarded && arg.Is(value.KindTag) && arg != s.tags[0] {
			s.tags = [2]value.Value{arg, s.tags[0]}
		}
		a.state, a.pending = m.take(s, arg)
		m.observer.passOn(s, a.state)
	}
	return nil
}

// dispatch runs the function, or returns its partial application. Its frame is linked.
func (m *Machine) dispatch(pc *instr, f frame, a *application) (*instr, frame) {
	callee := a.callee
	if a.taken < a.size {
		waiting, err := m.makeRoom(callee, a.size)
		if err != nil {
			return m.fail(pc, f, err)
		}
		pc, f, callee = m.guard, waiting, m.suspend(waiting, a.taken, a.size)
	}
	m.addPending(pc, callee, a.pending)
	if a.state.arity > 0 {
		return m.deliver(pc, callee, m.partiallyApplied(callee.function(), callee.args(a.taken), a.state))
	}
	callee, err := m.makeRoom(callee, a.taken)
	if err != nil {
		return m.fail(pc, f, err)
	}
	return callee.start(callee.function().bare()), callee
}

// suspend keeps in f the arguments that are too many for its function, to apply the result to them. It
// gives a new frame, for the function and the first arguments.
func (m *Machine) suspend(f frame, taken, size int) frame {
	rest := size - taken
	distance := offset(bytecode.FirstArg+rest) * registerSize
	if m.resumes[rest] == nil {
		resume := builtin(bytecode.TailCall)
		resume.b, resume.c = distance, int32(rest)
		m.resumes[rest] = m.stack.returnTo(resume, distance)
	}
	m.observer.visit(f)
	callee, args := f.shift(distance), f.args(size)
	// The new frame overlaps the arguments, so they go by way of the registers beyond it.
	first := callee.shift(offset(size) * registerSize).args(taken)
	copy(first, args)
	copy(args, args[taken:])
	*callee.self(), *callee.link() = *f.self(), linkTo(m.resumes[rest], nil)
	copy(callee.args(taken), first)
	return callee
}

// makeRoom polls, and moves a linked frame with its arguments if it does not fit.
func (m *Machine) makeRoom(f frame, args int) (frame, error) {
	if err := m.answerInterruption(f); err != nil || m.stack.fits(f) {
		return f, err
	}
	if 2*len(m.stack.top.registers) <= largestSegment {
		return m.stack.grow(f), nil
	}
	if m.stack.size() >= largeStack && m.stack.top.spare == nil && m.stack.depth(f) > deepStack {
		return f, value.TooDeep(deepStack)
	}
	moved := m.stack.push(f, largestSegment)
	*moved.self(), *moved.link() = *f.self(), linkTo(m.underflow, f.link().pending)
	copy(moved.args(args), f.args(args))
	return moved, nil
}

func (m *Machine) leaveSegment(_ *instr, f frame) (*instr, frame) {
	return m.stack.leave(m.stack.pop(), *f.self())
}

func (m *Machine) returnValue(pc *instr, f frame) (*instr, frame) {
	return m.deliver(pc, f, *f.at(pc.a))
}

// deliver returns v from f, through the pending cast.
func (m *Machine) deliver(pc *instr, f frame, v value.Value) (*instr, frame) {
	v, err := m.check(pc, f, f.link().pending, v)
	if err == nil {
		return m.stack.leave(f, v)
	}
	// The function has finished. The check is that of a cast around a tail call, or else of the caller's guard.
	if blame, ok := errors.AsType[*cast.Blame](err); ok && m.pended[blame.Site] == blame.Expected {
		blame.At = blame.Site.Pos
	}
	return m.fail(m.guard, f, err)
}
