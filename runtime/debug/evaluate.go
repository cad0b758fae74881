package debug

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
	"seam/runtime"
	"seam/runtime/limit"
	"seam/runtime/record"
	"seam/runtime/result"
	"seam/runtime/value"
)

// evaluationTime is the time limit of one expression.
const evaluationTime = 10 * time.Second

// Evaluate gives the value of an expression in a frame, which may be nil for the end of the file, and what it
// printed. Whatever it writes or reads is undone. The value's text is cut short past length.
func (s *Session) Evaluate(ctx context.Context, f *Frame, text string, length int) (v Variable, printed string, err error) {
	var frame record.Frame
	if text = strings.TrimSpace(text); f != nil {
		frame = f.Frame
	}
	// Only as a variable does a name have the type that the source gives it, with its type variables.
	for _, local := range slices.Backward(frame.Variables()) {
		if local.Name == text && !local.Gone {
			return s.variableWithin(length, text, local.Value, local.Type), "", nil
		}
	}
	c, err := s.current.compile(&frame, text)
	if err != nil {
		return v, "", err
	}
	err = c.run(ctx, &frame, func(got value.Value, output string) { v, printed = s.variableWithin(length, text, got, c.typ), output })
	return v, printed, err
}

type conditionKey struct {
	point int
	text  string
	// instance is what the type variables stand for.
	instance string
}

// holds decides a breakpoint's condition at the current step.
func (r *run) holds(b *Breakpoint) (holds bool, err error) {
	if b.Condition == "" {
		return true, nil
	}
	frames := r.recorder.Frames()
	frame := &frames[len(frames)-1]
	key := conditionKey{point: r.at.Index, text: b.Condition}
	for _, v := range frame.Variables() {
		if v.Type == nil {
			key.instance += fmt.Sprintf("%p", v.Value.Type())
		}
	}
	if r.conditions[key] == nil {
		if r.conditions[key], err = r.compile(frame, b.Condition); err != nil {
			return false, fmt.Errorf("the condition `%s`: %w", b.Condition, err)
		}
	}
	var wrong error
	err = r.conditions[key].run(r.ctx, frame, func(v value.Value, _ string) {
		if holds = v == value.True; !v.Is(value.KindBool) {
			wrong = fmt.Errorf("it gives %s, which is no Boolean", v.Format(r.File.Dialect.Notation, value.Brief))
		}
	})
	if err = cmp.Or(err, wrong); err != nil {
		return false, fmt.Errorf("the condition `%s`: %w", b.Condition, err)
	}
	return holds, nil
}

// compiled is an expression that is ready to run in the frames of one point.
type compiled struct {
	aside     *runtime.Aside
	describer *result.Describer
	typ       *types.Type
	variables []record.Variable // of the frame that it is running in
	used      []int             // among those
}

func (c *compiled) run(ctx context.Context, frame *record.Frame, use func(value.Value, string)) error {
	ctx, clock := limit.WithTime(ctx, evaluationTime)
	defer clock.Stop()
	c.variables = frame.Variables()
	for _, i := range c.used {
		if v := c.variables[i]; v.Gone {
			return fmt.Errorf("`%s` is no longer kept, since this function does not use it", v.Name)
		}
	}
	err := c.aside.Run(ctx, use)
	if err == nil {
		return nil
	}
	var failed result.Result
	if c.describer.Failure(&failed, err); failed.Blame != nil {
		return errors.New(failed.Blame.Message())
	}
	return errors.New(failed.Error)
}

// compile checks the expression as a function of the variables that it mentions, and applies that to them.
func (r *run) compile(frame *record.Frame, text string) (*compiled, error) {
	used, params := parameters(frame.Variables(), text)
	term, snapshot, err := r.checkIn(frame, params, text)
	if err != nil {
		return nil, err
	}
	options := r.options
	options.Term = &term
	linked, err := options.Link(term.File)
	if err != nil {
		return nil, err
	}
	c := &compiled{describer: result.NewDescriber(snapshot, term.File, linked.Used, options.NameOf), typ: term.Result.Definitions[0].Type, used: used}
	program, _ := linked.Beyond(r.linked.Globals, r.held())
	call := &core.Call{Fn: program.Bindings[len(program.Bindings)-1].Value}
	for _, i := range used {
		call.Args, c.typ = append(call.Args, r.recorder.Supply(func() value.Value { return c.variables[i].Value })), c.typ.Parts()[1]
	}
	if len(used) > 0 {
		program.Bindings[len(program.Bindings)-1].Value = call
	}
	c.aside, err = r.runner.NewAside(program)
	return c, err
}

