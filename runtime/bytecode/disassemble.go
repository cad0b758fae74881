package bytecode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"seam/checker/core"
	"seam/checker/types"
)

// Disassemble lists the code of the bindings whose position keep accepts, each after its functions.
// A nil keep accepts all.
func (p *Program) Disassemble(notation types.Notation, keep func(core.Pos) bool) string {
	return p.List(keep, func(code *Code) string {
		var b strings.Builder
		for i := range code.Instrs {
			b.WriteString(code.Line(i, notation))
		}
		return b.String()
	})
}

// List is Disassemble with any text under the heading of each function.
func (p *Program) List(keep func(core.Pos) bool, body func(*Code) string) string {
	codes := slices.Concat(p.Functions, p.Bindings)
	slices.SortStableFunc(codes, func(a, b *Code) int { return a.Binding - b.Binding })
	var listings []string
	for _, code := range codes {
		if !code.OnlyNames() && (keep == nil || keep(p.Bindings[code.Binding].Pos)) {
			listings = append(listings, code.heading()+body(code))
		}
	}
	return strings.Join(listings, "\n")
}

func (code *Code) heading() string {
	var b strings.Builder
	b.WriteString(code.Label)
	for i, p := range code.Params {
		fmt.Fprintf(&b, " r%d=%s", FirstArg+i, p.Name())
	}
	fmt.Fprintf(&b, "  (%d registers", code.Registers)
	if !code.Closed() {
		fmt.Fprintf(&b, "; captures %s", strings.Join(code.CaptureNames(), ", "))
	}
	return b.String() + ")\n"
}

// Line lists one instruction.
func (code *Code) Line(index int, notation types.Notation) string {
	in := code.Instrs[index]
	line := fmt.Sprintf("%5d  %-13s %s", index, in.mnemonic(), strings.Join(in.operands(notation), " "))
	return strings.TrimRight(line, " ") + "\n"
}

func (in Instr) mnemonic() string {
	if in.Op.hasSense() && !in.When {
		return "unless" + strings.TrimPrefix(in.Op.String(), "if")
	}
	return in.Op.String()
}

func (in Instr) operands(notation types.Notation) []string {
	var words []string
	for i, n := range [...]int{in.A, in.B, in.C} {
		if in.Op.IsRegister(i) {
			words = append(words, "r"+strconv.Itoa(n))
		} else if opInfo[in.Op].roles[i] == number {
			words = append(words, strconv.Itoa(n))
		}
	}
	if name, ok := in.Data.(string); ok && in.Op == Field {
		words = append(words, name)
	} else if in.Data != nil {
		words = append(words, describe(in.Data, notation))
	}
	if in.Site != nil {
		words = append(words, in.Site.Print(notation))
	}
	if len(in.List) > 0 {
		registers := make([]string, len(in.List))
		for i, n := range in.List {
			registers[i] = "r" + strconv.Itoa(n)
		}
		words = append(words, "("+strings.Join(registers, " ")+")")
	}
	if in.Callee != nil {
		words = append(words, "-> "+in.Callee.Label)
	} else if in.Op.Jumps() {
		words = append(words, "-> "+strconv.Itoa(in.C))
	}
	return words
}

func describe(data any, notation types.Notation) string {
	switch data := data.(type) {
	case *core.Global:
		return data.Name
	case *core.Native:
		return data.Name
	case *Code:
		return data.Label
	case *core.Is:
		return notation.Print(data.Type)
	case *types.Type:
		return "[" + notation.Print(data) + "]"
	case Template:
		return "[" + notation.Print(data.Type) + "] for " + strings.Join(data.Vars, ", ")
	case []string:
		return "{" + strings.Join(data, ", ") + "}"
	}
	return core.PrintConstantIn(notation, data)
}
