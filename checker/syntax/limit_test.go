package syntax

import (
	"strings"
	"testing"
)

func nest(open, inner, shut string, depth int) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat(shut, depth)
}

func TestLargeItemsAreRead(t *testing.T) {
	for name, text := range map[string]string{
		"sum":         "1" + strings.Repeat(" + 1", 5000),
		"longest sum": "1" + strings.Repeat(" + 1", MaxChain),
		"conses":      strings.Repeat("1 :: ", MaxChain) + "[]",
		"list":        "[" + strings.Repeat("(1, -2), ", 100_000) + "]",
		"sequence":    strings.Repeat("f 1; ", 200_000) + "()",
		"arms":        "match x with" + strings.Repeat("\n| _ is (1 | 2) -> 3", 100_000),
		"union":       "type T = 0" + strings.Repeat(" | (#a, Int)", 100_000),
		"parentheses": nest("(", "1", ")", MaxNesting),
		"lets":        strings.Repeat("let x = 1 in\n", MaxNesting) + "x",
		"else-ifs":    strings.Repeat("if a then b else ", MaxNesting) + "c",
		"tuple types": "type T = " + nest("(Int, ", "Int", ")", MaxNesting),
		"patterns":    "let " + nest("(_, ", "x", ")", MaxNesting) + " = y",
	} {
		if items := ReadAll(text); len(items) != 1 || items[0].Errors != nil {
			t.Errorf("%s: %d items, and the errors %v", name, len(items), items[0].Errors)
		}
	}
}

func TestALimitIsOneErrorInOneItem(t *testing.T) {
	const many = 200_000
	for name, c := range map[string]struct{ text, message string }{
		"open parentheses": {strings.Repeat("(", 1_000_000), TooDeep},
		"one too deep":     {nest("(", "1", ")", MaxNesting+1), TooDeep},
		"lists":            {nest("[", "1", "]", many), TooDeep},
		"records":          {nest("{a = ", "1", "}", many), TooDeep},
		"functions":        {strings.Repeat("λx. ", many) + "x", TooDeep},
		"lets":             {"let y = " + strings.Repeat("let x = ", many), TooDeep},
		"matches":          {strings.Repeat("match ", many), TooDeep},
		"prefixes":         {strings.Repeat("- ", many) + "x", TooDeep},
		"reads":            {"f " + strings.Repeat("!", many) + "x", TooDeep},
		"stores":           {strings.Repeat("a.(0) <- ", many) + "x", TooDeep},
		"arrows":           {"type T = " + strings.Repeat("Int -> ", many) + "Int", TooDeep},
		"negations":        {"x is " + strings.Repeat("~", many) + "Int", TooDeep},
		"foralls":          {"type T = " + strings.Repeat("∀a. ", many) + "a", TooDeep},
		"type arguments":   {"(x : " + nest("List(", "a", ")", many) + ")", TooDeep},
		"patterns":         {"let " + strings.Repeat("(", many), TooDeep},
		"parameters":       {"let f " + strings.Repeat("{a = ", many), TooDeep},
		"sum":              {"1" + strings.Repeat(" + 1", many), tooLong},
		"conses":           {strings.Repeat("1 :: ", many) + "[]", tooLong},
		"cons patterns":    {"let " + strings.Repeat("_ :: ", many) + "x = y", tooLong},
		"arguments":        {"f" + strings.Repeat(" x", many), tooLong},
		"fields":           {"r" + strings.Repeat(".x", many), tooLong},
		"chains of chains": {nest("(", "1", strings.Repeat(" + 1", MaxChain/2)+")", 4), tooLong},
	} {
		items := ReadAll(c.text + "\nlet after = 1\n")
		if len(items) != 2 || items[1].Errors != nil {
			t.Errorf("%s: the next item is not read on its own", name)
		}
		if errors := items[0].Errors; len(errors) != 1 || errors[0].Message != c.message {
			t.Errorf("%s: the errors are %v", name, errors)
		}
		if higherThan(items[0].Decl, 10) {
			t.Errorf("%s: the deep tree is kept", name)
		}
	}
}

func BenchmarkReadAll(b *testing.B) {
	text := strings.Repeat("// Doc.\nlet rec f (n : Int) xs : Int =\n  match xs with\n  | [] -> n\n  | x :: rest -> f (n + x) rest\n", 2000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		ReadAll(text)
	}
}
