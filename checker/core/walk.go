package core

import "slices"

// Children calls visit on each direct subexpression of e, in the order of evaluation.
func Children(e Expr, visit func(Expr)) {
	Rewrite(e, func(child Expr) Expr {
		visit(child)
		return child
	})
}

// Rewrite replaces each direct subexpression of e, in the order of evaluation. It returns e itself when
// none changes, and a copy otherwise.
func Rewrite(e Expr, replace func(Expr) Expr) Expr {
	r := rewriter{replace: replace}
	switch e := e.(type) {
	case *Lambda:
		return keep(&r, e, Lambda{e.Name, e.Param, r.one(e.Body), e.Type, e.Pos})
	case *Generic:
		return keep(&r, e, Generic{e.Name, e.Var, r.one(e.Body), e.Type, e.Pos})
	case *Call:
		return keep(&r, e, Call{r.one(e.Fn), r.all(e.Args), e.Pos, e.Fixed})
	case *Let:
		return keep(&r, e, Let{e.Var, r.one(e.Value), r.one(e.Body), e.BodySpan})
	case *LetRec:
		return keep(&r, e, LetRec{e.Vars, r.all(e.Values), r.one(e.Body)})
	case *If:
		return keep(&r, e, If{r.one(e.Cond), r.one(e.Then), r.one(e.Else), e.Pos, e.ThenSpan, e.ElseSpan})
	case *Is:
		return keep(&r, e, Is{r.one(e.Value), e.Type, e.Exact, e.Check, e.Pos})
	case *Prim:
		return keep(&r, e, Prim{e.Op, r.all(e.Args), e.Pos, e.Name, e.Probe})
	case *Native:
		return keep(&r, e, Native{e.Name, r.all(e.Args), e.Result, e.Pos, e.Needs, e.Title})
	case *Tuple:
		return keep(&r, e, Tuple{r.all(e.Items), e.Pos})
	case *List:
		return keep(&r, e, List{r.all(e.Items), e.Pos})
	case *Record:
		return keep(&r, e, Record{e.Names, r.all(e.Values), e.Pos})
	case *Project:
		return keep(&r, e, Project{r.one(e.Tuple), e.Index, e.Size, e.Pos})
	case *Field:
		return keep(&r, e, Field{r.one(e.Record), e.Name, e.Pos})
	case *Cast:
		return keep(&r, e, Cast{r.one(e.Value), e.Site})
	case *Repeat:
		return keep(&r, e, Repeat{e.Index, e.Acc, r.one(e.From), r.one(e.To), r.one(e.Init), r.one(e.Body), e.Pos})
	case *Fail:
		return keep(&r, e, Fail{e.Message, r.one(e.Value), e.Pos})
	}
	return e
}

type rewriter struct {
	replace func(Expr) Expr
	changed bool
}

func (r *rewriter) one(e Expr) Expr {
	if e == nil {
		return nil
	}
	result := r.replace(e)
	r.changed = r.changed || result != e
	return result
}

func (r *rewriter) all(exprs []Expr) []Expr {
	result, copied := exprs, false
	for i, e := range exprs {
		if replaced := r.one(e); replaced != e {
			if !copied {
				result, copied = slices.Clone(exprs), true
			}
			result[i] = replaced
		}
	}
	return result
}

func keep[T any](r *rewriter, old *T, rewritten T) *T {
	if !r.changed {
		return old
	}
	return new(rewritten)
}

// Uncurry lists the lambdas and generics that e starts with, and gives the body of the last.
func Uncurry(e Expr) (chain []Expr, body Expr) {
	for {
		switch f := e.(type) {
		case *Lambda:
			chain, e = append(chain, f), f.Body
		case *Generic:
			chain, e = append(chain, f), f.Body
		default:
			return chain, e
		}
	}
}
