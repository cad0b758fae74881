package typing

import (
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// checker holds the state of checking one item.
type checker struct {
	item    *syntax.Item
	env     Env
	dialect *Dialect
	scope
	overloading
	prober
	out Result
	// rooms are the types expected of expressions that are yet to be checked, and may make stores.
	rooms map[syntax.Expr]room
}

func newChecker(item *syntax.Item, env Env, dialect *Dialect) *checker {
	return &checker{item: item, env: env, dialect: dialect}
}

// Check checks one item, which may have syntax errors. Those are among the result's diagnostics.
func Check(item *syntax.Item, env Env, dialect *Dialect) *Result {
	c := newChecker(item, env, dialect)
	r := c.checkItem()
	if c.probes != nil {
		r.labelProbes()
	}
	return r
}

func (c *checker) checkItem() *Result {
	item, env := c.item, c.env
	defer c.giveBack(c.borrow())
	reading := item.ReadingWhere(func(name string) bool { return env.Value("", name) != nil })
	c.out.Diagnostics = SyntaxErrors(reading.Errors)
	c.bounded(item.Span, func() {
		switch decl := reading.Decl.(type) {
		case *syntax.Term:
			v := c.infer(decl.Expr)
			c.out.Definitions = []Definition{{Span: decl.Span, Type: v.shown(), Value: v.code}}
		case *syntax.LetDecl:
			c.define(decl)
		case *syntax.TypeDecl:
			for _, alias := range decl.Aliases {
				c.describeAlias(alias)
			}
		}
	})
	for _, leftover := range reading.Leftovers {
		c.out.Diagnostics = slices.DeleteFunc(c.out.Diagnostics, func(d Diagnostic) bool {
			return d.Code != CodeSyntax && leftover.Contains(d.Span.Start)
		})
	}
	return c.finish()
}

// Signatures are the names and types of a recursive item's definitions, which are known without checking it.
func Signatures(item *syntax.Item, env Env, dialect *Dialect) []Definition {
	decl, ok := item.Decl.(*syntax.LetDecl)
	if !ok {
		return nil
	}
	c := newChecker(item, env, dialect)
	var definitions []Definition
	for _, bind := range decl.Binds {
		if name, ok := bind.Pattern.(*syntax.NamePattern); ok {
			definitions = append(definitions, Definition{Name: name.Name, Span: name.Span, Type: c.signatureOf(bind)})
		}
	}
	return definitions
}

// bounded runs work, and makes passing the work limit of package types an error at span.
func (c *checker) bounded(span syntax.Span, work func()) (finished bool) {
	mark := c.mark()
	err := types.Bounded(work)
	if err != nil {
		c.restore(mark)
		c.errorf(span, codeTooComplex, "%v", err)
	}
	return err == nil
}

func (c *checker) pos(span syntax.Span) core.Pos { return core.Pos{Item: c.item, Span: span} }

// spanOf leaves out the parentheses that only group.
func spanOf(e syntax.Expr) syntax.Span { return syntax.Unparen(e).Range() }
