package flow

import (
	"seam/checker/core"
	"seam/checker/types"
)

// walker analyzes the body of one version, in the order of evaluation.
type walker struct {
	*Analysis
	version *Version
	env     map[core.Expr]binding // by *core.Local or *core.Global
	known   map[*place]Value      // what tests and casts have shown
	trail   []fact                // what was known before each of those
	calling any                   // the *core.Call in progress, or the *core.Site of a cast that instantiates
	// What the casts in progress are in the middle of, which must not go round in circles.
	instantiations int
	refining       []refinement
	// note is that of the expression being walked, if notes are kept.
	note *Note
	// dead says that control does not get this far.
	dead bool
}

// newWalker uses the tables of an earlier one again, which halves what the analysis allocates.
func (a *Analysis) newWalker(v *Version) *walker {
	if len(a.spare) == 0 {
		return &walker{Analysis: a, version: v, env: map[core.Expr]binding{}, known: map[*place]Value{}}
	}
	w := a.spare[len(a.spare)-1]
	a.spare = a.spare[:len(a.spare)-1]
	*w = walker{Analysis: a, version: v, env: w.env, known: w.known, trail: w.trail[:0]}
	return w
}

func (w *walker) release() {
	const cheapToClear = 64
	if len(w.env)+cap(w.trail) <= cheapToClear {
		clear(w.env)
		clear(w.known)
		w.spare = append(w.spare, w)
	}
}

// binding is what a variable is bound to.
type binding struct {
	value  Value
	family *family
	place  *place // if the variable is another name for one
	tells  *tells
}

// outcome is what is known about an expression.
type outcome struct {
	value Value
	place *place // where the very same value can be had, if anywhere
	tells *tells
	note  *Note
}

// walk analyzes e, and adds its note to the parts of the current one.
func (w *walker) walk(e core.Expr) outcome {
	whole := w.note
	out := w.walkApart(e)
	if whole != nil {
		whole.Parts = append(whole.Parts, out.note)
	}
	return out
}

func (w *walker) walkApart(e core.Expr) outcome {
	if w.dead {
		return outcome{}
	}
	whole, note := w.note, w.newNote(e)
	w.fuel--
	w.depth++
	w.note = note
	out := w.dispatch(e)
	w.note = whole
	w.depth--
	if w.dead = w.dead || out.value.Empty(); w.dead {
		out = outcome{}
	}
	if out.note = note; note != nil {
		note.Value = out.value
	}
	return out
}

func (w *walker) newNote(e core.Expr) *Note {
	if !w.options.Notes {
		return nil
	}
	// Most notes have a few parts, for which this is one allocation and not three.
	if _, isLeaf := e.(*core.Local); isLeaf {
		return &Note{Expr: e}
	}
	roomy := &struct {
		Note
		room [3]*Note
	}{}
	roomy.Expr, roomy.Parts = e, roomy.room[:0]
	return &roomy.Note
}

func (w *walker) dispatch(e core.Expr) outcome {
	switch e := e.(type) {
	case *core.Const:
		return outcome{value: w.ofConstant(e.Value)}
	case *core.TypeArg:
		return outcome{value: w.typeArgument(e.Type)}
	case *core.Local, *core.Global:
		return w.variable(e)
	case *core.Lambda, *core.Generic:
		fam := w.family(e, nil)
		w.capture(fam)
		w.note.names(fam.primary)
		return outcome{value: fam.primary.value()}
	case *core.Let:
		return w.let(e)
	case *core.LetRec:
		return w.define(e.Vars, e.Values, e.Body)
	case *core.If:
		return w.conditional(e)
	case *core.Is:
		return w.test(e)
	case *core.Repeat:
		return w.repeat(e)
	case *core.Call:
		return w.call(e)
	case *core.Cast:
		return w.castAt(e, w.walk(e.Value), w.note)
	case *core.Project:
		return w.selection(w.walk(e.Tuple), selector{index: e.Index, size: e.Size})
	case *core.Field:
		return w.selection(w.walk(e.Record), selector{name: e.Name})
	case *core.Prim:
		return w.prim(e)
	}
	return outcome{value: w.data(e)}
}

func (w *walker) typeArgument(t *types.Type) Value {
	if t = w.instance(t); closed(t) {
		return Value{kinds: kindType, constant: t}
	}
	return Value{kinds: kindType}
}

