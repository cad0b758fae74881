package format

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"seam/checker/syntax"
)

// grammar gives the forms of each nonterminal, the first being one that ends soon. Words are separated by
// spaces, where a generator may put any gap.
var grammar = map[string][]string{
	"$item": {
		"$e", "$e ;;", "let $bind", "let $bind", "let rec $bind and $bind", `import "a.seam" as A`, "type T = $t",
		"type T ( a , b ) = | $atomic | $atomic and U = $t", "let $bind in $e", "$a : $t ⇒ $t", "let done = 1", "let end = 1",
	},
	"$bind":  {"x = $e", "f $param $param = $e", "f[ a , b ] $param : $t = $e", "( $p , $p ) = $e", "x : $t = $e", "( x : $t ) = $e", "x = $a : $t => $t"},
	"$param": {"x", "_", "( )", "( x : $t )", "( $p , $p )", "( ( $p ) : $t )", "{ a , b }", "( $p , $p )⟨ ? ⇒ $t p ⟩"},
	"$e": {
		"$a", "$a $a", "$a $a $a $a", "$e $op $e", "$e $op $e", "( $e ; $e )", "( $e ; $e ; $e ; )", "let $bind in $e",
		"let rec $bind and $bind in $e ; $e", "if $e then $a", "if $e then $a else $e", "match $e with $p -> $e",
		"match $e with | $p when $a -> $e | $p -> $e", "fun $param $param -> $e", "fun[ a ] $param -> $e",
		"λ x y . $e", "λ x : $atomic → $atomic . $e", "Λ a b . $e", "( $a is $atomic )", "- $e", "-. $a", "~ $a", "¬ $a", "ref $a",
		"( $a . ( $e ) <- $e )", "function $p -> $e", "function | $p -> $e | $p when $a -> $e", "for i = $e to $e do $e done",
		"for _ = $a downto $a do $e ; $e ; done", "while $e do done", "if $e then begin $e ; $e end else begin $e end",
		`\ x : * , y : $atomic × $atomic . $e`, "⟨ $t ⇐ $t ⟩^p $a", "⟨ $t ⟩ $a", "⟨ $t ⇒ᵖ $t ⟩ $a",
	},
	"$a": {
		"x", "a_rather_long_name_to_fill_the_line", "List . map", "1", "0xFF", "2.", "1e3", "'c'", "#tag", "( )", "[ ]", "{ }",
		`"text"`, "\"two\n\tlines\"", "( $e )", "( $e )", "( $e , $e )", "[ $a , $a , ]", "[ $a ]", "{ a = $a , b = ( $e ) }",
		"( $e : $t )", "( $e : $t @l )", "( $e : $t @ l )", "f[ $t , $t ]", "$a . field", "! $a", "$a . ( $e )",
		"begin $e end", "begin end", "[| $a , $a , |]", "[| |]", "{ $a with a = $a , b = $a }", "( + )", "( * )", "( *. )", "( mod )",
		"⟨ $e , $e ⟩", "( $e : $t ⇒^{p} $t ⇒ℓ1 $t )", "x⟨ $t ⇒ $t p ⟩", "( $e )⟨ $t ⇒ $t ⟩^q",
	},
	"$op": {"+", "-", "*", "/", "mod", "*.", "<", ">", "=", "<>", "&&", "∨", "^", "::", "|>", ":=", "@", "≤"},
	"$p":  {"x", "_", "- 1", `"s"`, "#a", "( $p )", "( $p , $p )", "[ $p , $p ]", "$p :: $p", "{ a , b = $p , }", "( $p is $atomic )", "$p | $p", "( $p as x )", "⟨ $p , $p ⟩"},
	"$t":  {"$atomic", "$atomic", "$t -> $t", "$t → $t", "$t | $t", "$t ∨ $t", "$t & $t", `$t \ $t`, "forall a b . $t", "∀ a . $t", "$t × $t", "μa . $t"},
	"$atomic": {
		"Int", "⊤", "ARatherLongNameForAType", "?", "⋆", "Dyn", "Unit", "( )", "[ ]", "#a", "1", "- 1 .. 9", "( M . T )", "~ $atomic",
		"( $t )", "( $t , $t )", "( | $t )", "List( $t )", "{ a : $t , b : $t }",
	},
}

