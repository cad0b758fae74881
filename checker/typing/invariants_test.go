package typing_test

import (
	"slices"
	"testing"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// checkInvariants checks what the later stages rely on, for any item.
func checkInvariants(t *testing.T, item checker.Item) {
	t.Helper()
	r := item.Result
	inside := func(span syntax.Span) {
		if span.Start < 0 || span.Start > span.End || span.End > len(item.Syntax.Text) {
			t.Errorf("%q: the span %v is outside the item", item.Syntax.Text, span)
		}
	}
	for i, d := range r.Diagnostics {
		if slices.ContainsFunc(r.Diagnostics[:i], func(e typing.Diagnostic) bool { return e.Span == d.Span && e.Message == d.Message }) {
			t.Errorf("%q: said twice: %s", item.Syntax.Text, d.Message)
		}
		if inside(d.Span); d.Code == "internal" {
			t.Errorf("%q: %s", item.Syntax.Text, d.Message)
		}
	}
	for _, s := range r.Symbols {
		inside(s.Span)
	}
	for _, fix := range r.Fixes {
		inside(fix.Replace)
	}
	for _, site := range r.Casts {
		if inside(site.Pos.Span); types.Subtype(site.Source, site.Target) {
			t.Errorf("%q: needless cast %s ⇒ %s", item.Syntax.Text, site.Source, site.Target)
		}
	}
	if !hasErrors(r) {
		s := scopes{t: t, item: item, bound: map[*core.Local]bool{}}
		for _, d := range r.Definitions {
			s.walk(d.Value)
		}
	}
}

// scopes checks that variables are bound once and used in scope, and that every cast has its hint.
type scopes struct {
	t        *testing.T
	item     checker.Item
	bound    map[*core.Local]bool // true while in scope
	typeVars []string
}

func (s *scopes) require(ok bool, problem string, subject any) {
	if !ok {
		s.t.Errorf("%q: %s: %v", s.item.Syntax.Text, problem, subject)
	}
}

func (s *scopes) under(locals []*core.Local, bodies ...core.Expr) {
	for _, local := range locals {
		_, before := s.bound[local]
		s.require(local == nil || !before, "bound twice", local)
		s.bound[local] = true
	}
	for _, body := range bodies {
		s.walk(body)
	}
	for _, local := range locals {
		s.bound[local] = false
	}
}

func (s *scopes) closed(t *types.Type) {
	for _, name := range t.FreeVars() {
		s.require(slices.Contains(s.typeVars, name), "type variable out of scope", name)
	}
}

func (s *scopes) walk(e core.Expr) {
	switch e := e.(type) {
	case *core.Local:
		s.require(s.bound[e], "out of scope", e.Name)
	case *core.Lambda:
		s.closed(e.Type)
		s.under([]*core.Local{e.Param}, e.Body)
		return
	case *core.Generic:
		s.require(!slices.Contains(s.typeVars, e.Var), "shadows a type variable", e.Var)
		s.typeVars = append(s.typeVars, e.Var)
		defer func() { s.typeVars = s.typeVars[:len(s.typeVars)-1] }()
	case *core.Let:
		s.walk(e.Value)
		s.under([]*core.Local{e.Var}, e.Body)
		return
	case *core.LetRec:
		for _, v := range e.Values {
			_, isLambda := v.(*core.Lambda)
			_, isGeneric := v.(*core.Generic)
			s.require(isLambda || isGeneric, "not a function in a LetRec", v)
		}
		s.under(e.Vars, append(slices.Clone(e.Values), e.Body)...)
		return
	case *core.Repeat:
		s.under(nil, e.From, e.To, e.Init)
		s.under([]*core.Local{e.Index, e.Acc}, e.Body)
		return
	case *core.TypeArg:
		s.closed(e.Type)
	case *core.Cast:
		s.closed(e.Site.Target)
		s.require(slices.Contains(s.item.Result.Casts, e.Site), "cast without a hint", e.Site)
	}
	core.Children(e, s.walk)
}

func FuzzCheck(f *testing.F) {
	for _, path := range goldenFiles(f) {
		_, source := readGolden(f, path)
		_, file := checker.Check(path, "", source)
		for item := range file.Items() {
			f.Add(item.Syntax.Text, file.Dialect.Language)
		}
	}
	f.Fuzz(func(t *testing.T, text, language string) {
		_, file := checker.Check("fuzz", language, text)
		for item := range file.Items() {
			checkInvariants(t, item)
		}
	})
}
