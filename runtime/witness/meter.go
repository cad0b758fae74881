package witness

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/native"
	"seam/runtime/value"
)

// bytesPerStep is how much memory a run may ask for at once, for each step that it pays.
const bytesPerStep = 16

var errOutOfSteps = errors.New("out of steps")

// meter is a world with no input and no output, which ends a run after some number of steps.
type meter struct {
	value.Runtime
	ctx  context.Context
	left int
	// polling says that each Poll is a step. The machine cannot run that way, since it starts an interrupted
	// instruction again.
	polling bool
}

func newMeter(ctx context.Context, dialect *checker.Dialect) *meter {
	m := &meter{ctx: ctx}
	m.Stdin, m.Stdout, m.Notation = bufio.NewReader(strings.NewReader("")), io.Discard, dialect.Notation
	m.OnInterrupt = func() error {
		if !m.polling {
			return nil
		}
		m.Interrupt()
		return m.step()
	}
	m.OnReserve = func(bytes int64) error {
		if bytes/bytesPerStep > int64(m.left) {
			return errOutOfSteps
		}
		m.left -= int(bytes / bytesPerStep)
		return nil
	}
	return m
}

func (m *meter) step() error {
	if m.left--; m.left < 0 || m.left%1024 == 0 && m.ctx.Err() != nil {
		return errOutOfSteps
	}
	return nil
}

func (m *meter) countPolls(polling bool) {
	if m.polling = polling; polling {
		m.Interrupt()
	}
}

// metered is p for the machine, with a step for each call, each round of a loop, and each Poll inside a native.
func (m *meter) metered(p *core.Program) *core.Program {
	m.OnEvent = func(args []value.Value) (value.Value, error) {
		m.countPolls(args[0].Bool())
		return value.Unit, value.Wrap(m.step())
	}
	after := func(polling bool, e core.Expr) core.Expr {
		return &core.Let{Value: &core.Native{Name: native.Event, Args: []core.Expr{&core.Const{Value: polling}}, Result: types.Unit}, Body: e}
	}
	polled := func(e core.Expr) core.Expr {
		result := &core.Local{}
		return withOperands(e, func(e core.Expr, _ []core.Expr) core.Expr {
			return after(true, &core.Let{Var: result, Value: e, Body: after(false, result)})
		})
	}
	var rewrite func(core.Expr) core.Expr
	rewrite = func(e core.Expr) core.Expr {
		switch e := core.Rewrite(e, rewrite).(type) {
		case *core.Lambda, *core.Generic:
			if chain, body := core.Uncurry(e); len(chain) == 1 {
				return core.Rewrite(e, func(core.Expr) core.Expr { return after(false, body) })
			}
			return e
		case *core.Repeat:
			loop := *e
			loop.Body = after(false, e.Body)
			return &loop
		case *core.Native:
			return polled(e)
		case *core.Prim:
			if e.Op == core.Equal {
				return polled(e)
			}
			return e
		default:
			return e
		}
	}
	result := &core.Program{Globals: p.Globals, Bindings: slices.Clone(p.Bindings)}
	for i, b := range p.Bindings {
		result.Bindings[i].Value = rewrite(b.Value)
	}
	return result
}

// withOperands evaluates the operands of e, and then does what around makes of e with variables in their place.
func withOperands(e core.Expr, around func(e core.Expr, operands []core.Expr) core.Expr) core.Expr {
	var lets []*core.Let
	var operands []core.Expr
	e = core.Rewrite(e, func(operand core.Expr) core.Expr {
		if _, isConstant := operand.(*core.Const); !isConstant {
			lets = append(lets, &core.Let{Var: &core.Local{}, Value: operand})
			operand = lets[len(lets)-1].Var
		}
		operands = append(operands, operand)
		return operand
	})
	e = around(e, operands)
	for _, let := range slices.Backward(lets) {
		let.Body, e = e, let
	}
	return e
}
