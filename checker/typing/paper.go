package typing

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
)

// writtenCast checks `e : A ⇒^p B` and its other spellings as `((e : A) : B @p)`.
func (c *checker) writtenCast(e *syntax.Cast) typed {
	first, span := c.firstTarget(e), spanOf(e.Expr)
	if !e.Suffix || e.Source == nil {
		return c.castSteps(c.check(e.Expr, first), span, e)
	}
	// The source type that `seam show casts` prints may be a union that no annotation wrote, so a part of it may be taken.
	c.expectStoresInBranches(e.Expr, room{typ: first.typ, ascribed: true})
	operand := c.infer(e.Expr)
	v := c.coerce(operand, span, first)
	if v.loose = loosen(v.typ); operand.loose != nil && v.code == operand.code {
		v.loose = operand.loose
	}
	return c.castSteps(v, span, e)
}

// castArgument applies the cast on a parameter's pattern, if it has one, and gives the pattern without it.
func (c *checker) castArgument(v typed, written syntax.Pattern) (typed, syntax.Pattern) {
	p, ok := written.(*syntax.CastPattern)
	if !ok {
		return v, written
	}
	span := p.Pattern.Range()
	return c.castSteps(c.coerce(v, span, c.firstTarget(p.Cast)), span, p.Cast), p.Pattern
}

// firstTarget is the type that a cast ascribes to its operand.
func (c *checker) firstTarget(e *syntax.Cast) *expectation {
	if e.Source == nil {
		return c.target(e.Steps[0])
	}
	return &expectation{typ: c.resolve(e.Source), because: "the cast is from %[2]s", hides: true, ascribed: true}
}

func (c *checker) target(s syntax.CastStep) *expectation {
	return &expectation{typ: c.resolve(s.Type), because: "it is cast to %[2]s", label: s.Label.Name, hides: true, ascribed: true}
}

// castSteps takes v, the operand at span, from the cast's first target to its last.
func (c *checker) castSteps(v typed, span syntax.Span, e *syntax.Cast) typed {
	if e.Source == nil {
		return v
	}
	for _, s := range e.Steps {
		operand := v.code
		v = c.coerce(v, span, c.target(s))
		if cast, ok := v.code.(*core.Cast); ok && v.code != operand {
			cast.Site.LabelAt = s.Label.Start
		}
		if e.Start == e.Expr.Range().Start {
			span = syntax.Span{Start: min(e.Start, span.Start), End: s.Type.Range().End} // the next cast wraps this one too
		}
	}
	return v
}

// labelCasts numbers the casts that have no label, and skips the labels that the item writes.
func (c *checker) labelCasts(r *Result) {
	var written map[string]bool
	if len(r.Casts) > 0 && strings.Contains(c.item.Text, "ℓ") || strings.Contains(c.item.Text, `\ell`) {
		written = writtenLabels(c.item.Decl)
	}
	number := 0
	for _, site := range r.Casts {
		for !site.Named && (site.Label == "" || written[site.Label]) {
			number++
			site.Label = "ℓ" + strconv.Itoa(number)
		}
	}
}

func writtenLabels(decl syntax.Decl) map[string]bool {
	labels := map[string]bool{}
	syntax.Inspect(decl, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Ascribe:
			labels[node.Label.Name] = true
		case *syntax.Cast:
			for _, s := range node.Steps {
				labels[s.Label.Name] = true
			}
		}
		return true
	})
	return labels
}

// paperTypes and paperValues are what papers call the built-in ones. They count where nothing else has the name.
var (
	paperTypes = map[string]string{
		"dyn": "Dyn", "any": "Dyn", "⊤": "Any", "𝟙": "Any", "⊥": "Never", "𝟘": "Never", "ℤ": "Int", "𝔹": "Bool",
		"int": "Int", "bool": "Bool", "float": "Float", "char": "Char", "string": "String", "unit": "Unit",
	}
	paperValues = map[string]string{"π1": "fst", "π2": "snd", "π_1": "fst", "π_2": "snd"}
)

