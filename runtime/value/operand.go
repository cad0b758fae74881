package value

import (
	"fmt"
	"strings"

	"seam/checker/types"
)

// WrongOperand is the error of an operation that gets a value outside the flat type that it needs.
func WrongOperand(operation string, v Value, needed *types.Type) Failure {
	return Wrap(&operandError{operation, v, needed})
}

type operandError struct {
	operation string
	value     Value
	needed    *types.Type
}

func (e *operandError) Error() string { return e.in(types.SeamNotation) }

func (e *operandError) in(notation types.Notation) string {
	return fmt.Sprintf("%s needs %s, but got %s", e.operation, describeNeed(e.needed, notation), e.value.Format(notation, Brief))
}

func describeNeed(t *types.Type, notation types.Notation) string {
	switch t.Kind() {
	case types.KindArrow, types.KindForall:
		if t.Arity() >= 0 {
			return "a function of " + counted(t.Arity(), "argument")
		}
		return "a function"
	case types.KindTuple:
		if t.IsOpen() {
			return "a tuple of at least " + counted(len(t.Parts()), "part")
		}
		return "a tuple of " + counted(len(t.Parts()), "part")
	case types.KindRecord:
		var names []string
		for _, field := range t.Fields() {
			names = append(names, "`"+field.Name+"`")
		}
		return "a record with " + strings.Join(names, " and ")
	case types.KindRef:
		return "a reference"
	case types.KindArray:
		return styles[notation].anArray
	}
	return notation.Print(t)
}

func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
