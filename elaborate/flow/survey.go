package flow

import (
	"cmp"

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
	item    *syntax.Item
	library bool
	// mentions holds the functions that are written or named in this one, and cycle is one function for all
	// those that can lead to each other that way.
	mentions []core.Expr
	cycle    *function
	// guesses holds the type that each parameter is checked for, where that is plain, and else nil.
	guesses []*types.Type
}

// survey is what can be read off a program without following its values.
type survey struct {
	functions              map[core.Expr]*function // by the outermost lambda or generic
	named                  map[core.Expr]*function // by the variable that is bound to it
	order                  []*function
	compared               map[string]bool // the strings that something is compared with
	size                   int
	hasCasts, hasMonotonic bool
}

// surveyor walks a program once.
type surveyor struct {
	survey
	item     *syntax.Item
	library  bool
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
		survey: survey{functions: map[core.Expr]*function{}, named: map[core.Expr]*function{}, compared: map[string]bool{}},
		depths: map[*core.Local]int{}, listed: map[capture]bool{}, bindings: map[*core.Global]int{},
	}
	for i, b := range p.Bindings {
		s.bindings[b.Global] = i
	}
	for i, b := range p.Bindings {
		if b.Pos.Item != s.item {
			s.item, s.first = b.Pos.Item, i
		}
		s.library = b.Library
		s.walk(b.Value)
		if b.Global != nil {
			s.name(b.Global, b.Value)
		}
	}
	s.findCycles()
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
		s.refer(e)
	case *core.Global:
		s.refer(e)
		if s.bindings[e] >= s.first {
			s.markLoop()
		}
	case *core.Prim:
		for _, arg := range e.Args {
			if c, ok := arg.(*core.Const); ok && e.Op == core.Equal {
				if text, ok := c.Value.(string); ok {
					s.compared[text] = true
				}
			}
		}
	case *core.Native:
		s.hasMonotonic = s.hasMonotonic || e.Name == "monotonic"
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
	f := &function{id: len(s.functions), item: s.item, library: s.library}
	s.functions[e], s.order = f, append(s.order, f)
	s.refer(e)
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

func (s *surveyor) refer(e core.Expr) {
	if len(s.open) > 0 {
		f := s.open[len(s.open)-1]
		f.mentions = append(f.mentions, e)
	}
}

// findCycles is Tarjan's search for strongly connected components.
func (s *survey) findCycles() {
	var stack []*function
	positions := make([]int, len(s.order)) // on the stack, from 1
	var search func(f *function) int
	search = func(f *function) int {
		stack = append(stack, f)
		low := len(stack)
		positions[f.id] = low
		for _, e := range f.mentions {
			switch g := cmp.Or(s.functions[e], s.named[e]); {
			case g == nil || g.cycle != nil:
			case positions[g.id] == 0:
				low = min(low, search(g))
			default:
				low = min(low, positions[g.id])
			}
		}
		if f.mentions = nil; low == positions[f.id] {
			for _, member := range stack[low-1:] {
				member.cycle = f
			}
			stack = stack[:low-1]
		}
		return low
	}
	for _, f := range s.order {
		if positions[f.id] == 0 {
			search(f)
		}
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
