package types

// Safe reports whether a cast from s to t can never be blamed, under UD or else under D.
func Safe(s, t *Type, ud bool) bool {
	if s == t || plainlyWithin(s, t) {
		return true
	}
	// S \ (? -> Bool) counts as empty, but a cast to it lets functions in, and they go on to this one.
	mayHaveSlipped := s.has(hasNegation) && s.HasDyn() && !s.IsFlat()
	return safeAs(0, s, t, ud) && (!mayHaveSlipped || safeAs(asTested, s, t, ud))
}

func safeAs(r reading, s, t *Type, ud bool) bool {
	// UD is D when there is no ?, or when only constants go into it.
	if !ud || !t.HasDyn() && !s.HasDyn() || t == Dyn && isBasic(s) && !s.Holds(classStructured) {
		return within(s, r|asAny, t, r|asAny)
	}
	return newSolver().answer(func(solver *solver) bool {
		solver.universal = universalFor(s, t)
		return solver.within(solver.read(s, r|asUniversal), solver.read(t, r|asUniversal))
	})
}

// universalFor is what UD injects into ?: the values whose functions are ? -> ?, and likewise for stores.
// Tuples of every size make that no finite type, so this lists the sizes, fields and arities that the
// question mentions; one more size stands for all the others.
func universalFor(question ...*Type) *Type {
	members := []*Type{
		ofBasic(Any.basic.combine(opMinus, basic{classes: classStructured})),
		Arrow(Dyn, Dyn), Forall("a", Dyn), Ref(Dyn), Array(Dyn),
	}
	fields := []*Type{Record(nil)}
	longest, seen := 0, map[*Type]bool{}
	var visit func(t *Type)
	visit = func(t *Type) {
		if t = t.Unfold(); seen[t] {
			return
		}
		seen[t] = true
		switch t.kind {
		case KindTuple:
			longest = max(longest, len(t.parts))
			members = append(members, dynTuple(len(t.parts)))
		case KindArrow, KindRef, KindArray:
			members = append(members, Ground(t))
		case KindRecord:
			for _, name := range t.names {
				lacksIt := not(Record([]Field{{name, Any}}))
				fields = append(fields, or(Record([]Field{{name, Dyn}}), lacksIt))
			}
		}
		for _, part := range t.parts {
			visit(part)
		}
	}
	for _, t := range question {
		visit(t)
	}
	return or(append(members, dynTuple(longest+1), and(fields...))...)
}

func dynTuple(size int) *Type { return Tuple(OpenTuple(size).parts...) }

// Ground is the least precise type of the same kind and arity as the function or store type t.
func Ground(t *Type) *Type {
	switch t = t.Unfold(); {
	case t.kind == KindRef || t.kind == KindArray:
		return t.withParts([]*Type{Dyn, Dyn})
	case t.Arity() >= 0:
		return FixedArrow(OpenTuple(t.Arity()).parts, Dyn)
	case IsGeneric(t):
		return Forall("a", Dyn)
	}
	return Arrow(Dyn, Dyn)
}
