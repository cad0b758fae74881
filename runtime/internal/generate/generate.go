// Package generate writes random programs for the property tests: New gives large well-typed ones, rich in
// higher-order casts, and Bold small ones that try what the checker will accept.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"seam/checker/types"
)

// Program is a text whose annotations can be written more or less precisely.
type Program struct {
	// Honest says that its casts seldom lie, and that no union in it has two kinds of function. A guard to such a
	// union takes only what both take, so that the cast which ? calls for can fail where there was none.
	Honest bool

	text        string // with each annotation's number between two marks
	annotations []*types.Type
	seed        uint64
}

const mark = "\x00"

// New is the program for a seed.
func New(seed uint64) Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), honest: seed%2 == 0, budget: 400}
	text := declarations
	var scope []variable
	for range 1 + g.IntN(3) {
		v := g.variable(g.typ(3))
		text += fmt.Sprintf("let %s : %s = %s\n", v.name, g.annotation(v.typ), g.literal(v.typ, scope, 2))
		scope = append(scope, v)
	}
	for range 6 {
		t := g.typ(3)
		g.budget = 60
		text += "fuel := 12; " + g.use(g.expr(t, scope, 3), t, scope, 4) + "\n"
	}
	return Program{g.honest, text, g.annotations, seed}
}

// Precise is the program as it was made.
func (p Program) Precise() string { return p.render(func(t *types.Type) *types.Type { return t }) }

// Loose is the program with ? in place of some parts of its annotations.
func (p Program) Loose() string {
	g := &generator{Rand: rand.New(rand.NewPCG(p.seed, 1))}
	return p.render(func(t *types.Type) *types.Type {
		if g.oneIn(2) {
			return t
		}
		return g.loosen(t)
	})
}

// Erased is the program with ? in place of every annotation.
func (p Program) Erased() string { return p.render(func(*types.Type) *types.Type { return types.Dyn }) }

func (p Program) render(change func(*types.Type) *types.Type) string {
	pieces := strings.Split(p.text, mark)
	for i := 1; i < len(pieces); i += 2 {
		number, _ := strconv.Atoi(pieces[i])
		pieces[i] = change(p.annotations[number]).String()
	}
	return strings.Join(pieces, "")
}

type generator struct {
	*rand.Rand
	honest      bool
	budget      int // expressions left before all are leaves
	names       int
	annotations []*types.Type
}

type variable struct {
	name string
	typ  *types.Type
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) name(prefix string) string {
	g.names++
	return prefix + strconv.Itoa(g.names)
}

func (g *generator) variable(t *types.Type) variable { return variable{g.name("v"), t} }

func with(scope []variable, more ...variable) []variable {
	return append(scope[:len(scope):len(scope)], more...)
}

func (g *generator) annotation(t *types.Type) string {
	g.annotations = append(g.annotations, t)
	return mark + strconv.Itoa(len(g.annotations)-1) + mark
}

func (g *generator) ascribe(expr string, t *types.Type) string {
	return fmt.Sprintf("(%s : %s @%s)", expr, g.annotation(t), g.name("l"))
}

func (g *generator) param(v variable) string {
	return fmt.Sprintf("(%s : %s)", v.name, g.annotation(v.typ))
}
