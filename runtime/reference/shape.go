package reference

import (
	"slices"

	"seam/checker/types"
	"seam/runtime/value"
)

// constantTypes and classes say, between them, what the types call each kind of value.
var (
	constantTypes = map[value.Kind]*types.Type{
		value.KindInt: types.Int, value.KindFloat: types.Float, value.KindBool: types.Bool, value.KindUnit: types.Unit,
		value.KindNil: types.Nil, value.KindChar: types.Char, value.KindTag: types.AnyTag, value.KindString: types.String,
	}
	classes = map[value.Kind]types.Class{
		value.KindTuple: types.ClassTuple, value.KindRecord: types.ClassRecord,
		value.KindFunction: types.ClassFunction, value.KindRef: types.ClassRef, value.KindArray: types.ClassArray,
	}
)

// portion is what a type says about one kind of value.
type portion struct {
	cases []types.Case // of a kind that is not one of constants
	some  bool         // it holds some value of the kind
	all   bool         // every value of the kind has its shape in it
	// silent says that a cast to it leaves such a value as it is.
	silent bool
}

type portionKey struct {
	t    *types.Type
	kind value.Kind
}

func (in *Interpreter) portion(t *types.Type, kind value.Kind) *portion {
	key := portionKey{t, kind}
	if in.portions[key] != nil {
		return in.portions[key]
	}
	p := &portion{silent: t.IsFlat() && (!in.rules.ud || !t.HasDyn())}
	if whole := constantTypes[kind]; whole != nil {
		p.some, p.all, p.silent = types.Overlap(t, whole), types.Subtype(whole, types.Upper(t)), true
	} else {
		p.cases = slices.DeleteFunc(slices.Clone(types.Outline(t)), func(c types.Case) bool { return !c.Holds(classes[kind]) })
		p.some = len(p.cases) > 0
	}
	hasParts := kind == value.KindTuple || kind == value.KindRecord
	for _, c := range p.cases {
		bare := len(c.Positive) == 0 && (!hasParts || len(c.Negative) == 0)
		p.all = p.all || bare || !hasParts
		p.silent = p.silent || bare && !in.isInjection(c)
	}
	p.silent = p.silent || !p.some
	in.portions[key] = p
	return p
}

// isInjection reports whether a cast to the case is one into ? under UD.
func (in *Interpreter) isInjection(c types.Case) bool { return in.rules.ud && c.Dyn() }

// question asks whether a value's shape is in a type. An exact one also asks it of the types that the value's
// functions and stores have had.
type question struct {
	t     *types.Type
	exact bool
}

// task is a question about the value in a slot, which keeps the answer.
type task struct {
	slot *value.Value
	question
}

// holds reports whether v's shape is in t.
func (in *Interpreter) holds(t *types.Type, v value.Value) bool { return in.ask(question{t: t}, v) }

// ask keeps a list of the parts that it waits for, since values nest deeper than Go's stack should.
func (in *Interpreter) ask(q question, v value.Value) bool {
	if !v.HasParts() {
		return in.holdsWhole(q, v)
	}
	root := v
	for waiting := []task{{&root, q}}; ; {
		now := waiting[len(waiting)-1]
		yes, first := in.attempt(now)
		switch {
		case first != nil:
			waiting = append(waiting, *first)
		case len(waiting) == 1:
			return yes
		default:
			in.memos.remember(now, yes)
			waiting = waiting[:len(waiting)-1]
		}
	}
}

// attempt answers for a tuple or a record, or else names the part that must be answered for first.
func (in *Interpreter) attempt(whole task) (yes bool, first *task) {
	if yes, known := in.atOnce(whole); known {
		return yes, nil
	}
alternatives:
	for _, a := range in.alternatives(whole.t, *whole.slot) {
		for i, t := range a.parts {
			part := task{&whole.slot.Parts()[i], question{t, whole.exact}}
			if yes, known := in.atOnce(part); !known {
				return false, new(part)
			} else if !yes {
				continue alternatives
			}
		}
		for _, t := range a.holes {
			hole := task{whole.slot, question{t: t}}
			if yes, known := in.atOnce(hole); !known {
				return false, new(hole)
			} else if yes {
				continue alternatives
			}
		}
		return true, nil
	}
	return false, nil
}

