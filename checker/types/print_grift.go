package types

func (p *printer) grift(t *Type) {
	if p.isFull() {
		return
	}
	switch t.kind {
	case KindDyn, KindInvalid:
		p.write("Dyn")
	case KindArrow:
		params, result := t.Signature()
		p.write("(")
		for _, param := range params {
			p.grift(param)
			p.write(" ")
		}
		p.griftForm("->", "", result)
	case KindTuple:
		ending := ""
		if t.IsOpen() {
			ending = " ..."
		}
		p.griftForm("(Tuple", ending, t.parts...)
	case KindRef, KindArray:
		name := map[Kind]string{KindRef: "Ref", KindArray: "Vect"}[t.kind]
		if t.IsMonotonic() {
			name = "M" + name
		}
		p.griftForm("("+name, "", t.parts[0])
	case KindRec:
		p.griftForm("(Rec "+t.name, "", t.parts[0])
	default:
		if t == Unit {
			p.write("Unit")
			return
		}
		p.seam(t, levelAtom)
	}
}

func (p *printer) griftForm(head, ending string, parts ...*Type) {
	if p.write(head); len(parts) > 0 {
		p.write(" ")
	}
	p.list(len(parts), " ", func(i int) { p.grift(parts[i]) })
	p.write(ending, ")")
}
