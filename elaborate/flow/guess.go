package flow

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// maxGuessedParts is the size of the largest tuple that gets a guess.
const maxGuessedParts = 8

// class is a set of places between which values move freely. A nil class is a place of no interest.
type class struct {
	merged *class
	wanted *types.Type // what its values are cast to: nil if nothing, and Any if several types
	parts  []*class    // if its values are tuples
}

// guesser finds the types that parameters are likely to have, from the casts that their values reach. A guess
// is always tested before it is relied on, so a wrong one costs only time.
type guesser struct {
	survey
	item    *syntax.Item
	places  map[*core.Local]*class
	results map[*function]*class
}

func guessParameters(p *core.Program, s survey) {
	g := &guesser{survey: s, places: map[*core.Local]*class{}, results: map[*function]*class{}}
	for _, b := range p.Bindings {
		g.item = b.Pos.Item
		g.walk(b.Value)
	}
	for _, f := range s.order {
		f.guesses = make([]*types.Type, len(f.vars))
		for i, v := range f.vars {
			f.guesses[i] = g.places[v].guess()
		}
	}
}

func classOf[K comparable](classes map[K]*class, key K) *class {
	if classes[key] == nil {
		classes[key] = &class{}
	}
	return classes[key]
}

func (g *guesser) walk(e core.Expr) *class {
	switch e := e.(type) {
	case *core.Local:
		return classOf(g.places, e)
	case *core.Lambda, *core.Generic:
		f := g.functions[e]
		unify(classOf(g.results, f), g.walk(f.body))
	case *core.Cast:
		return g.cast(e)
	case *core.Call:
		return g.call(e)
	case *core.Let:
		if value := g.walk(e.Value); e.Var != nil {
			unify(classOf(g.places, e.Var), value)
		}
		return g.walk(e.Body)
	case *core.LetRec:
		g.walkAll(e.Values)
		return g.walk(e.Body)
	case *core.If:
		g.walk(e.Cond)
		return unify(g.walk(e.Then), g.walk(e.Else))
	case *core.Repeat:
		g.walkAll([]core.Expr{e.From, e.To})
		return unify(classOf(g.places, e.Acc), unify(g.walk(e.Init), g.walk(e.Body)))
	case *core.Tuple:
		return &class{parts: g.walkAll(e.Items)}
	case *core.Project:
		return g.walk(e.Tuple).part(e.Index, e.Size)
	default:
		core.Children(e, func(child core.Expr) { g.walk(child) })
	}
	return nil
}

func (g *guesser) walkAll(exprs []core.Expr) []*class {
	classes := make([]*class, len(exprs))
	for i, e := range exprs {
		classes[i] = g.walk(e)
	}
	return classes
}

func (g *guesser) cast(e *core.Cast) *class {
	operand := g.walk(e.Value)
	switch t := e.Site.Target; t {
	case types.Int, types.Float, types.Bool:
		unify(operand, &class{wanted: t})
	}
	return operand
}

func (g *guesser) call(e *core.Call) *class {
	head, steps := spineOf(e)
	g.walk(head)
	var args []*class
	for _, step := range steps {
		args = append(args, g.walkAll(step.call.Args)...)
	}
	f := g.named[head]
	if f == nil || len(args) != len(f.vars) {
		return nil
	}
	// What one caller does with a shared function says nothing about its other callers.
	shared := f.item != g.item
	for i, v := range f.vars {
		if param := g.places[v]; shared && param != nil {
			unify(args[i], &class{wanted: param.root().wanted})
		} else if !shared && v != nil {
			unify(args[i], classOf(g.places, v))
		}
	}
	if shared {
		return nil
	}
	return classOf(g.results, f)
}

func (c *class) root() *class {
	root := c
	for root.merged != nil {
		root = root.merged
	}
	for c != root {
		c.merged, c = root, c.merged
	}
	return root
}

func unify(a, b *class) *class {
	switch {
	case a == nil:
		return b
	case b == nil || a.root() == b.root():
		return a
	}
	a, b = a.root(), b.root()
	b.merged = a
	if a.wanted == nil {
		a.wanted = b.wanted
	} else if b.wanted != nil && b.wanted != a.wanted {
		a.wanted = types.Any
	}
	switch parts := a.parts; {
	case parts == nil:
		a.parts = b.parts
	case len(parts) == len(b.parts):
		for i, part := range b.parts {
			parts[i] = unify(parts[i], part)
		}
	}
	return a
}

func (c *class) part(index, size int) *class {
	if size == 0 || size > maxGuessedParts {
		return nil
	}
	part, tuple := &class{}, &class{parts: make([]*class, size)}
	tuple.parts[index] = part
	unify(c, tuple)
	return part
}

// guess is Int, Float, Bool, a tuple of those, or nil.
func (c *class) guess() *types.Type {
	if c == nil || c.root().parts == nil || c.root().wanted != nil {
		return c.scalarGuess()
	}
	var parts []*types.Type
	for _, part := range c.root().parts {
		parts = append(parts, part.scalarGuess())
	}
	if len(parts) == 0 || len(parts) > maxGuessedParts || slices.Contains(parts, nil) {
		return nil
	}
	return types.Tuple(parts...)
}

func (c *class) scalarGuess() *types.Type {
	if c == nil || c.root().wanted == types.Any {
		return nil
	}
	return c.root().wanted
}
