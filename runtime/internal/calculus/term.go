package calculus

import "fmt"

// Type is Int, Bool, ? or an arrow.
type Type struct {
	name        string
	dom, result *Type
}

var intType, boolType, dynType = &Type{name: "Int"}, &Type{name: "Bool"}, &Type{name: "?"}

func arrow(dom, result *Type) *Type { return &Type{dom: dom, result: result} }

func (t *Type) isArrow() bool { return t.dom != nil }

func (t *Type) equals(u *Type) bool { return t.String() == u.String() }

func (t *Type) String() string {
	if t.isArrow() {
		return fmt.Sprintf("(%s -> %s)", t.dom, t.result)
	}
	return t.name
}

// Term prints as Seam source in which every cast is an ascription with a label.
type Term interface {
	fmt.Stringer
	eval(run *run, env *env) value
}

type (
	constant struct{ value any }
	variable string
	lambda   struct {
		param variable
		dom   *Type
		body  Term
	}
	application struct{ fn, arg Term }
	cast        struct {
		term           Term
		source, target *Type
		label          string
	}
)

func (t constant) String() string    { return fmt.Sprint(t.value) }
func (t variable) String() string    { return string(t) }
func (t lambda) String() string      { return fmt.Sprintf("(fun (%s : %s) -> %s)", t.param, t.dom, t.body) }
func (t application) String() string { return fmt.Sprintf("(%s %s)", t.fn, t.arg) }
func (t cast) String() string        { return fmt.Sprintf("(%s : %s @%s)", t.term, t.target, t.label) }

// value is a constant or a function, with its one coercion.
type value struct {
	constant any
	function func(value) value
	coercion coercion
}

type env struct {
	name  variable
	value value
	outer *env
}

type run struct {
	Rules
	calls int
}

// stop is what a run panics with, to end with that outcome.
type stop string

const maxCalls = 1000

// Outcome is a constant, "<fun>", "error" or "blame LABEL". It is empty for a term that seems to run for ever.
func (r Rules) Outcome(t Term) (outcome string) {
	defer func() {
		if stopped := recover(); stopped != nil {
			outcome = string(stopped.(stop))
		}
	}()
	if v := t.eval(&run{Rules: r}, nil); v.function == nil {
		return fmt.Sprint(v.constant)
	}
	return "<fun>"
}

func (r *run) coerce(v value, c coercion) value {
	if v.coercion = r.compose(v.coercion, c); v.coercion.fail != "" {
		panic(stop("blame " + v.coercion.fail))
	}
	return v
}

func (t constant) eval(*run, *env) value { return value{constant: t.value} }

func (t variable) eval(_ *run, e *env) value {
	for e.name != t {
		e = e.outer
	}
	return e.value
}

func (t lambda) eval(r *run, e *env) value {
	return value{function: func(arg value) value { return t.body.eval(r, &env{t.param, arg, e}) }}
}

func (t application) eval(r *run, e *env) value {
	f, arg := t.fn.eval(r, e), t.arg.eval(r, e)
	if r.calls++; r.calls > maxCalls {
		panic(stop(""))
	}
	if f.function == nil {
		panic(stop("error"))
	}
	if p := f.coercion.pair; p != nil {
		return r.coerce(f.function(r.coerce(arg, p.c)), p.d)
	}
	return f.function(arg)
}

func (t cast) eval(r *run, e *env) value {
	if r.Erased {
		return t.term.eval(r, e)
	}
	return r.coerce(t.term.eval(r, e), r.cast(t.source, t.target, t.label))
}
