package debug

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"seam/checker"
	"seam/runtime/record"
)

// Breakpoint is a line, a cast or a function at which to stop.
type Breakpoint struct {
	ID int
	checker.Location
	OnCast, OnFunction bool
	// Condition, unless empty, is an expression that has to be true.
	Condition string

	points   []int
	hitsMeet func(hits int64) bool // nil for every hit

	// Only the goroutine of the run uses these. since is the first step that counts, once the run has seen it.
	hits, since int64
}

// dependsOnRun reports whether reaching the breakpoint is not enough to stop.
func (b *Breakpoint) dependsOnRun() bool { return b.Condition != "" || b.hitsMeet != nil }

// OnLine is a breakpoint on a line, from 0, or on the next line of its item that runs, or else on the statement that
// it continues.
func (p *Program) OnLine(file *checker.File, number int) (*Breakpoint, error) {
	var first, around *place
	start := file.Offset(number, 0)
	item, inItem := file.ItemOnLine(number)
	for i := range p.places {
		at := &p.places[i]
		near := at.line.number == number || at.line.number > number && (!inItem || at.Pos.Item == item.Syntax)
		if at.File == file && at.leads && near && (first == nil || at.Start < first.Start) {
			first = at
		}
		if at.File == file && at.isStatement() && at.Start < start && start < at.End && (around == nil || at.Start > around.Start) {
			around = at
		}
	}
	if first = cmp.Or(first, around); first == nil {
		return nil, errors.New("no code runs here")
	}
	return p.breakpoint(func(at *place) bool { return at.line == first.line && at.leads }), nil
}

// OnCast is a breakpoint on the innermost cast around an offset, or else on one that ends there. It is nil if no
// cast starts on that line and does either.
func (p *Program) OnCast(file *checker.File, offset int) *Breakpoint {
	number, _ := file.Position(offset)
	chosen, found := castAt(p.castsIn(file, number, number), offset)
	if !found {
		return nil
	}
	b := p.breakpoint(func(at *place) bool { return at.Kind == record.Cast && at.File == file && at.Range == chosen })
	b.OnCast = true
	return b
}

func castAt(casts []checker.Range, offset int) (chosen checker.Range, found bool) {
	for _, r := range casts {
		if r.Start > offset {
			break
		}
		inside := r.End > offset && (chosen.End == offset || r.End-r.Start < chosen.End-chosen.Start)
		if offset <= r.End && (!found || inside) {
			chosen, found = r, true
		}
	}
	return chosen, found
}

// CastOffsets gives, for each cast that starts on some lines, the first offset at which OnCast finds it.
func (p *Program) CastOffsets(file *checker.File, firstLine, lastLine int) (offsets []int) {
	casts := p.castsIn(file, firstLine, lastLine)
	seen := map[checker.Range]bool{}
	var edges []int
	for _, r := range casts {
		edges = append(edges, r.Start, r.End)
	}
	slices.Sort(edges)
	for _, edge := range edges {
		line, _ := file.Position(edge)
		start, _ := slices.BinarySearchFunc(casts, file.Offset(line, 0), func(r checker.Range, at int) int { return cmp.Compare(r.Start, at) })
		if r, found := castAt(casts[start:], edge); found && !seen[r] {
			seen[r], offsets = true, append(offsets, edge)
		}
	}
	return offsets
}

// castsIn lists the casts that start on some lines, in source order.
func (p *Program) castsIn(file *checker.File, firstLine, lastLine int) (casts []checker.Range) {
	for _, at := range p.places {
		if at.Kind == record.Cast && at.File == file && firstLine <= at.line.number && at.line.number <= lastLine {
			casts = append(casts, at.Range)
		}
	}
	slices.SortFunc(casts, func(a, b checker.Range) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	return slices.Compact(casts)
}

// OnFunction is a breakpoint on each function of a name, which may have its module before it.
func (p *Program) OnFunction(name string) (*Breakpoint, error) {
	var module *checker.File
	if qualifier, rest, qualified := strings.Cut(name, "."); qualified && p.File.Dialect.Modules {
		if module, _ = p.File.Module(qualifier); module == nil || module.Standard {
			return nil, fmt.Errorf("the program imports no file as %s, and the standard library is stepped over", qualifier)
		}
		name = rest
	}
	b := p.breakpoint(func(at *place) bool {
		return at.Kind == record.Entry && at.Function == name && name != "" && (module == nil || at.File == module)
	})
	if len(b.points) == 0 {
		return nil, fmt.Errorf("the program has no function named %s", name)
	}
	b.OnFunction = true
	return b, nil
}

func (p *Program) breakpoint(holds func(*place) bool) *Breakpoint {
	b := &Breakpoint{}
	for i := range p.places {
		if at := &p.places[i]; holds(at) {
			if b.points = append(b.points, i); b.File == nil || at.File == b.File && at.Start < b.Start {
				b.Location = at.Location
			}
		}
	}
	return b
}

// SetHitCount reads a count such as "3", ">= 3" or "% 3". A bare number is that hit alone.
func (b *Breakpoint) SetHitCount(text string) error {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	wrong := fmt.Errorf("%q is not a hit count: write a number, with one of == >= > <= < %% before it if need be", text)
	match := regexp.MustCompile(`^\s*(==?|[<>]=?|%|)\s*(\d+)\s*$`).FindStringSubmatch(text)
	if match == nil {
		return wrong
	}
	n, err := strconv.ParseInt(match[2], 10, 64)
	if err != nil || n == 0 && match[1] == "%" {
		return wrong
	}
	b.hitsMeet = func(hits int64) bool {
		switch relation := match[1]; {
		case relation == "%":
			return hits%n == 0
		case hits < n:
			return strings.HasPrefix(relation, "<")
		case hits > n:
			return strings.HasPrefix(relation, ">")
		default:
			return relation != "<" && relation != ">"
		}
	}
	return nil
}

// Filters says what else stops a run.
type Filters struct {
	Blame, Error bool
	Cast         bool // every cast that can be blamed
}

// traps is all that can stop a run. It is replaced as a whole, so that a request can change it while the run goes on.
type traps struct {
	Filters
	all     []*Breakpoint
	atPoint [][]*Breakpoint
}

// SetTraps replaces the breakpoints and the filters. Any goroutine may call it.
func (s *Session) SetTraps(breakpoints []*Breakpoint, filters Filters) {
	t := &traps{filters, breakpoints, make([][]*Breakpoint, len(s.places))}
	for _, b := range breakpoints {
		for _, point := range b.points {
			t.atPoint[point] = append(t.atPoint[point], b)
		}
	}
	s.traps.Store(t)
}
