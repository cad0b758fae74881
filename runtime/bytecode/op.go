package bytecode

// Op is an operation. In the effects below, A, B and C stand for the registers that those operands name,
// k for the constant in Data, and "goto C" for a jump to the instruction with index C.
type Op uint8

// The operations.
const (
	Move     Op = iota // A = B
	Const              // A = k, which may also be a closed type or a closed function
	Global             // A = the *core.Global in Data
	Captured           // A = value number B of the running closure
	Close              // A = the Template in Data with the types in List for its variables

	IntAdd     // A = B + C
	IntAddK    // A = B + k, with k > 0
	IntSub     // A = B - C
	IntSubK    // A = B - k, with k > 0
	IntMul     // A = B * C
	IntMulK    // A = B * k
	IntDiv     // A = B / C
	IntDivK    // A = B / k, with k > 0
	IntMod     // A = B mod C
	IntModK    // A = B mod k, with k > 0
	IntAnd     // A = B and C, bit by bit
	IntOr      // A = B or C, bit by bit
	IntXor     // A = B xor C, bit by bit
	IntShl     // A = B shifted left by C
	IntShr     // A = B shifted right by C
	IntToFloat // A = B as a float
	FloatAdd   // A = B + C
	FloatAddK  // A = B + k
	FloatSub   // A = B - C
	FloatKSub  // A = k - B
	FloatMul   // A = B * C
	FloatMulK  // A = B * k
	FloatDiv   // A = B / C
	FloatDivK  // A = B / k
	FloatKDiv  // A = k / B
	FloatNeg   // A = -B
	FloatSqrt  // A = the square root of B

	Pair   // A = (B, C)
	Tuple  // A = the tuple of List
	List   // A = the list of List
	Record // A = the record of List, with the names in Data
	Part   // A = part number C of the tuple B
	Field  // A = the field of B that Data names

	// A read or a write with a Site goes through that cast of the store, whose guard is not built.
	RefNew      // A = a reference of the element type and the value in List
	RefGet      // A = !B
	RefSet      // A := C
	ArrayNew    // A = an array of the element type, the length and the value in List
	ArrayGet    // A = B.(C)
	ArrayGetK   // A = B.(k)
	ArraySet    // A.(B) <- C
	ArraySetK   // A.(k) <- C
	ArrayLength // A = the length of B

	Native  // A = the *core.Native in Data applied to the C registers from B on
	Closure // A = a closure of the *Code in Data that captures List
	Capture // value number C of the closure A = B, to tie a recursive knot

	Jump       // goto C
	IfLt       // if A < B goto C, on integers, as are the next nine
	IfLe       // if A <= B goto C
	IfEq       // if A = B goto C
	IfNe       // if A <> B goto C
	IfLtK      // if A < k goto C
	IfLeK      // if A <= k goto C
	IfGtK      // if A > k goto C
	IfGeK      // if A >= k goto C
	IfEqK      // if A = k goto C
	IfNeK      // if A <> k goto C
	IfTrue     // if A = When goto C
	IfFloatLt  // if (A < B) = When goto C
	IfFloatLe  // if (A <= B) = When goto C
	IfFloatEq  // if (A = B) = When goto C
	IfFloatLtK // if (A < k) = When goto C
	IfFloatGtK // if (A > k) = When goto C
	IfEqual    // if (A = B) = When goto C, on any two values
	IfEqualK   // if (A = k) = When goto C, where k is neither a float nor a string
	IfIs       // if (A passes the *core.Is in Data) = When goto C
	IfIsOpen   // the same, with the closed type in B
	IfSame     // if (A is k) = When goto C, which unlike IfEqualK does not fail on a function
	IfTagged   // if (A is a tuple of B parts whose first is k) = When goto C
	IfTuple    // if (A is a tuple of B parts) = When goto C
	Next       // A = A + 1; if A < B poll and goto C

	Cast      // A = B cast by Site
	CastInt   // the same, where the target is Int
	CastFloat // the same, where the target is Float
	CastOpen  // the same, with the closed target in C
	CastKind  // fail as Site does unless A has the kind of its target, which is a store
	Conform   // A = C cast by the probe Site to the element type of the monotonic store B
	Pend      // merge Site into the frame's pending cast
	PendOpen  // the same, with the closed target in A

	// A call's frame starts at A, which gets the result. Its arguments are already in place.
	CallKnown // call the *Code in Data, whose closure is in A unless it is closed
	Call      // apply the function B to C arguments
	Goto      // poll and goto C: a tail call of known code, or a loop
	MoveGoto  // A = B; poll and goto C
	PendGoto  // as Pend; poll and goto C: a cast tail call of known code
	TailCall  // apply the function B to C arguments in this very frame
	Return    // return A through the pending cast, if there is one

	// A chain applies an unknown function to one group of arguments after another, with casts between
	// them. The frame at A collects arguments until the function's code wants to run, so neither the
	// partial applications nor the guards on them are built.
	Open     // start a chain with the function B, cast by Site if there is one
	Feed     // give C more arguments, after the first B; if nothing runs, do the next Open's cast and skip it
	Last     // give the last C arguments, after the first B; A = the result
	TailLast // the same, as a tail call

	Fail // fail with the message in Data, and the value in List if there is one
	Note // report the Event in Data, about the values in List

	// OpCount is the number of operations. The machine numbers its own from here.
	OpCount
)

// The roles of an operand.
const (
	unused  = '-'
	read    = 'r'
	written = 'w'
	updated = 'u' // read and written
	frame   = 'f' // the first register of a call's frame
	number  = 'n'
	target  = 'j'
)

