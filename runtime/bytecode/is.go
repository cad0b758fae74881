package bytecode

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// maxTestDepth bounds how far into nested tuples a test is spelled out in instructions.
const maxTestDepth = 3

// test is branch for a type test of the value in a register.
func (c *compiler) test(e *core.Is, register, depth int, when bool, list jumps) jumps {
	in := Instr{Op: IfIs, A: register, When: when, Data: e}
	switch k := onlyValue(e.Type); {
	case k != nil:
		in.Op, in.Data = IfSame, k
	case e.Type.Kind() == types.KindTuple && !e.Type.IsOpen() && depth > 0:
		return c.testTuple(e, register, depth, when, list)
	case isOpen(e.Type):
		in.Op, in.B = IfIsOpen, c.operand(&core.TypeArg{Type: e.Type})
	}
	return append(list, c.emit(in))
}

// testTuple tests the size, with the tag that most tuples of a union start with, and then the other parts.
func (c *compiler) testTuple(e *core.Is, register, depth int, when bool, list jumps) jumps {
	parts := e.Type.Parts()
	form := Instr{Op: IfTuple, A: register, B: len(parts)}
	var tested []int
	for i, part := range parts {
		if k := onlyValue(part); i == 0 && k != nil {
			form.Op, form.Data = IfTagged, k
		} else if part != types.Any && part != types.Dyn {
			tested = append(tested, i)
		}
	}
	if len(tested) == 0 {
		form.When = when
		return append(list, c.emit(form))
	}
	failed, part := jumps{c.emit(form)}, c.allocate()
	for _, i := range tested {
		c.emit(Instr{Op: Part, A: part, B: register, C: i})
		failed = c.test(&core.Is{Type: parts[i], Exact: e.Exact}, part, depth-1, false, failed)
	}
	c.top = part
	if !when {
		return append(list, failed...)
	}
	list = c.jump(list)
	c.land(failed)
	return list
}

// onlyValue is the one constant that t holds, or nil.
func onlyValue(t *types.Type) syntax.Constant {
	if t.Kind() != types.KindBasic {
		return nil
	}
	candidates := []syntax.Constant{syntax.Nil{}, syntax.Unit{}, true, false}
	if tags, _ := t.Tags(); len(tags) == 1 {
		candidates = []syntax.Constant{syntax.Tag(tags[0])}
	} else if ints := t.Ints(); len(ints) == 1 {
		candidates = []syntax.Constant{ints[0].Low}
	}
	for _, k := range candidates {
		if types.Singleton(k) == t {
			return k
		}
	}
	return nil
}
