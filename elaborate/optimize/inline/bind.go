package inline

import (
	"slices"

	"seam/checker/core"
)

const (
	maxParts = 8  // of a tuple or record whose parts get variables of their own
	maxReach = 16 // how deep to look for the first use of a variable, or for what a run of lets gives
)

// bind binds the source's variable v, which may be nil, to a copied value, around what body copies.
func (in *inliner) bind(v *core.Local, value core.Expr, body func() core.Expr) core.Expr {
	switch {
	case v == nil:
		return in.let(nil, value, body())
	case isAtom(value):
		in.discard(value)
		in.names[v] = value
		return body()
	case !endsInProduct(value):
		fresh := in.rename(v)
		if c := in.calleeOf(value, nil); c != nil {
			in.small[fresh] = c
		}
		return in.let(fresh, value, body())
	}
	if first, ok := value.(*core.Let); ok {
		return in.let(first.Var, first.Value, in.bind(v, first.Body, body))
	}
	return in.bindProduct(in.rename(v), value, body)
}

// bindProduct names the parts of a tuple or record, so that taking one needs no whole.
func (in *inliner) bindProduct(v *core.Local, product core.Expr, body func() core.Expr) core.Expr {
	var parts []core.Let
	product = core.Rewrite(product, func(part core.Expr) core.Expr {
		if isAtom(part) {
			return part
		}
		parts = append(parts, core.Let{Var: &core.Local{Name: "part"}, Value: part})
		return in.use(parts[len(parts)-1].Var)
	})
	in.built[v] = product
	e := in.let(v, product, body())
	for _, part := range slices.Backward(parts) {
		e = in.let(part.Var, part.Value, e)
	}
	return e
}

func endsInProduct(e core.Expr) bool {
	for range maxReach {
		switch last := e.(type) {
		case *core.Let:
			e = last.Body
			continue
		case *core.Tuple:
			return len(last.Items) <= maxParts
		case *core.Record:
			return len(last.Values) <= maxParts
		}
		break
	}
	return false
}

// selection replaces a *core.Project or *core.Field by the part, where that has a name.
func (in *inliner) selection(e core.Expr) core.Expr {
	var part core.Expr
	switch e := e.(type) {
	case *core.Project:
		if tuple, ok := in.built[e.Tuple].(*core.Tuple); ok && e.Index < len(tuple.Items) {
			part = tuple.Items[e.Index]
		}
	case *core.Field:
		if record, ok := in.built[e.Record].(*core.Record); ok && slices.Contains(record.Names, e.Name) {
			part = record.Values[slices.Index(record.Names, e.Name)]
		}
	}
	if part == nil {
		return e
	}
	in.discard(e)
	return in.use(part)
}

// let puts a binding around its finished body.
func (in *inliner) let(v *core.Local, value, body core.Expr) core.Expr {
	// The binding may float out and be used again, but what these entries mention may be gone by then.
	delete(in.built, v)
	delete(in.small, v)
	switch uses := in.uses[v]; {
	case uses == 0 && isPure(value):
		in.discard(value)
		return body
	case uses == 0:
		v = nil
	case uses == 1 && (isPure(value) || !isResult(body, v)):
		if moved := moveToFirstUse(v, value, body, maxReach); moved != nil {
			return moved
		}
	}
	return &core.Let{Var: v, Value: value, Body: body}
}

// isResult reports whether e only casts v. A call that is moved there becomes a tail call, and a runaway
// recursion would then never overflow.
func isResult(e core.Expr, v *core.Local) bool {
	for {
		cast, ok := e.(*core.Cast)
		if !ok {
			return e == v
		}
		e = cast.Value
	}
}

// moveToFirstUse replaces v by value in e, if nothing but atoms is evaluated before it. Otherwise it returns nil.
func moveToFirstUse(v *core.Local, value, e core.Expr, reach int) core.Expr {
	if e == v {
		return value
	}
	eager := maxParts // how many of the children are sure to be evaluated, once
	switch e.(type) {
	case *core.Lambda, *core.Generic, *core.LetRec, *core.List:
		return nil
	case *core.If, *core.Let, *core.Repeat:
		eager = 1
	}
	found := false
	e = core.Rewrite(e, func(child core.Expr) core.Expr {
		if eager--; eager < 0 || reach == 0 || isAtom(child) && child != v {
			return child
		}
		eager = 0
		if moved := moveToFirstUse(v, value, child, reach-1); moved != nil {
			child, found = moved, true
		}
		return child
	})
	if !found {
		return nil
	}
	return e
}

func isAtom(e core.Expr) bool {
	switch e.(type) {
	case *core.Local, *core.Global, *core.Const, *core.TypeArg:
		return true
	}
	return false
}

// isPure reports whether e surely ends, with no effect and no error.
func isPure(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Lambda, *core.Generic:
		return true
	case *core.Prim:
		if !e.Op.IsTest() || e.Op == core.Equal {
			return false
		}
	case *core.Tuple, *core.Record, *core.List, *core.Project, *core.Field, *core.Is, *core.If:
	default:
		return isAtom(e)
	}
	pure := true
	core.Children(e, func(child core.Expr) { pure = pure && isPure(child) })
	return pure
}
