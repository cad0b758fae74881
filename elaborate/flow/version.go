package flow

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"seam/checker/core"
	"seam/checker/types"
)

const (
	// maxVersions bounds the versions that arguments choose between.
	maxVersions = 32
	// maxHistory bounds the calls that tell versions apart, with those in the standard library.
	maxHistory = 12
)

// family is a function as one version of the code around it creates it.
type family struct {
	*function
	variable core.Expr // the *core.Local or *core.Global that names it, if any
	owner    *Version  // of the code around it, if any
	captured map[*core.Local]slot
	// primary is the version that the function has as a value.
	primary *Version
	others  map[versionKey]*Version
	counts  map[*history]int
}

type versionKey struct {
	history *history
	pattern string // of the arguments
}

// history is the latest calls on the way to a version. Equal ones are one pointer, and the empty one is nil.
type history struct {
	call    *core.Call
	library bool
	before  *history
}

// slot is a variable of the code around a function.
type slot struct {
	cell   *cell
	family *family // if the variable is bound to a function
}

// Version is one copy of a function, or the code of a binding. It is right for all that flows into its cells.
type Version struct {
	*family
	history  *history
	typeArgs map[string]*types.Type // of this generic and those around it, where they are always the same
	params   []*cell
	result   cell
	stages   []*node // the function as a value, with each number of arguments given
	// guessed lists the parameters whose arguments fit their guess. A tuple that grows out of it is sent elsewhere.
	guessed []int
	// outside, unless nil, makes this the unknown code that uses a function or a store.
	outside *node

	// A function that gives a Boolean has, for true and for false, what each parameter then holds.
	tells [2][]*cell
	// selects is the part of a parameter that the result always is, if any.
	selects *place

	// What the expressions of the body create.
	inner map[core.Expr]*family
	made  map[core.Expr]*[]*node
	accs  map[core.Expr]*cell
	casts map[core.Expr]*Cast

	note     *Note
	shortcut *Shortcut

	called, stale, active bool
	// worker says that shortcuts send calls here. It has none of its own, so they cannot go round in circles.
	worker bool
}

func (a *Analysis) newFamily(f *function, variable core.Expr, owner *Version) *family {
	fam := &family{function: f, variable: variable, owner: owner}
	if owner == nil {
		fam.primary = a.newVersion(fam, nil, nil)
	} else {
		fam.primary = a.newVersion(fam, owner.history, owner.typeArgs)
	}
	return fam
}

func (a *Analysis) newVersion(fam *family, h *history, typeArgs map[string]*types.Type) *Version {
	v := &Version{family: fam, history: h, typeArgs: typeArgs, params: newCells(len(fam.vars))}
	for given, link := range fam.chain {
		v.stages = append(v.stages, a.newNode(node{kind: kindFunction, code: v, given: given, current: v.instance(ownType(link))}))
	}
	a.versions = append(a.versions, v)
	return v
}

func ownType(link core.Expr) *types.Type {
	if generic, ok := link.(*core.Generic); ok {
		return generic.Type
	}
	return link.(*core.Lambda).Type
}

func (v *Version) value() Value { return v.stages[0].alone }

// instance is t with the type arguments that v is always given.
func (v *Version) instance(t *types.Type) *types.Type {
	if t == nil || len(v.typeArgs) == 0 || closed(t) {
		return t
	}
	return types.Substitute(t, v.typeArgs)
}

func (fam *family) slot() slot { return slot{&cell{value: fam.primary.value()}, fam} }

// versionFor picks the version to call with args, which may be only the first that it takes.
func (w *walker) versionFor(fam *family, args []Value) *Version {
	args = args[:min(len(args), len(fam.vars))]
	byCaller := w.options.Callers > 0
	if slices.ContainsFunc(args, Value.Empty) || !byCaller && !w.hasCasts ||
		!slices.ContainsFunc(fam.vars, Varies) && (!byCaller || isPlain(fam.resultType())) {
		return fam.primary
	}
	var key versionKey
	var pattern []byte
	var guessed []int
	for i, arg := range args {
		if t, known := arg.constant.(*types.Type); known {
			pattern = strconv.AppendInt(pattern, int64(w.intern(typeArgument{t}, node{}).id), 36)
		} else if !byCaller && Varies(fam.vars[i]) {
			class := w.describe(arg, fam.guesses[i])
			if pattern = append(pattern, class...); class == fitsGuess {
				guessed = append(guessed, i)
			}
		}
		if !byCaller && Varies(fam.vars[i]) || fam.vars[i] == nil {
			pattern = append(pattern, ',')
		}
	}
	if key.pattern = string(pattern); byCaller {
		key.history = w.historyFor(fam)
	}
	v := fam.others[key]
	if v == nil {
		if fam.counts[key.history] == maxVersions || w.copies < fam.size {
			return fam.primary
		}
		if fam.others == nil {
			fam.others, fam.counts = map[versionKey]*Version{}, map[*history]int{}
		}
		w.copies -= fam.size
		v = w.newVersion(fam, key.history, fam.typeArgsFor(args))
		fam.others[key], v.guessed = v, guessed
		fam.counts[key.history]++
	}
	return v
}