func (in *Interpreter) atOnce(about task) (yes, known bool) {
	v := *about.slot
	if !v.HasParts() {
		return in.holdsWhole(about.question, v), true
	}
	if p := in.portion(about.t, v.Kind()); p.all || !p.some {
		return p.all, true
	}
	return in.memos.recall(about)
}

// holdsWhole answers for a value that has no parts.
func (in *Interpreter) holdsWhole(q question, v value.Value) bool {
	switch p := in.portion(q.t, v.Kind()); {
	case q.exact && len(p.cases) > 0:
		history := in.guardOf(v).history
		return slices.ContainsFunc(p.cases, func(c types.Case) bool { return hasHadAll(history, c.Positive) }) ||
			slices.ContainsFunc(history, func(had *types.Type) bool { return types.IsBlurred(had, q.t) })
	case p.all || !p.some:
		return p.all
	case v.IsInt():
		return types.Overlap(q.t, types.Singleton(v.Int()))
	case v.Is(value.KindBool):
		return types.Overlap(q.t, types.Singleton(v.Bool()))
	}
	return types.Overlap(q.t, types.Tag(v.Tag()))
}

func hasHadAll(history, wanted []*types.Type) bool {
	for _, t := range wanted {
		if !slices.ContainsFunc(history, func(had *types.Type) bool { return types.Safe(had, t, false) }) {
			return false
		}
	}
	return true
}

type formKey struct {
	t      *types.Type
	size   int
	layout *value.Layout
}

// alternative holds the values whose parts have its types, and that are in none of its holes.
type alternative struct{ parts, holes []*types.Type }

// alternatives are those of t that have v's length or fields.
func (in *Interpreter) alternatives(t *types.Type, v value.Value) []alternative {
	key := formKey{t: t, size: v.Len()}
	if v.Is(value.KindRecord) {
		key.layout = v.Layout()
	}
	if all, known := in.forms[key]; known {
		return all
	}
	var all []alternative
	for _, c := range types.Products(types.Intersect(t, formOf(v))) {
		// More parts than v's are the fields that it lacks.
		if parts := slices.Clone(c.Positive[0].Parts()); len(parts) == v.Len() {
			for i := 0; i < len(parts) && in.isInjection(c); i++ {
				parts[i] = c.PartType(parts[i])
			}
			all = append(all, alternative{parts, c.Negative})
		}
	}
	in.forms[key] = all
	return all
}

// formOf holds every tuple of v's length, or every record that has v's fields.
func formOf(v value.Value) *types.Type {
	if v.Is(value.KindTuple) {
		return types.Tuple(slices.Repeat([]*types.Type{types.Any}, v.Len())...)
	}
	fields := make([]types.Field, v.Len())
	for i, name := range v.Layout().Names() {
		fields[i] = types.Field{Name: name, Type: types.Any}
	}
	return types.Record(fields)
}

// partTargets gives, for each part of v, the union of what the alternatives of t that match v allow there.
func (in *Interpreter) partTargets(t *types.Type, v value.Value) []*types.Type {
	var targets []*types.Type
alternatives:
	for _, a := range in.alternatives(t, v) {
		for i, part := range v.Parts() {
			if !in.holds(a.parts[i], part) {
				continue alternatives
			}
		}
		if slices.ContainsFunc(a.holes, func(hole *types.Type) bool { return in.holds(hole, v) }) {
			continue
		}
		earlier := targets
		targets = slices.Clone(a.parts)
		for i := range earlier {
			targets[i] = types.Union(earlier[i], targets[i])
		}
	}
	return targets
}
