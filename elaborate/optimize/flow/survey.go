package flow

import (
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// function is a run of directly nested lambdas and generics, whose body runs once it has every argument.
type function struct {
	id    int
	chain []core.Expr
	vars  []*core.Local // the parameters, with nil for a type
	body  core.Expr
	free  []*core.Local
	size  int
	// loops says that the function may call itself, or has a loop in it.
	loops bool
	// item is the item that the function is written in.
	item *syntax.Item
	// guesses holds the type that each parameter is checked for, where that is plain, and else nil.
	guesses []*types.Type
}

// survey is what can be read off a program without following its values.
type survey struct {
	functions map[core.Expr]*function // by the outermost lambda or generic
	named     map[core.Expr]*function // by the variable that is bound to it
	size      int
	hasCasts  bool
}

// surveyor walks a program once.
type surveyor struct {
	survey
	item     *syntax.Item
	first    int                  // the index of the item's first binding
	bindings map[*core.Global]int // the index of the binding of each global
	open     []*function          // those around the current expression
	depths   map[*core.Local]int
	listed   map[capture]bool
}

type capture struct {
	function *function
	variable *core.Local
}

func surveyOf(p *core.Program) survey {
	s := &surveyor{
		survey: survey{functions: map[core.Expr]*function{}, named: map[core.Expr]*function{}},
		depths: map[*core.Local]int{}, listed: map[capture]bool{}, bindings: map[*core.Global]int{},
	}
	for i, b := range p.Bindings {
		s.bindings[b.Global] = i
	}
	for i, b := range p.Bindings {
		if b.Pos.Item != s.item {
			s.item, s.first = b.Pos.Item, i
		}
		s.walk(b.Value)
		if b.Global != nil {
			s.name(b.Global, b.Value)
		}
	}
	return s.survey
}

func (s *surveyor) name(variable, value core.Expr) {
	if f := s.functions[value]; f != nil {
		s.named[variable] = f
	}
}

func (s *surveyor) walk(e core.Expr) {
	s.size++
	switch e := e.(type) {
	case *core.Lambda, *core.Generic:
		s.function(e)
		return
	case *core.Local:
		s.mention(e)
	case *core.Global:
		if s.bindings[e] >= s.first {
			s.markLoop()
		}
	case *core.Cast:
		s.hasCasts = true
	case *core.Let:
		if e.Var != nil {
			s.bind(e.Var)
			defer s.name(e.Var, e.Value)
		}
	case *core.LetRec:
		s.letRec(e)
		return
	case *core.Repeat:
		s.bind(e.Index, e.Acc)
		s.markLoop()
	}
	core.Children(e, s.walk)
}

func (s *surveyor) letRec(e *core.LetRec) {
	s.bind(e.Vars...)
	s.markLoop()
	for i, v := range e.Vars {
		s.walk(e.Values[i])
		s.name(v, e.Values[i])
		s.named[v].loops = true
	}
	s.walk(e.Body)
}

func (s *surveyor) function(e core.Expr) {
	f := &function{id: len(s.functions), item: s.item}
	s.functions[e] = f
	f.chain, f.body = core.Uncurry(e)
	for _, link := range f.chain {
		var param *core.Local
		if lambda, ok := link.(*core.Lambda); ok {
			param = lambda.Param
		}
		f.vars = append(f.vars, param)
	}
	before := s.size
	s.open = append(s.open, f)
	s.bind(f.vars...)
	s.size += len(f.vars)
	s.walk(f.body)
	s.open, f.size = s.open[:len(s.open)-1], s.size-before
	if f.loops {
		s.markLoop()
	}
}

func (s *surveyor) markLoop() {
	if len(s.open) > 0 {
		s.open[len(s.open)-1].loops = true
	}
}

func (s *surveyor) bind(vars ...*core.Local) {
	for _, v := range vars {
		s.depths[v] = len(s.open)
	}
}

// mention makes v free in each function between here and its binder.
func (s *surveyor) mention(v *core.Local) {
	for i := len(s.open) - 1; i >= s.depths[v] && !s.listed[capture{s.open[i], v}]; i-- {
		f := s.open[i]
		s.listed[capture{f, v}], f.free = true, append(f.free, v)
	}
}
