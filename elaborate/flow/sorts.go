package flow

import (
	"fmt"
	"slices"

	"seam/checker/core"
	"seam/checker/syntax"
)

var sortNames = []struct {
	kinds
	name string
}{
	{kindInt, "integers"}, {kindFloat, "floats"}, {kindBool, "Booleans"}, {kindChar, "characters"}, {kindString, "strings"},
	{kindUnit, "()"}, {kindNil, "[]"}, {kindTag, "tags"}, {kindTuple, "tuples"}, {kindRecord, "records"},
	{kindFunction, "functions"}, {kindRef, "references"}, {kindArray, "arrays"},
}

// Sorts names what some values are at their outermost, in words for a person. It costs far less than TypeOf.
func Sorts(values ...Value) (sorts []string) {
	v := unionOf(values)
	if n, ok := v.Constant().(int64); ok {
		return []string{fmt.Sprint(n)}
	}
	plain := v.kinds
	for _, n := range v.nodes {
		switch tag, isTag := n.atom.(syntax.Tag); {
		case isTag:
			sorts = append(sorts, "#"+string(tag))
		case n.isPair():
			sorts = append(sorts, "pairs")
		case n.kind == kindTuple:
			sorts = append(sorts, fmt.Sprint("tuples of ", n.size()))
		case n.functionName() != "":
			sorts = append(sorts, "the function "+n.functionName())
		default:
			plain |= n.kind
		}
	}
	var whole []string
	for _, sort := range sortNames {
		if plain&sort.kinds != 0 {
			whole = append(whole, sort.name)
		}
	}
	slices.Sort(sorts)
	return append(whole, slices.Compact(sorts)...)
}

func (n *node) functionName() string {
	if n = n.base; n.code != nil && n.given == 0 {
		switch name := n.code.variable.(type) {
		case *core.Local:
			return name.Name
		case *core.Global:
			return name.Name
		}
	}
	return ""
}
