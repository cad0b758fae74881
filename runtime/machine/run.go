package machine

import (
	"math"
	"math/bits"

	"seam/runtime/bytecode"
	"seam/runtime/value"
)

// run executes instructions from pc until the outermost call returns or fails.
//
// Each case is the usual path of its operation, and ends in continue. It calls nothing that is not inlined,
// which lets the compiler keep pc and f in processor registers. Whatever else an operation may have to do
// (allocate, fill a cache, grow the stack, fail) is left to its handler, by a break before anything changes.
//
//nolint:cyclop,funlen,gocognit,gocyclo,maintidx // one switch is what makes the dispatch fast
func (m *Machine) run(pc *instr, f frame) {
	// This load also brings the dispatch into one 32-byte block of code, which is worth a tenth of the time.
	rt := m.rt
	for {
		switch pc.op {
		case opMoveMove:
			*f.at(pc.a), pc = *f.at(pc.b), pc.next()
			fallthrough
		case bytecode.Move:
			*f.at(pc.a), pc = *f.at(pc.b), pc.next()
			continue
		case bytecode.Const:
			*f.at(pc.a), pc = pc.k, pc.next()
			continue
		case opCapturedCaptured:
			*f.at(pc.a), pc = *f.function().at(pc.b), pc.next()
			fallthrough
		case bytecode.Captured:
			*f.at(pc.a), pc = *f.function().at(pc.b), pc.next()
			continue

		case opMulAdd:
			x, y := f.at(pc.b).Int(), f.at(pc.c).Int()
			if !productFits(x, y) {
				break
			}
			*f.at(pc.a), pc = value.Int(x*y), pc.next()
			fallthrough
		case bytecode.IntAdd:
			if x, y := f.at(pc.b).Int(), f.at(pc.c).Int(); sumFits(x, y) {
				*f.at(pc.a), pc = value.Int(x+y), pc.next()
				continue
			}
		case bytecode.IntAddK:
			if x, k := f.at(pc.b).Int(), pc.k.Int(); x+k > x {
				*f.at(pc.a), pc = value.Int(x+k), pc.next()
				continue
			}
		case bytecode.IntSubK:
			if x, k := f.at(pc.b).Int(), pc.k.Int(); x-k < x {
				*f.at(pc.a), pc = value.Int(x-k), pc.next()
				continue
			}
		case bytecode.IntSub:
			x, y := f.at(pc.b).Int(), f.at(pc.c).Int()
			if difference := x - y; (x^y)&(x^difference) >= 0 {
				*f.at(pc.a), pc = value.Int(difference), pc.next()
				continue
			}
		case bytecode.IntMul:
			if x, y := f.at(pc.b).Int(), f.at(pc.c).Int(); productFits(x, y) {
				*f.at(pc.a), pc = value.Int(x*y), pc.next()
				continue
			}
		case bytecode.IntMulK:
			if x, y := f.at(pc.b).Int(), pc.k.Int(); productFits(x, y) {
				*f.at(pc.a), pc = value.Int(x*y), pc.next()
				continue
			}
		case bytecode.IntDiv:
			if y := f.at(pc.c).Int(); y > 0 {
				*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()/y), pc.next()
				continue
			}
		case bytecode.IntDivK:
			if y := pc.k.Int(); y > 0 {
				*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()/y), pc.next()
				continue
			}
		case bytecode.IntMod:
			if y := f.at(pc.c).Int(); y > 0 {
				*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()%y), pc.next()
				continue
			}
		case bytecode.IntModK:
			if y := pc.k.Int(); y > 0 {
				*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()%y), pc.next()
				continue
			}
		case bytecode.IntAnd:
			*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()&f.at(pc.c).Int()), pc.next()
			continue
		case bytecode.IntOr:
			*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()|f.at(pc.c).Int()), pc.next()
			continue
		case bytecode.IntXor:
			*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()^f.at(pc.c).Int()), pc.next()
			continue
		case bytecode.IntShl:
			if count := f.at(pc.c).Int(); count >= 0 {
				*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()<<count), pc.next()
				continue
			}
		case bytecode.IntShr:
			if count := f.at(pc.c).Int(); count >= 0 {
				*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()>>count), pc.next()
				continue
			}

		case bytecode.IntToFloat:
			*f.at(pc.a), pc = value.Float(float64(f.at(pc.b).Int())), pc.next()
			continue
		case opFloatMulAdd:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)*f.float(pc.c)), pc.next()
			fallthrough
		case bytecode.FloatAdd:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)+f.float(pc.c)), pc.next()
			continue
		case bytecode.FloatAddK:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)+pc.k.LoadFloat()), pc.next()
			continue
		case opFloatMulSub:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)*f.float(pc.c)), pc.next()
			fallthrough
		case bytecode.FloatSub:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)-f.float(pc.c)), pc.next()
			continue
		case bytecode.FloatKSub:
			*f.at(pc.a), pc = value.Float(pc.k.LoadFloat()-f.float(pc.b)), pc.next()
			continue
		case opFloatMulMul:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)*f.float(pc.c)), pc.next()
			fallthrough
		case bytecode.FloatMul:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)*f.float(pc.c)), pc.next()
			continue
		case bytecode.FloatMulK:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)*pc.k.LoadFloat()), pc.next()
			continue
		case bytecode.FloatDiv:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)/f.float(pc.c)), pc.next()
			continue
		case bytecode.FloatDivK:
			*f.at(pc.a), pc = value.Float(f.float(pc.b)/pc.k.LoadFloat()), pc.next()
			continue
		case bytecode.FloatKDiv:
			*f.at(pc.a), pc = value.Float(pc.k.LoadFloat()/f.float(pc.b)), pc.next()
			continue
		case bytecode.FloatNeg:
			*f.at(pc.a), pc = value.Float(-f.float(pc.b)), pc.next()
			continue
		case bytecode.FloatSqrt:
			*f.at(pc.a), pc = value.Float(math.Sqrt(f.float(pc.b))), pc.next()
			continue

		case bytecode.Pair:
			if head, tail := *f.at(pc.b), *f.at(pc.c); rt.Cells.HasRoom(head, tail) {
				*f.at(pc.a), pc = rt.Cells.Next(head, tail), pc.next()
				continue
			}
		case opSamePartPart:
			if (*f.at(pc.a) == pc.k) == pc.when {
				pc = pc.to
				continue
			}
			pc = pc.next()
			fallthrough
		case opPartPart:
			*f.at(pc.a), pc = f.at(pc.b).Part(int(pc.c)), pc.next()
			fallthrough
		case bytecode.Part:
			*f.at(pc.a), pc = f.at(pc.b).Part(int(pc.c)), pc.next()
			continue
		case bytecode.Field:
			if record := *f.at(pc.b); record.Layout() == pc.layout {
				*f.at(pc.a), pc = record.Part(int(pc.c)), pc.next()
				continue
			}
		case opMulAddGet:
			x, y := f.at(pc.b).Int(), f.at(pc.c).Int()
			if !productFits(x, y) {
				break
			}
			*f.at(pc.a), pc = value.Int(x*y), pc.next()
			x, y = f.at(pc.b).Int(), f.at(pc.c).Int()
			if !sumFits(x, y) {
				break
			}
			if *f.at(pc.a), pc = value.Int(x+y), pc.next(); pc.op != bytecode.ArrayGet {
				continue // it has met a guard since
			}
			fallthrough
		case bytecode.ArrayGet:
			if s, i := f.at(pc.b).Store(), f.at(pc.c).Int(); isPlainItem(s, i) {
				*f.at(pc.a), pc = s.Items[i], pc.next()
				continue
			}
		case opFieldRefGet:
			record := *f.at(pc.b)
			if record.Layout() != pc.layout {
				break
			}
			*f.at(pc.a), pc = record.Part(int(pc.c)), pc.next()
			fallthrough
		case bytecode.ArrayGetK, bytecode.RefGet:
			if s, i := f.at(pc.b).Store(), pc.k.Int(); isPlainItem(s, i) {
				*f.at(pc.a), pc = s.Items[i], pc.next()
				continue
			}
		case opConstArraySet:
			*f.at(pc.a), pc = pc.k, pc.next()
			fallthrough
		case bytecode.ArraySet:
			if s, i := f.at(pc.a).Store(), f.at(pc.b).Int(); isPlainItem(s, i) {
				s.Items[i], pc = *f.at(pc.c), pc.next()
				continue
			}
		case bytecode.ArraySetK, bytecode.RefSet:
			if s, i := f.at(pc.a).Store(), pc.k.Int(); isPlainItem(s, i) {
				s.Items[i], pc = *f.at(pc.c), pc.next()
				continue
			}
		case opViewGet:
			if v, i := *f.at(pc.b), pc.index(f, pc.c); v.Is(pc.view.kind) && pc.view.fits(v.Store()) {
				if items := v.Store().Items; uint64(i) < uint64(len(items)) && pc.passes.Has(items[i].Kind()) {
					*f.at(pc.a), pc = items[i], pc.next()
					continue
				}
			}
		case opViewSet:
			if v, i := *f.at(pc.a), pc.index(f, pc.b); v.Is(pc.view.kind) && pc.view.fits(v.Store()) {
				if items := v.Store().Items; uint64(i) < uint64(len(items)) && pc.passes.Has(f.at(pc.c).Kind()) {
					items[i], pc = *f.at(pc.c), pc.next()
					continue
				}
			}
		case bytecode.ArrayLength:
			*f.at(pc.a), pc = value.Int(int64(len(f.at(pc.b).Store().Items))), pc.next()
			continue

		case bytecode.Jump:
			pc = pc.to
			continue
		case bytecode.IfLt:
			pc = pc.branch(f.at(pc.a).Int() < f.at(pc.b).Int())
			continue
		case bytecode.IfLe:
			pc = pc.branch(f.at(pc.a).Int() <= f.at(pc.b).Int())
			continue
		case bytecode.IfEq:
			pc = pc.branch(f.at(pc.a).Int() == f.at(pc.b).Int())
			continue
		case bytecode.IfNe:
			pc = pc.branch(f.at(pc.a).Int() != f.at(pc.b).Int())
			continue
		case bytecode.IfLtK:
			pc = pc.branch(f.at(pc.a).Int() < pc.k.Int())
			continue
		case bytecode.IfLeK:
			pc = pc.branch(f.at(pc.a).Int() <= pc.k.Int())
			continue
		case bytecode.IfGtK:
			pc = pc.branch(f.at(pc.a).Int() > pc.k.Int())
			continue
		case bytecode.IfGeK:
			pc = pc.branch(f.at(pc.a).Int() >= pc.k.Int())
			continue
		case opModIfEq:
			*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()%pc.k.Int()), pc.next()
			fallthrough
		case bytecode.IfEqK:
			pc = pc.branch(f.at(pc.a).Int() == pc.k.Int())
			continue
		case opModIfNe:
			*f.at(pc.a), pc = value.Int(f.at(pc.b).Int()%pc.k.Int()), pc.next()
			fallthrough
		case bytecode.IfNeK:
			pc = pc.branch(f.at(pc.a).Int() != pc.k.Int())
			continue
		case bytecode.IfTrue:
			pc = pc.branch(f.at(pc.a).Bool() == pc.when)
			continue
		case bytecode.IfFloatLt:
			pc = pc.branch((f.float(pc.a) < f.float(pc.b)) == pc.when)
			continue
		case bytecode.IfFloatLe:
			pc = pc.branch((f.float(pc.a) <= f.float(pc.b)) == pc.when)
			continue
		case bytecode.IfFloatEq:
			pc = pc.branch((f.float(pc.a) == f.float(pc.b)) == pc.when)
			continue
		case bytecode.IfFloatLtK:
			pc = pc.branch((f.float(pc.a) < pc.k.LoadFloat()) == pc.when)
			continue
		case bytecode.IfFloatGtK:
			pc = pc.branch((f.float(pc.a) > pc.k.LoadFloat()) == pc.when)
			continue
		case bytecode.IfEqual:
			if x, y := *f.at(pc.a), *f.at(pc.b); isAtom(x) && isAtom(y) {
				pc = pc.branch((x == y) == pc.when)
				continue
			}
		case bytecode.IfEqualK:
			if x := *f.at(pc.a); !x.Is(value.KindFunction) {
				pc = pc.branch((x == pc.k) == pc.when)
				continue
			}
		case bytecode.IfIs:
			if kind := f.at(pc.a).Kind(); pc.decides.Has(kind) {
				pc = pc.branch(pc.passes.Has(kind) == pc.when)
				continue
			}
		case opIfInt:
			pc = pc.branch(f.at(pc.a).IsInt() == pc.when)
			continue
		case bytecode.IfSame:
			pc = pc.branch((*f.at(pc.a) == pc.k) == pc.when)
			continue
		case bytecode.IfTagged:
			v := *f.at(pc.a)
			pc = pc.branch((isTuple(v, int(pc.b)) && v.Part(0) == pc.k) == pc.when)
			continue
		case bytecode.IfTuple:
			pc = pc.branch(isTuple(*f.at(pc.a), int(pc.b)) == pc.when)
			continue
		case opAddNext:
			x, y := f.at(pc.b).Int(), f.at(pc.c).Int()
			if !sumFits(x, y) {
				break
			}
			*f.at(pc.a), pc = value.Int(x+y), pc.next()
			fallthrough
		case bytecode.Next:
			if index := f.at(pc.a); !rt.Interrupted() {
				index.SetInt(index.Int() + 1)
				pc = pc.branch(index.Int() < f.at(pc.b).Int())
				continue
			}

		case bytecode.CastInt:
			if v := *f.at(pc.b); v.IsInt() {
				*f.at(pc.a), pc = v, pc.next()
				continue
			}
		case bytecode.CastFloat:
			if v := *f.at(pc.b); v.IsFloat() {
				*f.at(pc.a), pc = v, pc.next()
				continue
			}
		case bytecode.Cast:
			if v := *f.at(pc.b); pc.passes.Has(v.Kind()) || v.HasMark(pc.mark()) {
				*f.at(pc.a), pc = v, pc.next()
				continue
			}
		case opCastTuple:
			if v := *f.at(pc.b); isTuple(v, int(pc.c)) {
				*f.at(pc.a), pc = v, pc.next()
				continue
			}
		case opCastRecord:
			if v := *f.at(pc.b); v.Is(value.KindRecord) && v.Layout() == pc.layout {
				*f.at(pc.a), pc = v, pc.next()
				continue
			}
		case opCastFunction:
			if v := *f.at(pc.b); v.Is(value.KindFunction) && pc.transitions.keeps(functionOf(v).state) {
				*f.at(pc.a), pc = v, pc.next()
				continue
			}
		case bytecode.CastKind:
			if pc.passes.Has(f.at(pc.a).Kind()) {
				pc = pc.next()
				continue
			}
		case bytecode.Pend:
			if f.pendCached(pc) {
				pc = pc.next()
				continue
			}

		case opSubCall:
			x, k, call := f.at(pc.b).Int(), pc.k.Int(), pc.next()
			if callee := f.shift(call.a); x-k < x && m.stack.fits(callee) && !rt.Interrupted() {
				*f.at(pc.a), *callee.link() = value.Int(x-k), linkTo(call, nil)
				pc, f = call.to, callee
				continue
			}
		case opMoveMoveCall:
			*f.at(pc.a), pc = *f.at(pc.b), pc.next()
			fallthrough
		case opMoveCall:
			*f.at(pc.a), pc = *f.at(pc.b), pc.next()
			fallthrough
		case bytecode.CallKnown:
			if callee := f.shift(pc.a); m.stack.fits(callee) && !rt.Interrupted() {
				*callee.link() = linkTo(pc, nil)
				pc, f = pc.to, callee
				continue
			}
		case opMoveCallUnknown:
			*f.at(pc.a), pc = *f.at(pc.b), pc.next()
			fallthrough
		case bytecode.Call:
			fn, callee := *f.at(pc.b), f.shift(pc.a)
			if c := functionOf(fn); c.state.arity == pc.c && m.stack.fits(callee) && !rt.Interrupted() {
				*callee.self(), *callee.link() = fn, linkTo(pc, nil)
				m.lastCall, pc, f = pc, c.entry, callee
				continue
			}
		case bytecode.TailCall:
			fn := *f.at(pc.b)
			if c := functionOf(fn); c.state.arity == pc.c && !rt.Interrupted() {
				*f.self(), m.lastCall, pc = fn, pc, c.entry
				continue
			}
		case opStepGoto:
			x, y := f.at(pc.b).Int(), f.at(pc.c).Int()
			if !sumFits(x, y) {
				break
			}
			*f.at(pc.a), pc = value.Int(x+y), pc.next()
			fallthrough
		case bytecode.Goto:
			if !rt.Interrupted() {
				pc = pc.to
				continue
			}
		case opAddGoto:
			if x, k := f.at(pc.b).Int(), pc.k.Int(); x+k > x && !rt.Interrupted() {
				*f.at(pc.a), pc = value.Int(x+k), pc.next().to
				continue
			}
		case opSubGoto:
			if x, k := f.at(pc.b).Int(), pc.k.Int(); x-k < x && !rt.Interrupted() {
				*f.at(pc.a), pc = value.Int(x-k), pc.next().to
				continue
			}
		case bytecode.MoveGoto:
			if !rt.Interrupted() {
				*f.at(pc.a), pc = *f.at(pc.b), pc.to
				continue
			}
		case bytecode.PendGoto:
			if !rt.Interrupted() && f.pendCached(pc) {
				pc = pc.to
				continue
			}
		case opConstReturn:
			*f.at(pc.a), pc = pc.k, pc.next()
			fallthrough
		case bytecode.Return:
			l, v := f.link(), *f.at(pc.a)
			if m.stack.inBlock(l) && (l.pending == nil || l.pending.Passes(v) || v.HasMark(l.pending.Mark())) {
				pc, f = f.leave(m.stack.blockCall(l), v)
				continue
			}

		case bytecode.Open:
			if fn := *f.at(pc.b); fn.Is(value.KindFunction) {
				if s := pc.opened(functionOf(fn).state); s != nil {
					callee := f.shift(pc.a)
					*callee.self(), *callee.chain(), pc = fn, s, pc.next()
					continue
				}
			}
		case bytecode.Feed, bytecode.Last, bytecode.TailLast:
			callee, end := f.shift(pc.a), pc.b+pc.c
			s := *callee.chain()
			for i := pc.b; i < end && s != nil; i++ {
				arg := callee.arg(int(i))
				if next := s.after(arg); next != nil {
					s = next
				} else {
					s = s.afterTag(arg)
				}
			}
			if s == nil {
				break
			}
			if s.arity > 0 {
				if pc.Op == bytecode.Feed {
					if s = pc.next().opened(s); s != nil {
						*callee.chain(), pc = s, pc.next().next()
						continue
					}
				}
				break
			}
			fn, first := callee.function(), callee.arg(int(end-callee.function().state.arity))
			if !m.stack.fits(callee) || rt.Interrupted() {
				break
			}
			if pc.Op != bytecode.TailLast {
				*callee.link(), f = linkTo(pc, s.result), callee
			} else if s.result != nil && !f.link().pendKnown(s.result) {
				break
			}
			f.moveArgs(first, fn.state.arity)
			pc = f.start(fn.bare())
			continue
		case opGuard:
			fn := f.function()
			s := fn.state
			for i := 0; s != nil && s.arity > 0; i++ {
				if next := s.after(f.arg(i)); next != nil {
					s = next
				} else {
					s = s.afterTag(f.arg(i))
				}
			}
			if s != nil && (s.result == nil || f.link().pendKnown(s.result)) {
				pc = f.start(functionOf(*fn.slot(0)))
				continue
			}
		case opPartial:
			partial := f.function()
			callee := functionOf(*partial.slot(0))
			held := int(callee.state.arity - partial.state.arity)
			for i := int(partial.state.arity) - 1; i >= 0; i-- {
				*f.arg(held + i) = *f.arg(i)
			}
			for i := range held {
				*f.arg(i) = *partial.slot(1 + i)
			}
			pc = f.start(callee)
			continue
		case opGate:
			if pc.c > 0 {
				pc.c, pc = pc.c-1, pc.to
				continue
			}
		case opHalt:
			return
		}
		pc, f = pc.handle(m, pc, f)
	}
}

// put sets the instruction's register a, and returns the next instruction.
func (f frame) put(pc *instr, v value.Value) *instr {
	*f.at(pc.a) = v
	return pc.next()
}

func (f frame) float(o offset) float64 { return f.at(o).LoadFloat() }

func sumFits(x, y int64) bool { return ((x+y)^x)&((x+y)^y) >= 0 }

func productFits(x, y int64) bool {
	if uint64(x|y) < 1<<31 {
		return true
	}
	high, low := bits.Mul64(uint64(x), uint64(y))
	return int64(high)-(x>>63)&y-(y>>63)&x == int64(low)>>63
}

// isAtom reports whether == compares v as the language does.
func isAtom(v value.Value) bool { return !v.IsFloat() && v.Kind() <= value.KindTag }

func isTuple(v value.Value, size int) bool { return v.Len() == size && v.Is(value.KindTuple) }
