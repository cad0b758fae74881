package flow

import (
	"slices"
	"strconv"

	"seam/checker/core"
	"seam/checker/types"
)

// maxVersions bounds the versions that arguments choose between.
const maxVersions = 32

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

// slot is a variable of the code around a function.
type slot struct {
	cell   *cell
	family *family // if the variable is bound to a function
}

// Version is one copy of a function, or the code of a binding. It is right for all that flows into its cells.
type Version struct {
	*family
	history  *history
	typeArgs *typeArgs // of this generic and those around it, where they are always the same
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

func (a *Analysis) newVersion(fam *family, h *history, given *typeArgs) *Version {
	v := &Version{family: fam, history: h, typeArgs: given, params: newCells(len(fam.vars))}
	for i, link := range fam.chain {
		v.stages = append(v.stages, a.newNode(node{kind: kindFunction, code: v, given: i, current: v.instance(ownType(link))}))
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
	return v.typeArgs.instance(t)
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
			w.crowded = true
			return fam.primary
		}
		if fam.others == nil {
			fam.others, fam.counts = map[versionKey]*Version{}, map[*history]int{}
		}
		w.copies -= fam.size
		v = w.newVersion(fam, key.history, w.typeArgsFor(fam, args))
		fam.others[key], v.guessed = v, guessed
		fam.counts[key.history]++
	}
	return v
}

// typeArgument is the key that gives a type a number.
type typeArgument struct{ *types.Type }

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
		return "function " + strconv.Itoa(n.code.id)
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
	w := a.newWalker(v)
	defer w.release()
	if v.outside != nil {
		w.abuse(v.outside)
		return
	}
	v.note, v.shortcut = nil, nil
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
		a.record(param, v.Param(i))
		w.env[param] = binding{value: args[i]}
	}
	a.flow(w.speculate(args), &v.result)
	body := w.walk(v.body)
	v.note = body.note
	a.flow(body.value, &v.result)
	w.publish(body)
}
