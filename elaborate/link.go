// Package elaborate turns checked items into a program of the core language, and shows their casts.
package elaborate

import (
	"cmp"
	"fmt"
	"slices"

	"seam/checker"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/typing"
)

// Program is a linked program with the items that it came from.
type Program struct {
	*core.Program
	// Origins holds the item of each binding.
	Origins []checker.Item
	// Used holds every item that the program depends on, imports and aliases too, in the order of running.
	Used []checker.Item

	globals map[*typing.Definition]*core.Global
}

// Problem is a static error in some file.
type Problem struct {
	File *checker.File
	checker.Diagnostic
}

// StaticErrors is the error for a program that needs items with errors. It lists those, and is not empty.
type StaticErrors []Problem

func (e StaticErrors) Error() string {
	line, _ := e[0].File.Position(e[0].Start)
	return fmt.Sprintf("%s:%d: %s", e[0].File.Path, line+1, e[0].Message)
}

// Link makes the program that runs roots, which are items of file, after only the definitions that they
// need. With no roots it makes the program for the whole file: the definitions of all its imports, and then
// each of its items. Either way only the used part of the standard library is in it. The error is a
// StaticErrors.
func Link(file *checker.File, roots ...checker.Item) (*Program, error) {
	whole := len(roots) == 0
	if whole {
		roots = everything(file, map[*checker.File]bool{}, nil)
	}
	used := needed(roots, file)
	if problems := problemsIn(used, whole); len(problems) > 0 {
		return nil, problems
	}
	if whole {
		used = slices.DeleteFunc(used, func(item checker.Item) bool { return item.IsTerm() && item.File != file })
	}
	return link(used), nil
}

// LinkAll makes one program of some files with all their terms, for analysis. The error is a StaticErrors.
func LinkAll(files []*checker.File) (*Program, error) {
	var roots []checker.Item
	seen := map[*checker.File]bool{}
	for _, file := range files {
		roots = everything(file, seen, roots)
	}
	used := needed(roots, files...)
	if problems := problemsIn(used, true); len(problems) > 0 {
		return nil, problems
	}
	return link(used), nil
}

func link(used []checker.Item) *Program {
	l := linker{Program{Program: &core.Program{}, Used: used, globals: map[*typing.Definition]*core.Global{}}}
	l.declare()
	l.define()
	return &l.Program
}

// everything adds the items of file, and of all that it imports, to items.
func everything(file *checker.File, seen map[*checker.File]bool, items []checker.Item) []checker.Item {
	if file == nil || seen[file] {
		return items
	}
	seen[file] = true
	for _, imported := range file.Imports() {
		items = everything(imported.File, seen, items)
	}
	return slices.AppendSeq(items, file.Items())
}

// needed lists roots and all that they need: file by file, each after those that it depends on.
func needed(roots []checker.Item, files ...*checker.File) []checker.Item {
	var items []checker.Item
	seen := map[*syntax.Item]bool{}
	add := func(item checker.Item) {
		if !seen[item.Syntax] {
			seen[item.Syntax], items = true, append(items, item)
		}
	}
	for _, root := range roots {
		add(root)
	}
	order := fileOrder{uses: map[*checker.File][]*checker.File{}, rank: map[*checker.File]int{}}
	for done := 0; done < len(items); {
		item := items[done]
		done++
		for _, need := range item.Needs() {
			order.note(item.File, need.File)
			add(need)
		}
	}
	for _, file := range files {
		order.visit(file)
	}
	slices.SortFunc(items, func(a, b checker.Item) int {
		return cmp.Or(cmp.Compare(order.rank[a.File], order.rank[b.File]), cmp.Compare(a.Index, b.Index))
	})
	return items
}

// fileOrder ranks each file after the standard ones that it uses and the ones that it imports.
type fileOrder struct {
	uses map[*checker.File][]*checker.File
	rank map[*checker.File]int
}

func (o fileOrder) note(user, used *checker.File) {
	if used.Standard && used != user && !slices.Contains(o.uses[user], used) {
		o.uses[user] = append(o.uses[user], used)
	}
}

func (o fileOrder) visit(file *checker.File) {
	if _, ranked := o.rank[file]; ranked || file == nil {
		return
	}
	for _, used := range o.uses[file] {
		o.visit(used)
	}
	for _, imported := range file.Imports() {
		o.visit(imported.File)
	}
	o.rank[file] = len(o.rank)
}

// problemsIn lists the errors of items. That an import has errors counts only when all of it runs.
func problemsIn(items []checker.Item, whole bool) StaticErrors {
	var problems StaticErrors
	for _, item := range items {
		for _, d := range item.Diagnostics() {
			if d.Severity == typing.Error && (whole || d.Code != checker.CodeImportErrors) {
				problems = append(problems, Problem{item.File, d})
			}
		}
	}
	return problems
}

type linker struct{ Program }

// declare makes every global first, since a function may mention a later one.
func (l *linker) declare() {
	for _, item := range l.Used {
		if item.IsTerm() {
			continue
		}
		for i := range item.Result.Definitions {
			d := &item.Result.Definitions[i]
			l.globals[d] = &core.Global{Name: d.Name, Type: d.Type, Slot: len(l.Globals)}
			l.Globals = append(l.Globals, l.globals[d])
		}
	}
}

func (l *linker) define() {
	for _, item := range l.Used {
		for i := range item.Result.Definitions {
			d := &item.Result.Definitions[i]
			pos := core.Pos{Item: item.Syntax, Span: d.Span}
			l.Bindings = append(l.Bindings, core.Binding{
				Global: l.globals[d], Value: l.resolve(item, d.Value), Type: d.Type, Pos: pos, Library: item.File.Standard,
			})
			l.Origins = append(l.Origins, item)
		}
	}
}

// resolve puts a global in the place of each top-level name in code of the item.
func (p *Program) resolve(item checker.Item, code core.Expr) core.Expr {
	var resolve func(core.Expr) core.Expr
	resolve = func(e core.Expr) core.Expr {
		if free, ok := e.(*core.Free); ok {
			return p.global(item, free)
		}
		return core.Rewrite(e, resolve)
	}
	return resolve(code)
}

func (p *Program) global(item checker.Item, free *core.Free) *core.Global {
	d, own := item.Defines(free.Name)
	if !own || !d.Hidden {
		d, _ = item.Value(free.Module, free.Name)
	}
	if free.Unguarded {
		d, _ = d.Item.Defines(typing.UnguardedName(free.Name))
	}
	return p.globals[d.Definition]
}
