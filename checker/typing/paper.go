package typing

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"seam/checker/syntax"
	"seam/checker/types"
)

// writtenCast checks `e : A ⇒^p B` and its other spellings as `((e : A) : B @p)`.
func (c *checker) writtenCast(e *syntax.Cast) typed {
	steps := e.Steps
	if e.Source != nil {
		steps = append([]syntax.CastStep{{Type: e.Source}}, steps...)
	}
	var v typed
	span := spanOf(e.Expr)
	for i, s := range steps {
		want := &expectation{typ: c.resolve(s.Type), because: "it is cast to %[2]s", label: s.Label.Name, hides: true}
		if s.Type == e.Source {
			want.because = "the cast is from %[2]s"
		}
		if i == 0 {
			v = c.check(e.Expr, want)
		} else {
			v = c.coerce(v, span, want)
		}
		if i > 0 && e.Start == e.Expr.Range().Start {
			// The next cast wraps this one too.
			span = syntax.Span{Start: e.Start, End: s.Type.Range().End}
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

// plainSpelling undoes the fonts and subscripts of a PDF, as in `𝖨𝗇𝗍` and `𝜋₁`.
func plainSpelling(name string) string { return norm.NFKC.String(name) }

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
	switch {
	case c.dialect.Notation != types.SeamNotation:
	case strings.HasSuffix(before, "⟩"):
		return ": a label is written `^" + spelling + "`"
	case strings.HasSuffix(before, "[") && (isBuiltin || alias != nil || c.typeVariables[spelling] != nil):
		return ": type arguments have no space before them, as in `f[" + spelling + "]`"
	case spelling == "blame":
		return ": only a cast blames, as in `(true : Bool ⇒ ? ⇒^p Int)`"
	}
	return c.dialect.advice.onName(c, spelling)
}
