package grift

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker/syntax"
)

func readAll(text string) (items []*syntax.Item) {
	for text != "" {
		item := ReadItem(text)
		items, text = append(items, item), text[len(item.Text):]
	}
	return items
}

func TestConstants(t *testing.T) {
	for text, want := range map[string]syntax.Constant{
		"42": int64(42), "+7": int64(7), "-9223372036854775808": int64(math.MinInt64), "#xff": int64(255), "6/3": int64(2),
		"1.5": 1.5, "-2e-3": -0.002, "1.": 1.0, ".5": 0.5, "1/4": 0.25, "-inf.0": math.Inf(-1),
		"#i0": 0.0, "#i-1": -1.0, "#i-1.5e-05": -1.5e-05, "#i1.5e+01": 15.0, "#i1e308": 1e308,
		"#t": true, "#true": true, "#f": false, "#false": false, "()": syntax.Unit{}, "[]": syntax.Unit{},
		`#\a`: syntax.Char('a'), `#\(`: syntax.Char('('), `#\;`: syntax.Char(';'), `#\ `: syntax.Char(' '), `#\u`: syntax.Char('u'),
		`#\nul`: syntax.Char(0), `#\newline`: syntax.Char('\n'), `#\u3bb`: syntax.Char('λ'), `#\101`: syntax.Char('A'),
	} {
		item := ReadItem(text)
		literal, ok := item.Decl.(*syntax.Term).Expr.(*syntax.Literal)
		if !ok || literal.Value != want || item.Errors != nil || literal.End != len(text) {
			t.Errorf("%s reads as %#v with the errors %v, want %#v", text, literal, item.Errors, want)
		}
	}
}

func TestAFractionHasAtMost400DigitsASide(t *testing.T) {
	longest := strings.Repeat("1", 400)
	for text, want := range map[string]syntax.Constant{
		"-" + longest + "/" + longest: int64(-1), longest + "1/1": nil, "1/1" + longest: nil,
	} {
		if got, problem := readNumber(text); got != want || problem != "" {
			t.Errorf("%s reads as %v (%s), want %v", text, got, problem, want)
		}
	}
}

func TestAPrintedCharacterReadsBack(t *testing.T) {
	for c := range syntax.Char(0x300) {
		if _, got, problem := readAtom(c.InGrift()); got != c {
			t.Errorf("%s reads as %v (%s), want %v", c.InGrift(), got, problem, c)
		}
	}
}

func TestNames(t *testing.T) {
	for text, want := range map[string]bool{
		"x": true, "even?": true, "*sun*": true, "x-k2^2": true, "1+": true, "-": true, "%<<": true, "if": true, "λ": true,
		"": false, "1": false, "-1e3": false, "#t": false, ":": false, "a b": false, "f(": false, "'a": false, "a;": false,
	} {
		if got := IsName(text); got != want {
			t.Errorf("IsName(%q) is %v", text, got)
		}
	}
}