// opInfo gives the name of each operation and the roles of its operands A, B and C.
var opInfo = [...]struct{ name, roles string }{
	Move: {"move", "wr-"}, Const: {"const", "w--"}, Global: {"global", "w--"},
	Captured: {"captured", "wn-"}, Close: {"close", "w--"},

	IntAdd: {"add", "wrr"}, IntAddK: {"add.k", "wr-"}, IntSub: {"sub", "wrr"}, IntSubK: {"sub.k", "wr-"},
	IntMul: {"mul", "wrr"}, IntMulK: {"mul.k", "wr-"}, IntDiv: {"div", "wrr"}, IntDivK: {"div.k", "wr-"},
	IntMod: {"mod", "wrr"}, IntModK: {"mod.k", "wr-"}, IntAnd: {"and", "wrr"}, IntOr: {"or", "wrr"},
	IntXor: {"xor", "wrr"}, IntShl: {"shl", "wrr"}, IntShr: {"shr", "wrr"}, IntToFloat: {"float", "wr-"},
	FloatAdd: {"fadd", "wrr"}, FloatAddK: {"fadd.k", "wr-"}, FloatSub: {"fsub", "wrr"},
	FloatKSub: {"k.fsub", "wr-"}, FloatMul: {"fmul", "wrr"}, FloatMulK: {"fmul.k", "wr-"},
	FloatDiv: {"fdiv", "wrr"}, FloatDivK: {"fdiv.k", "wr-"}, FloatKDiv: {"k.fdiv", "wr-"},
	FloatNeg: {"fneg", "wr-"}, FloatSqrt: {"fsqrt", "wr-"},

	Pair: {"pair", "wrr"}, Tuple: {"tuple", "w--"}, List: {"list", "w--"}, Record: {"record", "w--"},
	Part: {"part", "wrn"}, Field: {"field", "wr-"},
	RefNew: {"ref.new", "w--"}, RefGet: {"ref.get", "wr-"}, RefSet: {"ref.set", "r-r"},
	ArrayNew: {"array.new", "w--"}, ArrayGet: {"array.get", "wrr"}, ArrayGetK: {"array.get.k", "wr-"},
	ArraySet: {"array.set", "rrr"}, ArraySetK: {"array.set.k", "r-r"}, ArrayLength: {"array.length", "wr-"},
	Native: {"native", "wrn"}, Closure: {"closure", "w--"}, Capture: {"capture", "rrn"},

	Jump: {"jump", "--j"}, IfLt: {"if.lt", "rrj"}, IfLe: {"if.le", "rrj"}, IfEq: {"if.eq", "rrj"},
	IfNe: {"if.ne", "rrj"}, IfLtK: {"if.lt.k", "r-j"}, IfLeK: {"if.le.k", "r-j"}, IfGtK: {"if.gt.k", "r-j"},
	IfGeK: {"if.ge.k", "r-j"}, IfEqK: {"if.eq.k", "r-j"}, IfNeK: {"if.ne.k", "r-j"}, IfTrue: {"if", "r-j"},
	IfFloatLt: {"if.flt", "rrj"}, IfFloatLe: {"if.fle", "rrj"}, IfFloatEq: {"if.feq", "rrj"},
	IfFloatLtK: {"if.flt.k", "r-j"}, IfFloatGtK: {"if.fgt.k", "r-j"},
	IfEqual: {"if.equal", "rrj"}, IfEqualK: {"if.equal.k", "r-j"},
	IfIs: {"if.is", "r-j"}, IfIsOpen: {"if.is.open", "rrj"}, IfSame: {"if.same", "r-j"}, IfTagged: {"if.tagged", "rnj"}, IfTuple: {"if.tuple", "rnj"},
	Next: {"next", "urj"},

	Cast: {"cast", "wr-"}, CastInt: {"cast.int", "wr-"}, CastFloat: {"cast.float", "wr-"},
	CastOpen: {"cast.open", "wrr"}, CastKind: {"cast.kind", "r--"}, Conform: {"conform", "wrr"},
	Pend: {"pend", "---"}, PendOpen: {"pend.open", "r--"},

	CallKnown: {"call.known", "f--"}, Call: {"call", "frn"}, Goto: {"goto", "--j"},
	MoveGoto: {"move.goto", "wrj"}, PendGoto: {"pend.goto", "--j"}, TailCall: {"tail.call", "-rn"},
	Return: {"return", "r--"},
	Open:   {"open", "fr-"}, Feed: {"feed", "fnn"}, Last: {"last", "fnn"}, TailLast: {"tail.last", "fnn"},

	Fail: {"fail", "---"}, Note: {"note", "---"},
}

func (op Op) String() string { return opInfo[op].name }

// IsRegister reports whether operand i (0 for A, 1 for B, 2 for C) names a register.
func (op Op) IsRegister(i int) bool {
	role := opInfo[op].roles[i]
	return role == read || role == written || role == updated || role == frame
}

// Jumps reports whether operand C is the index of an instruction.
func (op Op) Jumps() bool { return opInfo[op].roles[2] == target }

// Calls reports whether the operation may make a frame, which returns to the next instruction.
func (op Op) Calls() bool { return op == CallKnown || op == Call || op == Feed || op == Last }

// Stops reports whether control never reaches the next instruction.
func (op Op) Stops() bool {
	switch op {
	case Jump, Goto, MoveGoto, PendGoto, TailCall, TailLast, Return, Fail:
		return true
	}
	return false
}

// hasSense reports whether the jump depends on When.
func (op Op) hasSense() bool { return IfTrue <= op && op <= IfTuple }
