package syntax

import (
	"fmt"
	"strings"
)

// show writes a tree in prefix form, with every grouping explicit. `□` is a *Bad.
func show(node Node) string {
	var parts []string
	Children(node, func(child Node) { parts = append(parts, show(child)) })
	head := headOf(node)
	switch {
	case len(parts) == 0:
		return head
	case head == "" && len(parts) == 1:
		return parts[0]
	}
	return "(" + strings.TrimSpace(head+" "+strings.Join(parts, " ")) + ")"
}

func headOf(node Node) string {
	switch n := node.(type) {
	case nil:
		return "nothing"
	case *Bad:
		return "□"
	case *Literal:
		return showConstant(n.Value)
	case *Name:
		return qualified(n.Module, n.Ident)
	case *NamedType:
		return qualified(n.Module, n.Name)
	case *NamePattern:
		return n.Name
	case *Unary:
		return n.Op.Name
	case *Binary:
		return n.Op.Name
	case *Field:
		return "." + n.Name.Name
	case *Ascribe:
		return strings.TrimSuffix(":@"+n.Label.Name, "@")
	case *Cast:
		head := "cast"
		for _, step := range n.Steps {
			head += "^" + step.Label.Name
		}
		return head
	case *For:
		return map[bool]string{false: "for", true: "fordown"}[n.Down]
	case *Update:
		return "with-" + fieldNames(n.Fields)
	case *RecType:
		return "μ" + n.Var.Name
	case *RangeType:
		return fmt.Sprint(n.Low, "..", n.High)
	case *Import:
		return fmt.Sprintf("import %q %s", n.Path, n.Name.Name)
	case *Alias:
		return n.Name.Name + names(n.Params)
	case *Bind:
		return "bind" + names(n.TypeParams)
	case *Fun:
		return "fun" + names(n.TypeParams)
	case *ForallType:
		return "forall" + names(n.Vars)
	case *LetDecl:
		return map[bool]string{false: "def", true: "defrec"}[n.Rec]
	case *Let:
		return map[bool]string{false: "let", true: "letrec"}[n.Rec]
	case *Record:
		return fieldNames(n.Fields)
	case *RecordPattern:
		return fieldNames(n.Fields)
	case *RecordType:
		return fieldNames(n.Fields)
	case *Term, *Paren, *Param, *Apply:
		return ""
	case *Wildcard:
		return "_"
	case *DynType:
		return "?"
	}
	name := strings.TrimPrefix(fmt.Sprintf("%T", node), "*syntax.")
	return strings.ToLower(strings.TrimSuffix(strings.TrimSuffix(name, "Type"), "Pattern"))
}

func showConstant(value Constant) string {
	switch value := value.(type) {
	case Unit:
		return "()"
	case Nil:
		return "[]"
	case Tag:
		return "#" + string(value)
	case Char, string:
		return fmt.Sprintf("%q", value)
	case float64:
		return fmt.Sprint(value, "f")
	}
	return fmt.Sprint(value)
}

func qualified(module *Ident, name Ident) string {
	if module == nil {
		return name.Name
	}
	return module.Name + "." + name.Name
}

func names(idents []Ident) string {
	if len(idents) == 0 {
		return ""
	}
	var all []string
	for _, ident := range idents {
		all = append(all, ident.Name)
	}
	return "[" + strings.Join(all, ",") + "]"
}

func fieldNames[T Node](fields []FieldOf[T]) string {
	var idents []Ident
	for _, field := range fields {
		idents = append(idents, field.Name)
	}
	return "record" + names(idents)
}
