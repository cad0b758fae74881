package elaborate

import (
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/typing"
)

// LinkAlone makes a program of one item, in which each name that it uses is bound to an unknown value of its
// type. The program is for analysis, and cannot run. The error is a StaticErrors.
func LinkAlone(item checker.Item) (*Program, error) {
	needs := slices.DeleteFunc(slices.Clone(item.Needs()), func(need checker.Item) bool { return need == item })
	if problems := problemsIn(append(needs, item), false); len(problems) > 0 {
		return nil, problems
	}
	l := linker{Program{Program: &core.Program{}, Used: needs, globals: map[*typing.Definition]*core.Global{}}}
	l.declare()
	for _, global := range l.Globals {
		l.Bindings = append(l.Bindings, core.Binding{Global: global, Value: &core.Native{Result: global.Type}, Type: global.Type})
		l.Origins = append(l.Origins, item)
	}
	l.Used = []checker.Item{item}
	l.declare()
	l.define()
	return &l.Program, nil
}