func TestWhereItemsEnd(t *testing.T) {
	for name, want := range map[string][]string{
		"one to a line":     {"(f 1) ; note\n", "\n; doc\n(g\n2)\n"},
		"several on a line": {"1", " (f)", "[g]\r\n"},
		"comments":          {"#| ( #| ) |# |# #;(a (b)) #;#;1 2 3\n", "; last"},
		"unclosed":          {"(define (f x)\n  (g x\n", "(f 1)\n", "(define y 2)\n"},
		"closed too soon":   {"(define (f x))\n  (g x))\n", "(f 1)\n"},
		"unclosed comment":  {"#| note\n", "(f 1)\n"},
		"module":            {"(module m\n(define x 1))\n", "2\n"},
	} {
		var got []string
		for _, item := range readAll(strings.Join(want, "")) {
			got = append(got, item.Text)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestDocs(t *testing.T) {
	for text, want := range map[string]string{
		";; One.\n;; Two.\n(define x 1)":    "One.\nTwo.",
		"; Apart.\n\n(define x 1)":          "",
		"#| One.\n   Two. |#\n(define x 1)": "One.\nTwo.",
		"#;(old)\n(define x 1)":             "",
	} {
		if got := ReadItem(text).Doc; got != want {
			t.Errorf("%q has the doc %q, want %q", text, got, want)
		}
	}
}

// mistakes have one error each, at the marked place, and with a message that holds the text beside them.
var mistakes = map[string]string{
	"«(»define (f x) (g x)":             "never closed",
	"(define (f x)\n  «(»g x\n  (h x))": "never closed",
	"(define «(»f x\n  (g x))":          "never closed",
	"(f x)«)»":                          "closes nothing",
	"(let ([x 1«)») x)":                 "does not match",
	"«#|» note":                         "never closed",
	"(f «#;»)":                          "there is none",
	`(: 1 Int «"»label)`:                "never closed",
	"«(if 1 2)»":                        "write `(if test then else)`",
	"«(lambda x x)»":                    "malformed",
	"«(lambda (x))»":                    "no body",
	"(lambda («[x Int]») x)":            "a parameter is",
	"(let («[x]») x)":                   "a binding is",
	"«(define)»":                        "no name",
	"«(define x 1 2)»":                  "malformed",
	"(let () («define» x 1) x)":         "only at the top level",
	"(«cond» [#t 1])":                   "needs a last clause",
	"(cond [«else» 1] [#t 2])":          "must be the last",
	"(switch 1 [(«x») 1] [else 2])":     "integer constants",
	"«(repeat (i 0) i)»":                "malformed",
	"(tuple-proj t «i»)":                "integer constant",
	"(: 1 Int «label»)":                 "a label is a string",
	"(: 1 «(Int -> Int Int)»)":          "one type after the arrow",
	"(: 1 «(Rec X)»)":                   "a recursive type is",
	"(f «if»)":                          "not a value",
	`(f «"text"»)`:                      "no strings",
	"(f «'a»)":                          "no quotation",
	`(f «#\spaec»)`:                     "not a character",
	"«9223372036854775808»":             "64 bits",
	"«(mvector-ref v)»":                 "write `(mvector-ref vector index)`",
	"(«module» m (define x 1))":         "modules are not supported",
}

var unmark = strings.NewReplacer("«", "", "»", "")

func TestAMistakeIsOneErrorThatSparesTheNextItem(t *testing.T) {
	const next = "(define after 1)\n"
	for marked, message := range mistakes {
		items := readAll(unmark.Replace(marked) + "\n" + next)
		want := syntax.Span{Start: strings.Index(marked, "«"), End: strings.Index(marked, "»") - len("«")}
		if errors := items[0].Errors; len(errors) != 1 || errors[0].Span != want || !strings.Contains(errors[0].Message, message) {
			t.Errorf("%s has the errors %v, want one at %v that says %q", marked, errors, want, message)
		}
		if last := items[len(items)-1]; len(items) != 2 || last.Text != next || last.Errors != nil {
			t.Errorf("%s gives %d items, and the last is %q", marked, len(items), last.Text)
		}
	}
}

func TestALimitIsOneErrorInOneItem(t *testing.T) {
	nest := func(open string, depth int) string {
		return strings.Repeat(open, depth) + "1" + strings.Repeat(")", depth)
	}
	for name, c := range map[string]struct{ text, message string }{
		"at the limit":  {nest("(f ", syntax.MaxNesting), ""},
		"calls":         {nest("(f ", syntax.MaxNesting+1), syntax.TooDeep},
		"open brackets": {strings.Repeat("(", 200_000), syntax.TooDeep},
		"operands":      {"(and " + strings.Repeat("x ", 20_000) + ")", syntax.TooDeep},
		"steps":         {"(begin " + strings.Repeat("1 ", 200_000) + ")", tooLong},
		"nested steps":  {nest("(begin "+strings.Repeat("1 ", 1000), 200), tooLong},
	} {
		items := readAll(c.text + "\n(define after 1)")
		var got []string
		for _, item := range items {
			for _, e := range item.Errors {
				got = append(got, e.Message)
			}
		}
		if len(items) != 2 || strings.Join(got, "\n") != c.message {
			t.Errorf("%s: %d items with the errors %q, want 2 with %q", name, len(items), got, c.message)
		}
	}
}

func TestAnotherItemMayShadowAKeyword(t *testing.T) {
	item := ReadItem("(box 1 2)")
	shadowed := item.ReadingWhere(func(name string) bool { return name == "box" })
	if _, isCall := shadowed.Decl.(*syntax.Term).Expr.(*syntax.Apply); !isCall || shadowed.Errors != nil || len(item.Errors) != 1 {
		t.Errorf("as a form it has the errors %v; shadowed, it has %v and is a call: %v", item.Errors, shadowed.Errors, isCall)
	}
}

func TestOnlyAnOpenItemIsIncomplete(t *testing.T) {
	for text, want := range map[string]bool{"(f (g 1)": true, "#| note": true, "(f 1)": false, "(f 1))": false, "(if)": false} {
		if got := ReadItem(text).Incomplete; got != want {
			t.Errorf("%q is incomplete: %v", text, got)
		}
	}
}
