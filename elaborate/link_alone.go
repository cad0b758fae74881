package elaborate

import (
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/typing"
)

// LinkAlone makes a program of one item, in which the names that it uses have types but no definitions. The
// program is for analysis, and cannot run. The error is a StaticErrors.
func LinkAlone(item checker.Item) (*Program, error) {
	used := append(slices.DeleteFunc(slices.Clone(item.Needs()), func(need checker.Item) bool { return need == item }), item)
	if problems := problemsIn(used, false); len(problems) > 0 {
		return nil, problems
	}
	l := linker{Program{Program: &core.Program{}, Used: used}, map[*typing.Definition]*core.Global{}}
	l.declare()
	l.Used = []checker.Item{item}
	l.define()
	return &l.Program, nil
}
