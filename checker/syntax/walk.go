package syntax

import "slices"

// Inspect calls visit on node and then, if that returns true, inspects each child in source order.
func Inspect(node Node, visit func(Node) bool) {
	var inspect func(Node)
	inspect = func(n Node) {
		if n != nil && visit(n) {
			Children(n, inspect)
		}
	}
	inspect(node)
}

// Path lists the nodes that contain offset, from root inwards. Where two touch, it takes the later.
func Path(root Node, offset int) []Node {
	var path []Node
	for next := root; next != nil && next.Range().Contains(offset); {
		node := next
		path, next = append(path, node), nil
		Children(node, func(child Node) {
			if child.Range().Contains(offset) {
				next = child
			}
		})
	}
	return path
}

// Children calls visit on each part of node, in source order. A part is an Expr, a Pattern, a Type, a
// *Bind, a *Param, an *Arm or an *Alias, and never nil; an Ident is not one.
func Children(node Node, visit func(Node)) {
	switch n := node.(type) {
	case *TypeDecl:
		each(visit, n.Aliases...)
	case *LetDecl:
		each(visit, n.Binds...)
	case *Term:
		visit(n.Expr)
	case *Alias:
		visit(n.Type)
	case *Bind:
		visit(n.Pattern)
		each(visit, n.Params...)
		each[Node](visit, n.Result, n.Value)
	case *Param:
		each[Node](visit, n.Pattern, n.Type)
	case *Arm:
		each[Node](visit, n.Pattern, n.Guard, n.Body)
	case Expr:
		exprChildren(n, visit)
	case Pattern:
		patternChildren(n, visit)
	case Type:
		typeChildren(n, visit)
	}
}

func each[T Node](visit func(Node), nodes ...T) {
	for _, n := range nodes {
		if node := Node(n); node != nil {
			visit(node)
		}
	}
}

func eachField[T Node](visit func(Node), fields []FieldOf[T]) {
	for _, field := range fields {
		visit(field.Value)
	}
}

func exprChildren(e Expr, visit func(Node)) {
	switch e := e.(type) {
	case *Paren:
		visit(e.Expr)
	case *Fun:
		each(visit, e.Params...)
		each[Node](visit, e.Result, e.Body)
	case *Apply:
		visit(e.Fn)
		each(visit, e.Args...)
	case *Instantiate:
		visit(e.Fn)
		each(visit, e.Types...)
	case *Let:
		each(visit, e.Binds...)
		visit(e.Body)
	case *If:
		each(visit, e.Cond, e.Then, e.Else)
	case *Match:
		visit(e.Value)
		each(visit, e.Arms...)
	case *Ascribe:
		each[Node](visit, e.Expr, e.Type)
	case *Is:
		each[Node](visit, e.Expr, e.Type)
	case *Tuple:
		each(visit, e.Items...)
	case *List:
		each(visit, e.Items...)
	case *Record:
		eachField(visit, e.Fields)
	case *Field:
		visit(e.Record)
	case *Index:
		each(visit, e.Array, e.Index, e.Value)
	case *Sequence:
		each(visit, e.Items...)
	case *Unary:
		visit(e.Operand)
	case *Binary:
		each(visit, e.Left, e.Right)
	case *Cast:
		castChildren(e, visit)
	case *For:
		each[Node](visit, e.Index, e.From, e.To, e.Body)
	case *While:
		each(visit, e.Cond, e.Body)
	case *Array:
		each(visit, e.Items...)
	case *Update:
		visit(e.Record)
		eachField(visit, e.Fields)
	default:
		griftChildren(e, visit)
	}
}

func castChildren(e *Cast, visit func(Node)) {
	parts := []Node{e.Expr}
	if e.Source != nil {
		parts = append(parts, e.Source)
	}
	for _, step := range e.Steps {
		parts = append(parts, step.Type)
	}
	slices.SortStableFunc(parts, func(a, b Node) int { return a.Range().Start - b.Range().Start })
	each(visit, parts...)
}

func griftChildren(e Expr, visit func(Node)) {
	switch e := e.(type) {
	case *Project:
		visit(e.Tuple)
	case *Repeat:
		each(visit, e.From, e.To)
		if e.Acc != nil {
			visit(e.Acc)
		}
		visit(e.Body)
	case *Switch:
		visit(e.Value)
		for _, c := range e.Cases {
			visit(c.Body)
		}
		each(visit, e.Else)
	case *Cond:
		for _, c := range e.Clauses {
			each(visit, c.Test, c.Body)
		}
		visit(e.Else)
	case *Builtin:
		each(visit, e.Args...)
	}
}

func patternChildren(p Pattern, visit func(Node)) {
	switch p := p.(type) {
	case *TuplePattern:
		each(visit, p.Items...)
	case *ListPattern:
		each(visit, p.Items...)
	case *RecordPattern:
		eachField(visit, p.Fields)
	case *IsPattern:
		each[Node](visit, p.Pattern, p.Type)
	case *CastPattern:
		each[Node](visit, p.Pattern, p.Cast)
	case *OrPattern:
		each(visit, p.Items...)
	case *AsPattern:
		each(visit, p.Pattern, p.Name)
	}
}

func typeChildren(t Type, visit func(Node)) {
	switch t := t.(type) {
	case *NamedType:
		each(visit, t.Args...)
	case *ArrowType:
		each(visit, t.Params...)
		visit(t.Result)
	case *UnionType:
		each(visit, t.Items...)
	case *IntersectionType:
		each(visit, t.Items...)
	case *NegationType:
		visit(t.Type)
	case *TupleType:
		each(visit, t.Items...)
	case *RecordType:
		eachField(visit, t.Fields)
	case *ForallType:
		visit(t.Body)
	case *RecType:
		visit(t.Body)
	}
}
