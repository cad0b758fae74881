package bytecode

import (
	"slices"

	"seam/checker/core"
	"seam/elaborate/closure"
)

// store returns the register of a store, and the cast on it that the access is left to make, if any. With
// early, the cast fails here if it is going to.
func (c *compiler) store(e core.Expr, early bool) (int, *core.Site) {
	cast, ok := e.(*core.Cast)
	if !ok || c.free(cast.Site) || isOpen(cast.Site.Target) || c.refines {
		return c.operand(e), nil
	}
	register := c.operand(cast.Value)
	c.at(cast.Site.Pos)
	c.noteCast(Casting, cast.Site, register)
	if early {
		c.emit(Instr{Op: CastKind, A: register, Site: cast.Site})
	}
	return register, cast.Site
}

// makesMonotonic reports whether p has one of Grift's monotonic forms that make a store.
func makesMonotonic(p *closure.Program) (found bool) {
	var visit func(core.Expr)
	visit = func(e core.Expr) {
		native, ok := e.(*core.Native)
		found = found || ok && native.Name == "monotonic"
		core.Children(e, visit)
	}
	for _, f := range p.Functions {
		visit(f.Body)
	}
	for _, b := range p.Bindings {
		visit(b.Code.Body)
	}
	return found
}

// accessed is store for the first argument of a read or a write.
func (c *compiler) accessed(e *core.Prim) (int, *core.Site) {
	return c.store(e.Args[0], slices.ContainsFunc(e.Args[1:], c.observable))
}

func (c *compiler) read(e *core.Prim) Instr {
	in := Instr{Op: RefGet}
	if in.B, in.Site = c.accessed(e); e.Op == core.ArrayGet {
		if in.Op, in.Data = ArrayGetK, c.constantOf(e.Args[1]); in.Data == nil {
			in.Op, in.C = ArrayGet, c.operand(e.Args[1])
		}
	}
	return in
}

func (c *compiler) write(e *core.Prim, dest int) {
	in := Instr{Op: RefSet}
	if in.A, in.Site = c.accessed(e); e.Op == core.ArraySet {
		if in.Op, in.Data = ArraySetK, c.constantOf(e.Args[1]); in.Data == nil {
			in.Op, in.B = ArraySet, c.operand(e.Args[1])
		}
	}
	in.C = c.operand(e.Args[len(e.Args)-1])
	c.at(e.Pos)
	if e.Probe != nil {
		c.noteCast(Casting, e.Probe, in.C)
		conform := Instr{Op: Conform, A: c.allocate(), B: in.A, C: in.C, Site: e.Probe}
		in.C = conform.A
		c.emit(conform)
	}
	c.effect(in, dest)
}