func (w *walker) instance(t *types.Type) *types.Type { return w.version.instance(t) }

// lookup is what a variable is bound to, before anything that has been learned about it.
func (w *walker) lookup(variable core.Expr) binding {
	if known, ok := w.env[variable]; ok {
		return known
	}
	var outer slot
	switch variable := variable.(type) {
	case *core.Local:
		outer = w.version.captured[variable]
	case *core.Global:
		if outer = w.globals[variable]; outer.family == nil {
			return binding{value: w.narrow(w.read(outer.cell), variable.Type)}
		}
	}
	if outer.family != nil {
		return binding{value: outer.family.primary.value(), family: outer.family}
	}
	return binding{value: w.read(outer.cell)}
}

func (w *walker) variable(e core.Expr) outcome {
	bound := w.lookup(e)
	if bound.family != nil {
		w.note.names(bound.family.primary)
		return outcome{value: bound.value}
	}
	return w.recall(e, bound)
}

// recall adds what has been learned about a variable to its binding.
func (w *walker) recall(variable core.Expr, bound binding) outcome {
	out := outcome{value: bound.value, place: bound.place, tells: bound.tells}
	if out.place == nil {
		out.place = w.placeOf(variable)
	}
	if known, ok := w.known[out.place]; ok {
		if out.value = known; bound.place != nil {
			out.value = w.narrow(known, w.instance(variable.(*core.Local).Type))
		}
	}
	return out
}

func (w *walker) let(e *core.Let) outcome {
	if e.Var != nil && w.functions[e.Value] != nil {
		return w.define([]*core.Local{e.Var}, []core.Expr{e.Value}, e.Body)
	}
	first := w.walk(e.Value)
	if e.Var != nil {
		w.record(e.Var, first.value)
		w.env[e.Var] = binding{value: w.narrow(first.value, w.instance(e.Var.Type)), place: first.place, tells: first.tells}
	}
	return w.walk(e.Body)
}

// define binds vars to functions in body.
func (w *walker) define(vars []*core.Local, functions []core.Expr, body core.Expr) outcome {
	for i, v := range vars {
		fam := w.family(functions[i], v)
		w.env[v] = binding{value: fam.primary.value(), family: fam}
		if w.record(v, fam.primary.value()); w.note != nil {
			w.note.Parts = append(w.note.Parts, &Note{Expr: functions[i], Value: fam.primary.value(), Version: fam.primary})
		}
	}
	for _, v := range vars {
		w.capture(w.env[v].family)
	}
	return w.walk(body)
}

// remember returns what the table has for e, which it makes the first time.
func remember[T any](table *map[core.Expr]*T, e core.Expr, create func() *T) *T {
	found := (*table)[e]
	if found == nil {
		if *table == nil {
			*table = map[core.Expr]*T{}
		}
		found = create()
		(*table)[e] = found
	}
	return found
}

func (w *walker) family(function, variable core.Expr) *family {
	return remember(&w.version.inner, function, func() *family {
		fam := w.newFamily(w.functions[function], variable, w.version)
		w.record(function, fam.primary.value())
		return fam
	})
}

// capture passes what is known here about its free variables to a function.
func (w *walker) capture(fam *family) {
	w.fuel -= len(fam.free)
	if fam.captured == nil && len(fam.free) > 0 {
		fam.captured = make(map[*core.Local]slot, len(fam.free))
	}
	for _, v := range fam.free {
		bound := w.lookup(v)
		if bound.family != nil {
			fam.captured[v] = slot{family: bound.family}
			continue
		}
		if fam.captured[v].cell == nil {
			fam.captured[v] = slot{cell: &cell{}}
		}
		w.flow(w.recall(v, bound).value, fam.captured[v].cell)
	}
}

func (w *walker) repeat(e *core.Repeat) outcome {
	w.walk(e.From)
	w.walk(e.To)
	acc := remember(&w.version.accs, e, func() *cell { return &cell{} })
	w.flow(w.walk(e.Init).value, acc)
	w.env[e.Index], w.env[e.Acc] = binding{value: Value{kinds: kindInt}}, binding{value: w.read(acc)}
	body, _ := w.branch(e.Body, nil)
	w.flow(body.value, acc)
	w.record(e.Acc, acc.value)
	return outcome{value: w.read(acc)}
}