// typeArgument is the key that gives a type a number.
type typeArgument struct{ *types.Type }

// historyFor adds the current call to the history, unless it only goes round a recursion.
func (w *walker) historyFor(fam *family) *history {
	for v := w.version; v != nil; v = v.owner {
		if v.cycle == fam.cycle {
			return v.history
		}
	}
	return w.recent(&history{w.calling, w.version.library, w.version.history}, w.options.Callers, maxHistory)
}

// recent is the end of h that has no more than so many of the user's calls, and so many in all.
func (a *Analysis) recent(h *history, calls, room int) *history {
	if h == nil || calls == 0 || room == 0 {
		return nil
	}
	if !h.library {
		calls--
	}
	key := history{h.call, h.library, a.recent(h.before, calls, room-1)}
	if a.histories[key] == nil {
		a.histories[key] = new(key)
	}
	return a.histories[key]
}

func (fam *family) typeArgsFor(args []Value) map[string]*types.Type {
	typeArgs, shared := fam.primary.typeArgs, true
	for i, arg := range args {
		generic, isGeneric := fam.chain[i].(*core.Generic)
		if t, known := arg.constant.(*types.Type); isGeneric && known {
			if shared {
				typeArgs, shared = map[string]*types.Type{}, false
				maps.Copy(typeArgs, fam.primary.typeArgs)
			}
			typeArgs[generic.Var] = t
		}
	}
	return typeArgs
}

// resultType is the declared result of f, or nil if it has none that is plain to see.
func (f *function) resultType() *types.Type {
	if t := ownType(f.chain[len(f.chain)-1]); t != nil && t.Kind() == types.KindArrow {
		return t.Parts()[1]
	}
	return nil
}

// Varies reports whether an argument can tell more about a parameter, or nil for a type, than is written.
func Varies(param *core.Local) bool { return param == nil || !isPlain(param.Type) }

func isPlain(t *types.Type) bool { return t != nil && !t.HasDyn() && t.IsFlat() && closed(t) }

const fitsGuess = "guessed"

// describe sorts arguments into the few classes that are worth compiling a version for.
func (a *Analysis) describe(arg Value, guess *types.Type) string {
	if t := arg.Scalar(); t != nil {
		return t.String()
	}
	if n := arg.onlyFunction(); n != nil {
		return fmt.Sprint("function ", n.code.id)
	}
	switch {
	case guess != nil && a.fits(arg, guess):
		return fitsGuess
	case arg.kinds&kindStructured != 0:
		return "unknown"
	case slices.ContainsFunc(arg.nodes, func(n *node) bool { return n.base.static != nil }):
		return "typed"
	}
	return "known"
}

// analyze brings the result of v, and all that its body adds to, up to what is known now.
func (a *Analysis) analyze(v *Version) {
	w := &walker{Analysis: a, version: v}
	if v.outside != nil {
		w.abuse(v.outside)
		return
	}
	v.note, v.shortcut, w.env = nil, nil, make(map[core.Expr]binding, len(v.vars))
	args := make([]Value, len(v.vars))
	for i, param := range v.vars {
		if generic, ok := v.chain[i].(*core.Generic); ok {
			args[i] = w.typeArgument(types.Var(generic.Var))
			continue
		}
		if args[i] = a.narrow(a.read(v.params[i]), v.instance(param.Type)); args[i].Empty() {
			return
		}
		if slices.Contains(v.guessed, i) {
			args[i] = a.ofType(v.guesses[i])
		}
		w.env[param] = binding{value: args[i]}
	}
	a.flow(w.speculate(args), &v.result)
	body := w.walk(v.body)
	v.note = body.note
	a.flow(body.value, &v.result)
	w.publish(body)
}

// Shortcut is a test on entry to a loop, so that it pays for its checks once: arguments that have their likely
// types go to another version.
type Shortcut struct {
	// Tests holds the type to test each parameter for, or nil.
	Tests  []*types.Type
	Worker *Version
}

// speculate gives the current version a Shortcut, if there is something to gain, and returns its result.
func (w *walker) speculate(args []Value) Value {
	v := w.version
	if v.worker || !v.loops || v.variable == nil {
		return Value{}
	}
	var tests []*types.Type
	for i, guess := range v.guesses {
		if guess == nil || !Varies(v.vars[i]) || !w.mayFit(args[i], guess, disjointDepth) || w.fits(args[i], guess) {
			continue
		}
		if tests == nil {
			tests = make([]*types.Type, len(args))
		}
		tests[i], args[i] = guess, w.ofType(guess)
	}
	if tests == nil {
		return Value{}
	}
	worker := w.versionFor(v.family, args)
	if worker == v || worker == v.primary {
		return Value{}
	}
	if v.shortcut = (&Shortcut{tests, worker}); !worker.worker {
		worker.worker = true
		w.schedule(worker)
	}
	return w.apply(worker.value(), args)
}
