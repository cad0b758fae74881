package core

// PosOf is where e stands in the source. A variable and a `let` have no place.
func PosOf(e Expr) Pos {
	if pos := posField(e); pos != nil {
		return *pos
	}
	return Pos{}
}

// Place gives e, which the checker has just made, a place unless it has one.
func Place(e Expr, at Pos) Expr {
	pos := posField(e)
	if pos == nil || pos.Item != nil {
		return e
	}
	if constant, ok := e.(*Const); ok { // which may be shared
		return &Const{constant.Value, at}
	}
	*pos = at
	return e
}

func posField(e Expr) *Pos {
	switch e := e.(type) {
	case *Const:
		return &e.Pos
	case *Lambda:
		return &e.Pos
	case *Generic:
		return &e.Pos
	case *Call:
		return &e.Pos
	case *If:
		return &e.Pos
	case *Is:
		return &e.Pos
	case *Prim:
		return &e.Pos
	case *Native:
		return &e.Pos
	case *Tuple:
		return &e.Pos
	case *List:
		return &e.Pos
	case *Record:
		return &e.Pos
	case *Project:
		return &e.Pos
	case *Field:
		return &e.Pos
	case *Repeat:
		return &e.Pos
	case *Fail:
		return &e.Pos
	case *Cast:
		return &e.Site.Pos
	}
	return nil
}

// Walk calls visit on e and on every expression within it, outermost first.
func Walk(e Expr, visit func(Expr)) {
	var walk func(Expr)
	walk = func(e Expr) {
		visit(e)
		Children(e, walk)
	}
	walk(e)
}