var (
	plainGaps = []string{" ", " ", " ", " ", " ", "  ", "\t", "\u00A0", "\n ", "\n\n\n     "}
	comments  = []string{" (* a *) ", " // b\n ", "\n // c\n ", "\n(* d\n e *)\n\n ", "\n (* f *) ", " //=> 1\n ", "\n\n// g\n\n// h\n "}
	itemGaps  = []string{"\n", "\n", "\n\n\n", " // i\n", "\n// Doc.\n", "\n\n// j\n\n", "\n(* Doc. *)\n", " //! error\n", "\n  // k\n"}
)

type generator struct {
	*rand.Rand
	text strings.Builder
	// One gap in commentEvery is a comment.
	commentEvery int
}

func (g *generator) pick(choices []string) string { return choices[g.IntN(len(choices))] }

func (g *generator) expand(form string, depth int) {
	for i, word := range strings.Split(form, " ") {
		if i > 0 && g.IntN(g.commentEvery) == 0 {
			g.text.WriteString(g.pick(comments))
		} else if i > 0 {
			g.text.WriteString(g.pick(plainGaps))
		}
		switch forms := grammar[word]; {
		case forms == nil:
			g.text.WriteString(word)
		case depth <= 0:
			g.expand(forms[0], 0)
		default:
			g.expand(g.pick(forms), depth-1)
		}
	}
}

func generate(seed int) (*generator, string) {
	g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), commentEvery: []int{4, 20, 1000}[seed%3]}
	for range 1 + g.IntN(2) {
		g.expand("$item", 2+g.IntN(5))
		g.text.WriteString(g.pick(itemGaps))
	}
	return g, g.text.String()
}

// reading is all that formatting must keep.
type reading struct {
	Decls    []syntax.Decl
	Errors   []string
	Notation []string // the tokens and comments, but for the separators that may come and go
}

// layoutApart leaves out positions, and docs, since a comment after code may come to have a line of its own.
var layoutApart = cmp.Options{
	cmpopts.IgnoreTypes(syntax.Span{}), cmpopts.IgnoreFields(syntax.Bind{}, "Doc"), cmpopts.IgnoreFields(syntax.Alias{}, "Doc"),
}

func read(text string) (r reading) {
	for _, item := range syntax.ReadAll(text) {
		if len(item.Errors) > 0 {
			r.Errors = append(r.Errors, item.Errors[0].Message)
		} else if item.Decl != nil {
			r.Decls = append(r.Decls, item.Decl)
		}
	}
	for _, t := range syntax.Shadowed(0).Tokens(text) {
		if written := text[t.Start:t.End]; written != "|" && written != "," && written != ";" {
			r.Notation = append(r.Notation, strings.Join(strings.Fields(written), " "))
		}
	}
	return r
}

// checkFormat asserts that formatting keeps how text reads, and that doing it again changes nothing.
func checkFormat(t *testing.T, text string) string {
	t.Helper()
	once, err := Source(text)
	if err != nil {
		t.Fatalf("%v: %q", err, text)
	}
	if diff := cmp.Diff(read(text), read(once), layoutApart); diff != "" {
		t.Fatalf("%q reads differently as %q:\n%s", text, once, diff)
	}
	if twice, _ := Source(once); twice != once {
		t.Fatalf("%q is formatted as\n%q and then as\n%q", text, once, twice)
	}
	return once
}

func TestGeneratedPrograms(t *testing.T) {
	const programs = 2000
	sound := 0
	for seed := range programs {
		_, text := generate(seed)
		if checkFormat(t, text); read(text).Errors == nil {
			sound++
		}
	}
	if sound < programs*9/10 {
		t.Errorf("only %d programs of %d parse", sound, programs)
	}
}

func TestDamagedPrograms(t *testing.T) {
	scraps := []string{"", "\n", "(", ")", `"`, "(*", "*)", ";;", " in ", "'", "“", "let ", "\r"}
	for seed := range 2000 {
		g, text := generate(seed)
		start := g.IntN(len(text))
		checkFormat(t, text[:start]+g.pick(scraps)+text[min(len(text), start+g.IntN(4)):])
	}
}

func FuzzSource(f *testing.F) {
	for seed := range 30 {
		_, text := generate(seed)
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { checkFormat(t, text) })
}
