package elaborate

import (
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
)

// LinkRunnable makes the program of a whole file, without the items that have static errors or need one that has.
func LinkRunnable(file *checker.File) *Program {
	if whole, err := Link(file); err == nil {
		return whole
	}
	items := everything(file, map[*checker.File]bool{}, nil)
	users := map[*syntax.Item][]*syntax.Item{}
	var broken []*syntax.Item
	for _, item := range items {
		for _, need := range item.Needs() {
			users[need.Syntax] = append(users[need.Syntax], item.Syntax)
		}
		if len(problemsIn([]checker.Item{item}, false)) > 0 {
			broken = append(broken, item.Syntax)
		}
	}
	isBroken := map[*syntax.Item]bool{}
	for ; len(broken) > 0; broken = broken[1:] {
		if !isBroken[broken[0]] {
			isBroken[broken[0]], broken = true, append(broken, users[broken[0]]...)
		}
	}
	items = slices.DeleteFunc(items, func(item checker.Item) bool {
		return isBroken[item.Syntax] || item.IsTerm() && item.File != file
	})
	if rest, err := Link(file, items...); err == nil {
		return rest
	}
	return &Program{Program: &core.Program{}}
}
