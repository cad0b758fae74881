package dap

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/google/go-dap"

	"seam/runtime/debug"
	"seam/runtime/value"
)

const (
	// mostFrames and mostVariables bound one answer to a client that does not ask for a page.
	mostFrames    = 1000
	mostVariables = 1000
)

// handles numbers, from 1, what the client may ask about until the next motion.
type handles struct {
	frames     map[int]debug.Frame
	containers []container
}

// container lists variables: some with names, or else a page of those with indices.
type container struct {
	named   func() []debug.Variable
	indexed *debug.Variable
	skipped int // indices
}

func (h *handles) reference(c container) int {
	h.containers = append(h.containers, c)
	return len(h.containers)
}

// frame finds a frame by its number, which counts from the innermost.
func (a *adapter) frame(id int) (debug.Frame, error) {
	if f, known := a.frames[id]; known {
		return f, nil
	}
	page, _ := a.session.Frames(id-1, 1)
	if id < 1 || len(page) == 0 {
		return debug.Frame{}, fmt.Errorf("there is no frame %d", id)
	}
	if a.frames == nil {
		a.frames = map[int]debug.Frame{}
	}
	a.frames[id] = page[0]
	return page[0], nil
}

func (a *adapter) stackTrace(arguments dap.StackTraceArguments) (any, error) {
	start := max(arguments.StartFrame, 0)
	page, total := a.session.Frames(start, cmp.Or(max(arguments.Levels, 0), mostFrames))
	answer := dap.StackTraceResponseBody{StackFrames: []dap.StackFrame{}, TotalFrames: total}
	for i, f := range page {
		frame := dap.StackFrame{Id: start + i + 1, Name: strings.TrimSpace(f.Name + " " + f.Pending), Source: a.source(f.File)}
		frame.Line, frame.Column = a.position(f.File, f.Start)
		frame.EndLine, frame.EndColumn = a.position(f.File, f.End)
		answer.StackFrames = append(answer.StackFrames, frame)
	}
	return answer, nil
}

func (a *adapter) scopes(arguments dap.ScopesArguments) (any, error) {
	f, err := a.frame(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	scope := func(name, hint string, list func(debug.Frame) []debug.Variable) dap.Scope {
		return dap.Scope{Name: name, PresentationHint: hint, VariablesReference: a.reference(container{named: func() []debug.Variable { return list(f) }})}
	}
	return dap.ScopesResponseBody{Scopes: []dap.Scope{scope("Locals", "locals", a.session.Locals), scope("Definitions", "", a.session.Globals)}}, nil
}

func (a *adapter) variables(arguments dap.VariablesArguments) (any, error) {
	if n := arguments.VariablesReference; n < 1 || n > len(a.containers) {
		return nil, fmt.Errorf("there is no variable with the reference %d", n)
	}
	c, start := a.containers[arguments.VariablesReference-1], max(arguments.Start, 0)
	count := cmp.Or(max(arguments.Count, 0), math.MaxInt)
	var page []debug.Variable
	if c.named != nil && arguments.Filter != "indexed" {
		named := c.named()
		page, start = named[min(start, len(named)):], max(start-len(named), 0)
		page = page[:min(count, len(page))]
	}
	var rest []dap.Variable
	if c.indexed != nil && arguments.Filter != "named" {
		start, count = min(start, c.indexed.Indexed)+c.skipped, count-len(page)
		if arguments.Count <= 0 && c.indexed.Indexed-start > mostVariables {
			count = mostVariables
			more := container{indexed: c.indexed, skipped: start + count}
			rest = []dap.Variable{{Name: "…", Value: fmt.Sprintf("%d more", c.indexed.Indexed-more.skipped), VariablesReference: a.reference(more)}}
		}
		page = append(page, a.session.IndexedChildren(*c.indexed, start, count)...)
	}
	answer := dap.VariablesResponseBody{Variables: []dap.Variable{}}
	for _, v := range page {
		answer.Variables = append(answer.Variables, a.variable(v))
	}
	answer.Variables = append(answer.Variables, rest...)
	return answer, nil
}

func (a *adapter) variable(v debug.Variable) dap.Variable {
	answer := dap.Variable{Name: v.Name, Value: v.Text, Type: v.Type, NamedVariables: v.Named, IndexedVariables: v.Indexed}
	if v.Named+v.Indexed > 0 {
		answer.VariablesReference = a.reference(container{named: func() []debug.Variable { return a.session.NamedChildren(v) }, indexed: &v})
	}
	return answer
}

func (a *adapter) evaluate(r request) (any, error) {
	var arguments dap.EvaluateArguments
	if err := r.decode(&arguments); err != nil {
		return nil, err
	}
	if strings.TrimSpace(arguments.Expression) == "" {
		return nil, errors.New("evaluate needs an expression")
	}
	var frame *debug.Frame
	if arguments.FrameId != 0 {
		f, err := a.frame(arguments.FrameId)
		if err != nil {
			return nil, err
		}
		frame = &f
	}
	length := value.Brief
	if arguments.Context == "repl" || arguments.Context == "clipboard" {
		length = value.Full
	}
	ctx, stop := context.WithCancel(a.ctx)
	a.evaluation = evaluation{r.Seq, stop}
	a.inBackground(evaluating, func() func() {
		defer stop()
		got, printed, err := a.session.Evaluate(ctx, frame, arguments.Expression, length)
		return func() {
			if a.phase = stopped; arguments.Context == "repl" {
				a.conn.print("console", printed)
			}
			v := a.variable(got)
			a.conn.respond(r, dap.EvaluateResponseBody{
				Result: v.Value, Type: v.Type, VariablesReference: v.VariablesReference, NamedVariables: v.NamedVariables, IndexedVariables: v.IndexedVariables,
			}, err)
		}
	})
	return nil, errAnsweredLater
}

// evaluation is the latest request to evaluate.
type evaluation struct {
	request int
	stop    context.CancelFunc
}

func (a *adapter) cancel(arguments dap.CancelArguments) (any, error) {
	if a.phase == evaluating && arguments.RequestId == a.evaluation.request {
		a.evaluation.stop()
	}
	return nil, nil
}
