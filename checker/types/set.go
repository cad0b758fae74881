package types

// set is a set of values, hash-consed within its solver. It either branches on a type variable, or is a
// leaf: constants, and one decision diagram for each structured kind of value.
type set struct {
	setKey
	states [2]emptiness // by quantifier
}

type setKey struct {
	variable string
	inside   *set // the values that the variable holds
	outside  *set
	basic    *Type // no structured class
	diagrams [len(diagramClasses)]*bdd
}

var diagramClasses = [...]Class{ClassTuple, ClassRecord, ClassFunction, ClassRef, ClassArray}

// class is the kind of value that a constructor describes, or 0 for any other type.
func (t *Type) class() Class {
	switch t.kind {
	case KindTuple:
		return ClassTuple
	case KindRecord:
		return ClassRecord
	case KindArrow, KindForall:
		return ClassFunction
	case KindRef:
		return ClassRef
	case KindArray:
		return ClassArray
	}
	return 0
}

// atom is a constructor type under a reading. Its parts are read only when needed, which is what lets a
// recursive type be a finite set.
type atom struct {
	t       *Type
	reading reading
}

func (a atom) hasVariables() bool { return len(a.t.free) > 0 }

func (a atom) before(b atom) bool {
	return a.t.id < b.t.id || a.t == b.t && a.reading < b.reading
}

// bdd is a reduced, ordered binary decision diagram over atoms.
type bdd struct {
	atom    atom
	yes, no *bdd
}

var bddAll, bddNone = &bdd{}, &bdd{}

func (b *bdd) isLeaf() bool { return b.yes == nil }

type pairOp[T any] struct {
	op   operation
	a, b *T
}

func (s *solver) bddNode(a atom, yes, no *bdd) *bdd {
	if yes == no {
		return yes
	}
	key := bdd{a, yes, no}
	if s.bdds[key] == nil {
		s.bdds[key] = new(key)
	}
	return s.bdds[key]
}

// shortCut is the result of an operation where it needs no work, and otherwise nil.
func shortCut[T any](op operation, a, b, none, all *T) *T {
	switch {
	case op == opMinus && (a == b || a == none || b == all):
		return none
	case op == opMinus && b == none, op != opMinus && a == b:
		return a
	case op == opUnion && (a == all || b == none), op == opIntersect && (a == none || b == all):
		return a
	case op == opUnion && (b == all || a == none), op == opIntersect && (b == none || a == all):
		return b
	}
	return nil
}

func (s *solver) combineBDDs(op operation, a, b *bdd) *bdd {
	if result := shortCut(op, a, b, bddNone, bddAll); result != nil {
		return result
	}
	key := pairOp[bdd]{op, a, b}
	if result := s.bddOps[key]; result != nil {
		return result
	}
	s.budget.spend(1)
	top := a.atom
	if a.isLeaf() || !b.isLeaf() && b.atom.before(top) {
		top = b.atom
	}
	aYes, aNo := a.branches(top)
	bYes, bNo := b.branches(top)
	result := s.bddNode(top, s.combineBDDs(op, aYes, bYes), s.combineBDDs(op, aNo, bNo))
	s.bddOps[key] = result
	return result
}

func (b *bdd) branches(top atom) (yes, no *bdd) {
	if b.atom == top {
		return b.yes, b.no
	}
	return b, b
}

func (s *solver) intern(key setKey) *set {
	if key.variable != "" && key.inside == key.outside {
		return key.inside
	}
	if s.sets[key] == nil {
		s.sets[key] = &set{setKey: key}
	}
	return s.sets[key]
}

func (s *solver) ofBasic(b basic) *set {
	var key setKey
	for i, class := range diagramClasses {
		key.diagrams[i] = bddNone
		if b.classes&class != 0 {
			key.diagrams[i] = bddAll
		}
	}
	b.classes &^= classStructured
	key.basic = ofBasic(b)
	return s.intern(key)
}

func (s *solver) ofAtom(a atom) *set {
	key := s.none.setKey
	for i, class := range diagramClasses {
		if class == a.t.class() {
			key.diagrams[i] = s.bddNode(a, bddAll, bddNone)
		}
	}
	return s.intern(key)
}

func (s *solver) ofVariable(name string) *set {
	return s.intern(setKey{variable: name, inside: s.any, outside: s.none})
}

func (s *solver) union(a, b *set) *set     { return s.combine(opUnion, a, b) }
func (s *solver) intersect(a, b *set) *set { return s.combine(opIntersect, a, b) }
func (s *solver) minus(a, b *set) *set     { return s.combine(opMinus, a, b) }

func (s *solver) combine(op operation, a, b *set) *set {
	if result := shortCut(op, a, b, s.none, s.anyOrAbsent); result != nil {
		return result
	}
	memo := pairOp[set]{op, a, b}
	if result := s.setOps[memo]; result != nil {
		return result
	}
	s.budget.spend(1)
	key := setKey{variable: max(a.variable, b.variable)}
	if key.variable != "" {
		aIn, aOut := a.branches(key.variable)
		bIn, bOut := b.branches(key.variable)
		key.inside, key.outside = s.combine(op, aIn, bIn), s.combine(op, aOut, bOut)
	} else {
		if key.basic = shortCut(op, a.basic, b.basic, Never, nil); key.basic == nil {
			key.basic = ofBasic(a.basic.basic.combine(op, b.basic.basic))
		}
		for i := range key.diagrams {
			key.diagrams[i] = s.combineBDDs(op, a.diagrams[i], b.diagrams[i])
		}
	}
	result := s.intern(key)
	s.setOps[memo] = result
	return result
}

func (x *set) branches(variable string) (inside, outside *set) {
	if x.variable == variable {
		return x.inside, x.outside
	}
	return x, x
}