// otherTypes are those that papers and OCaml have, with what Seam has in their place.
var otherTypes = map[string]string{
	"Nat": "Int", "nat": "Int", "ℕ": "Int", "Num": "Int", "num": "Int", "ℝ": "Float", "Real": "Float", "real": "Float",
	"Top": "Any", "top": "Any", "Bot": "Never", "bot": "Never", "Str": "String", "str": "String", "Boolean": "Bool",
	"Integer": "Int", "Double": "Float",
	"option": "Option(T)", "Table": "Hashtbl.Table(k, v)", "Hashtbl": "Hashtbl.Table(k, v)", "Hashtbl.t": "Hashtbl.Table(k, v)",
}

func adviceOnOtherType(name string) string {
	if otherTypes[name] == "" {
		return ""
	}
	return ": write `" + otherTypes[name] + "`"
}

// plainSpelling undoes the fonts and subscripts of a PDF, as in `𝖨𝗇𝗍` and `𝜋₁`.
func plainSpelling(name string) string { return norm.NFKC.String(name) }

func plainName(spelling string) *syntax.Name {
	return &syntax.Name{Ident: syntax.Ident{Name: plainSpelling(spelling)}}
}

// builtinName is the name of the built-in type that a spelling stands for, if it stands for one.
func (d *Dialect) builtinName(spelling string) string {
	if d.Notation != types.SeamNotation {
		return spelling
	}
	if name := paperTypes[spelling]; name != "" {
		return name
	}
	if spelling = plainSpelling(spelling); paperTypes[spelling] != "" {
		return paperTypes[spelling]
	}
	return spelling
}

// findPrimitive finds a primitive by its name, by a paper's name for it, or by its operator.
func (d *Dialect) findPrimitive(name string) *operation {
	if found := d.primitives.find(name); found != nil || d.Notation != types.SeamNotation {
		return found
	}
	if found := operatorValues().find(name); found != nil {
		return found
	}
	return d.primitives.find(paperValues[plainSpelling(name)])
}

// BuiltinNamed is the built-in value that an undefined name or an operator stands for.
func (d *Dialect) BuiltinNamed(name string) Builtin {
	found := d.findPrimitive(name)
	if found == nil {
		return Builtin{}
	}
	return Builtin{name, found.typ, found.doc}
}

// adviceOnNotation ends the message about a name that is not defined, if it looks like a piece of a paper's notation.
func (c *checker) adviceOnNotation(name *syntax.Name) string {
	before, spelling := c.item.Text[:name.Start], name.Ident.Name
	_, isBuiltin := builtinTypes[c.dialect.builtinName(spelling)]
	alias, _ := c.env.Alias("", spelling)
	isType := isBuiltin || alias != nil || c.typeVariables[spelling] != nil
	switch {
	case c.dialect.Notation != types.SeamNotation:
	case strings.HasSuffix(before, "⟩"):
		return ": a label is written `^" + spelling + "`"
	case strings.HasSuffix(before, "[") && isType:
		return ": type arguments have no space before them, as in `f[" + spelling + "]`"
	case strings.HasSuffix(before, "<") && isType:
		return ": a cast is written `⟨" + spelling + "⟩ e`, or `(e : " + spelling + ")`"
	case isType && syntax.IsCapitalName(spelling):
		return ": it is a type; a test is written `e is " + spelling + "`, and a tag `#" + spelling + "`"
	case strings.HasPrefix(c.item.Text[name.End:], ".") && c.env.HasModule(syntax.Capitalized(spelling)):
		return ": write `" + syntax.Capitalized(spelling) + "`"
	case spelling == "fix" || strings.HasPrefix(spelling, "μ"):
		return ": recursion is written `let rec f x = ... in f`"
	case strings.HasPrefix(plainSpelling(spelling), "π"):
		return ": only a pair has projections; take a longer tuple apart with `let (a, b, c) = ...`"
	case spelling == "unit":
		return ": write `()`"
	case plainSpelling(spelling) != spelling && (!syntax.IsName(plainSpelling(spelling)) || c.lookup(plainName(spelling)) != nil):
		return ": write `" + plainSpelling(spelling) + "` in plain letters"
	case spelling == "blame":
		return ": only a cast blames, as in `(true : Bool ⇒ ? ⇒^p Int)`"
	}
	return c.dialect.advice.onName(c, spelling)
}
