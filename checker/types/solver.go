package types

import "sync"

const (
	// questionBudget is a fraction of a second's work.
	questionBudget = 1_500_000
	// maxCached bounds what the solver keeps between questions, and so the types that it keeps alive.
	maxCached = 100_000
)

// solver decides emptiness, to which every question about types comes down.
type solver struct {
	readings map[atom]*set
	sets     map[setKey]*set
	setOps   map[pairOp[set]]*set
	bdds     map[bdd]*bdd
	bddOps   map[pairOp[bdd]]*bdd

	none, any, anyOrAbsent *set
	universal              *Type // what asUniversal reads ? as

	budget     budget
	quantifier quantifier
	assumed    []*emptiness // taken to be empty until the question that they serve is settled
}

// quantifier says for which choices of the variables a set must be empty.
type quantifier uint8

const (
	always quantifier = iota
	// sometimes errs towards empty. It is asked because some sets are empty only if another never is: two stores
	// are apart only if their elements always differ.
	sometimes
)

func (q quantifier) dual() quantifier { return q ^ 1 }

// under asks a question with another quantifier.
func (s *solver) under(q quantifier, question func() bool) bool {
	outer := s.quantifier
	s.quantifier = q
	answer := question()
	s.quantifier = outer
	return answer
}

type emptiness uint8

const (
	undecided emptiness = iota
	empty
	inhabited
)

func newSolver() *solver {
	s := &solver{
		readings: map[atom]*set{}, sets: map[setKey]*set{}, setOps: map[pairOp[set]]*set{},
		bdds: map[bdd]*bdd{}, bddOps: map[pairOp[bdd]]*bdd{},
	}
	s.none, s.any = s.ofBasic(Never.basic), s.ofBasic(Any.basic)
	s.anyOrAbsent = s.ofBasic(Any.basic.combine(opUnion, basic{classes: classAbsent}))
	return s
}

var shared struct {
	sync.Mutex
	solver *solver
}

// ask puts one question to the shared solver.
func ask(question func(*solver) bool) bool {
	shared.Lock()
	defer shared.Unlock()
	s := shared.solver
	if s == nil {
		s = newSolver()
	}
	// A solver that gives up is left with assumptions that nothing has proved, so it is not put back.
	shared.solver = nil
	answer := s.answer(question)
	if len(s.readings)+len(s.setOps)+len(s.bddOps) < maxCached {
		shared.solver = s
	}
	return answer
}

func (s *solver) answer(question func(*solver) bool) bool {
	s.budget, s.assumed = questionBudget, s.assumed[:0]
	return question(s)
}

// isEmpty is coinductive: values are finite, so a set that is empty if it is assumed to be, is empty.
func (s *solver) isEmpty(x *set) bool {
	state := &x.states[s.quantifier]
	if *state != undecided {
		return *state == empty
	}
	s.budget.spend(1)
	mark := len(s.assumed)
	*state, s.assumed = empty, append(s.assumed, state)
	if s.partsAreEmpty(x) {
		return true
	}
	for _, dependent := range s.assumed[mark:] {
		*dependent = undecided
	}
	*state, s.assumed = inhabited, s.assumed[:mark]
	return false
}

func (s *solver) within(a, b *set) bool { return s.isEmpty(s.minus(a, b)) }

// isAlwaysEmpty is for a short cut, which must be right for every choice of the variables.
func (s *solver) isAlwaysEmpty(x *set) bool {
	return s.under(always, func() bool { return s.isEmpty(x) })
}

func (s *solver) partsAreEmpty(x *set) bool {
	switch {
	case x.variable != "" && s.quantifier == sometimes:
		return s.isEmpty(s.intersect(x.inside, x.outside))
	case x.variable != "":
		return s.isEmpty(x.inside) && s.isEmpty(x.outside)
	}
	if x.basic != Never {
		return false
	}
	for i, diagram := range x.diagrams {
		if !s.pathsAreEmpty(diagramClasses[i], diagram, nil, nil) {
			return false
		}
	}
	return true
}

// pathsAreEmpty checks each path to the leaf bddAll. It leaves out every atom that a path does not need:
// the negations that a diagram adds to a union of overlapping records are what makes one exponential.
func (s *solver) pathsAreEmpty(class Class, b *bdd, positive, negative []atom) bool {
	s.budget.spend(1)
	switch b {
	case bddNone:
		return true
	case bddAll:
		return s.clauseIsEmpty(class, positive, negative)
	}
	for _, p := range positive {
		if plainlyDisjoint(p.t, b.atom.t) {
			return s.pathsAreEmpty(class, b.no, positive, negative)
		}
	}
	withAtom, withoutAtom := positive, negative
	if s.combineBDDs(opMinus, b.yes, b.no) != bddNone {
		withAtom = append(positive, b.atom)
	}
	if !s.pathsAreEmpty(class, b.yes, withAtom, negative) {
		return false
	}
	if s.combineBDDs(opMinus, b.no, b.yes) != bddNone {
		withoutAtom = append(negative, b.atom)
	}
	return s.pathsAreEmpty(class, b.no, positive, withoutAtom)
}
