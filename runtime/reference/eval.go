package reference

import (
	"fmt"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/native"
	"seam/runtime/value"
)

// env binds a *core.Local, or the name of a type variable.
type env struct {
	name  any
	value value.Value
	outer *env
}

func (e *env) with(name any, v value.Value) *env { return &env{name, v, e} }

func (e *env) find(name any) *env {
	for e.name != name {
		e = e.outer
	}
	return e
}

// close fills in t's type variables.
func (e *env) close(t *types.Type) *types.Type {
	if len(t.FreeVars()) == 0 {
		return t
	}
	arguments := map[string]*types.Type{}
	for _, name := range t.FreeVars() {
		arguments[name] = e.find(name).value.Type()
	}
	return types.Substitute(t, arguments)
}

func (in *Interpreter) eval(e core.Expr, env *env) {
	switch e := e.(type) {
	case *core.Const:
		in.give(value.OfConstant(e.Value))
	case *core.Local:
		in.give(env.find(e).value)
	case *core.Global:
		in.give(in.globals[e.Slot])
	case *core.TypeArg:
		in.give(value.Type(env.close(in.passed(e.Type))))
	case *core.Lambda, *core.Generic:
		in.give(in.closure(e, env))
	case *core.LetRec:
		for _, local := range e.Vars {
			env = env.with(local, value.Unit)
		}
		for i, local := range e.Vars {
			env.find(local).value = in.closure(e.Values[i], env)
		}
		in.eval(e.Body, env)
	case *core.Let:
		in.then(func(v value.Value) { in.eval(e.Body, env.with(e.Var, v)) })
		in.eval(e.Value, env)
	case *core.If:
		in.then(func(v value.Value) { in.branch(v, e, env) })
		in.eval(e.Cond, env)
	case *core.Cast:
		in.thenSite(e.Site, env)
		in.eval(e.Value, env)
	default:
		var operands []core.Expr
		core.Children(e, func(child core.Expr) { operands = append(operands, child) })
		if loop, ok := e.(*core.Repeat); ok {
			operands = []core.Expr{loop.From, loop.To, loop.Init}
		}
		in.evalAll(operands, make([]value.Value, 0, len(operands)), e, env)
	}
}

// thenSite has a cast or a probe take the next value that is given.
func (in *Interpreter) thenSite(site *core.Site, env *env) {
	switch to := (check{env.close(site.Target), value.Label{Site: site}}); {
	case in.rules.erased, site.Kind == core.ReadProbe && in.rules.guards() && !to.t.HasDyn():
	case in.rules.shallow:
		in.thenTest(to)
	default:
		in.then(func(v value.Value) {
			in.call.Pos = site.Pos
			in.cast(v, to)
		})
	}
}

// evalAll evaluates the operands that are left, and then does what e does with them all.
func (in *Interpreter) evalAll(operands []core.Expr, values []value.Value, e core.Expr, env *env) {
	if len(operands) == 0 {
		in.operate(e, values, env)
		return
	}
	in.then(func(v value.Value) { in.evalAll(operands[1:], append(values, v), e, env) })
	in.eval(operands[0], env)
}

func (in *Interpreter) operate(e core.Expr, operands []value.Value, env *env) {
	switch e := e.(type) {
	case *core.Call:
		in.call.Pos = e.Pos
		in.callWith(e, operands[0], operands[1:], 0)
	case *core.Prim:
		in.call.Pos = e.Pos
		if in.expect(e, operands, needsOf(e)...) {
			in.primitive(e, operands)
		}
	case *core.Native:
		in.call.Pos = e.Pos
		if in.expect(e, operands, e.Needs...) {
			in.giveOrFail(native.Lookup(e.Name)(in.rt, operands))
		}
	case *core.Is:
		in.give(value.Bool(in.test(e, operands[0], env)))
	case *core.Tuple:
		in.give(value.Tuple(operands))
	case *core.List:
		in.give(value.List(operands))
	case *core.Record:
		in.give(in.record(e, operands))
	case *core.Project:
		in.project(e, operands[0])
	case *core.Field:
		in.field(e, operands[0])
	case *core.Repeat:
		if in.expect(e, operands, twoInts...) {
			in.repeat(e, operands[0].Int(), operands[1].Int(), operands[2], env)
		}
	case *core.Fail:
		in.call.Pos = e.Pos
		if len(operands) == 0 {
			in.succeeds(value.Errorf("%s", e.Message))
		} else {
			in.succeeds(in.rt.Fail(e.Message, operands[0]))
		}
	default:
		panic(fmt.Sprintf("the program is not linked: it has a %T", e))
	}
}

func (in *Interpreter) branch(condition value.Value, e *core.If, env *env) {
	switch {
	case !condition.Is(value.KindBool):
		in.refuse(e, condition, types.Bool)
	case condition.Bool():
		in.eval(e.Then, env)
	default:
		in.eval(e.Else, env)
	}
}

func (in *Interpreter) test(e *core.Is, v value.Value, env *env) bool {
	if e.Check {
		in.stats.Checks++
	}
	return in.ask(question{env.close(e.Type), e.Exact}, v)
}

func (in *Interpreter) record(e *core.Record, values []value.Value) value.Value {
	if in.layouts[e] == nil {
		in.layouts[e] = value.NewLayout(e.Names)
	}
	record, fields := in.layouts[e].New()
	for i, name := range e.Names {
		fields[record.Layout().Place(name)] = values[i]
	}
	return record
}

func (in *Interpreter) repeat(e *core.Repeat, index, end int64, acc value.Value, env *env) {
	if index >= end {
		in.give(acc)
		return
	}
	in.then(func(acc value.Value) { in.repeat(e, index+1, end, acc, env) })
	in.eval(e.Body, env.with(e.Index, value.Int(index)).with(e.Acc, acc))
}
