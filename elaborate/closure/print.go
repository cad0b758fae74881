package closure

import (
	"strings"

	"seam/checker/core"
	"seam/checker/types"
)

// Print writes the bindings whose position keep accepts, each after its functions. A nil keep accepts all.
func (p *Program) Print(notation types.Notation, keep func(core.Pos) bool) string {
	functions := make([][]*Function, len(p.Bindings))
	for _, f := range p.Functions {
		functions[f.Binding] = append(functions[f.Binding], f)
	}
	var items []string
	for i, b := range p.Bindings {
		if keep != nil && !keep(b.Code.Pos) {
			continue
		}
		printer := &core.Printer{Notation: notation}
		printer.Foreign = func(e core.Expr) string { return e.(*Make).Function.construction(printer) }
		for _, f := range functions[i] {
			items = append(items, printer.Body(f.heading(printer), f.Body))
		}
		if !b.Code.OnlyNames() {
			items = append(items, printer.Binding(b.Global, b.Code.Body))
		}
	}
	return strings.Join(items, "\n")
}

// heading declares the function: what it captures in braces, and then its parameters.
func (f *Function) heading(printer *core.Printer) string {
	words := []string{"code", f.Label, f.environment(printer.Typed)}
	if f.Params[0].Var == nil {
		words[0] = "generic"
	}
	for _, p := range f.Params {
		if p.Var == nil {
			words = append(words, p.Name())
		} else {
			words = append(words, "("+printer.Typed(p.Var)+")")
		}
	}
	words = append(words, "=")
	if f.Loop {
		words = append(words, "// runs as a loop in its caller's frame")
	}
	return strings.Join(words, " ")
}

func (f *Function) construction(printer *core.Printer) string {
	return "⟪" + f.Label + " " + f.environment(printer.Name) + "⟫"
}

func (f *Function) environment(name func(*core.Local) string) string {
	names := f.CaptureNames()
	for i, v := range f.Captured {
		names[i] = name(v)
	}
	return "{" + strings.Join(names, ", ") + "}"
}