// checkIn checks the expression where the frame's code is, or else at the end of its file, which has the later
// definitions too.
func (r *run) checkIn(frame *record.Frame, params []record.Variable, text string) (term checker.Item, snapshot *checker.Snapshot, err error) {
	file, offsets := r.File, []int{r.File.Len()}
	if frame.At != nil {
		at := r.places[frame.At.Index].Location
		file, offsets = at.File, []int{endOfGroup(at), at.File.Len()}
	}
	// A static type may have no spelling here, or be wider than a test has shown the value to be.
	untyped := slices.Clone(params)
	for i := range untyped {
		untyped[i].Type = types.Dyn
	}
	for _, offset := range offsets {
		for _, params := range [][]record.Variable{params, untyped} {
			if term, snapshot, err = r.check(file, offset, params, text); err == nil {
				return term, snapshot, nil
			}
		}
	}
	return term, nil, err
}

// endOfGroup is the end of the item at a place, or of the functions that are recursive with it.
func endOfGroup(at checker.Location) (end int) {
	adjacent := func(item checker.Item) bool {
		decl, ok := item.Syntax.Decl.(*syntax.LetDecl)
		return ok && decl.Adjacent
	}
	item, _ := at.File.ItemAt(at.Start)
	for adjacent(item) && item.Index+1 < at.File.ItemCount() && adjacent(at.File.Item(item.Index+1)) {
		item = at.File.Item(item.Index + 1)
	}
	return item.Offset + len(item.Syntax.Text)
}

// parameters picks the variables whose names occur in text, and fills in the type variables of their types.
func parameters(variables []record.Variable, text string) (used []int, params []record.Variable) {
	instance := map[string]*types.Type{}
	for i, v := range variables {
		if v.Type == nil {
			instance[v.Name] = v.Value.Type()
		} else if mentions(text, v.Name) {
			v.Type = types.Substitute(v.Type, instance)
			used, params = append(used, i), append(params, v)
		}
	}
	return used, params
}

// mentions reports whether a name occurs in text other than as a part of a longer word.
func mentions(text, name string) bool {
	return regexp.MustCompile(`(^|[^A-Za-z_])` + regexp.QuoteMeta(name) + `($|\W)`).MatchString(text)
}

// check adds a term to a copy of a file, and fails unless that is the function of params.
func (r *run) check(file *checker.File, offset int, params []record.Variable, text string) (checker.Item, *checker.Snapshot, error) {
	dialect := file.Dialect
	function := "\n  " + strings.ReplaceAll(text, "\n", "\n  ") + "\n  "
	var written []string
	for _, param := range params {
		written = append(written, fmt.Sprintf(dialect.Parameter, param.Name, dialect.Notation.Print(param.Type)))
	}
	if len(params) > 0 {
		function = fmt.Sprintf(dialect.Function, strings.Join(written, " "), function)
	}
	inserted := "\n" + fmt.Sprintf(dialect.Group, function) + "\n"
	workspace := r.Snapshot.Fork()
	workspace.Edit(file.Path, offset, offset, inserted)
	snapshot := workspace.Snapshot()
	term, _ := snapshot.File(file.Path).ItemAt(offset + 1)
	for _, d := range term.Diagnostics() {
		if d.Severity == typing.Error {
			return term, nil, errors.New(d.Message)
		}
	}
	if !term.IsTerm() || term.Range(term.Syntax.Span).End != offset+len(inserted)-1 || !takes(term.Result.Definitions[0], params) {
		return term, nil, errors.New("this is not one expression")
	}
	return term, snapshot, nil
}

// takes makes sure that each type was read as it was meant, since the machine trusts it.
func takes(function typing.Definition, params []record.Variable) (same bool) {
	chain, _ := core.Uncurry(function.Value)
	_ = types.Bounded(func() {
		for i, param := range params {
			if i >= len(chain) {
				return
			}
			lambda, ok := chain[i].(*core.Lambda)
			if !ok || !types.Subtype(param.Type, lambda.Param.Type) {
				return
			}
		}
		same = true
	})
	return same
}

// held lists the definitions that have run.
func (r *run) held() map[*typing.Definition]*core.Global {
	held := map[*typing.Definition]*core.Global{}
	for i, binding := range r.linked.Bindings {
		if _, set := r.runner.Machine().Global(binding.Global); set {
			held[r.definitions[i]] = binding.Global
		}
	}
	return held
}
