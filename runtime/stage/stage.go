// Package stage prints a program at a stage of compiling.
package stage

import (
	"fmt"
	"strings"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/elaborate"
	"seam/elaborate/closure"
	"seam/elaborate/optimize"
	"seam/runtime"
	"seam/runtime/bytecode"
	"seam/runtime/machine"
	"seam/runtime/value"
)

// Names lists the stages at which Show can print a program, in the order of compiling.
var Names = []string{"casts", "optimized", "closures", "bytecode", "native"}

// Show prints the program that runtime.Run would run, at a stage. It leaves out the standard library unless that
// is asked for, and fails as that does.
func Show(file *checker.File, stage string, options runtime.Options, library bool) (text string, err error) {
	defer runtime.Contain(&err)
	linked, err := options.Link(file)
	if err != nil {
		return "", err
	}
	if stage == "casts" {
		return showCasts(file, linked, options.Term), nil
	}
	standard := map[*syntax.Item]bool{}
	for _, item := range linked.Used {
		standard[item.Syntax] = item.File.Standard
	}
	keep := func(pos core.Pos) bool { return library || !standard[pos.Item] }
	program, notation := options.Prepare(linked.Program), file.Dialect.Notation
	switch stage {
	case "optimized":
		return optimize.Elided(program).Print(notation, keep), nil
	case "closures":
		return closure.Convert(program).Print(notation, keep), nil
	case "bytecode":
		return bytecode.Compile(closure.Convert(program), bytecode.Options{Semantics: options.Semantics}).Disassemble(notation, keep), nil
	case "native":
		return machine.New(program, &value.Runtime{}, options.Semantics).NativeCode(notation, keep), nil
	}
	return "", fmt.Errorf("there is no stage %q", stage)
}

// showCasts gives the whole file, or the items of it that one term needs.
func showCasts(file *checker.File, linked *elaborate.Program, term *checker.Item) string {
	if term == nil {
		return elaborate.ShowCasts(file)
	}
	var text strings.Builder
	for _, item := range linked.Used {
		if item.File == file {
			text.WriteString(strings.TrimSpace(elaborate.ShowItemCasts(item)) + "\n")
		}
	}
	return text.String()
}
