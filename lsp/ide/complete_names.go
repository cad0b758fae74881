package ide

import (
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// values offers what can start an expression, nearest first.
func (c *completer) values() {
	c.locals(typing.LocalValue, typing.Parameter)
	c.globals()
	c.valuesOf(c.file.Prelude())
	for _, b := range c.file.Dialect.Builtins() {
		c.value(b.Name, b.Type, b.Doc)
	}
	c.modules(c.file.ModuleNames())
	for _, word := range c.file.Dialect.Keywords {
		c.offer(word, func() Completion { return Completion{Kind: KeywordName} })
	}
}

func (c *completer) value(name string, t *types.Type, doc string) {
	c.offer(name, func() Completion { return Completion{Detail: printType(c.file, t), Doc: doc, Kind: kindOfValue(t)} })
}

// locals offers the names of some kinds whose scope holds the cursor, innermost first.
func (c *completer) locals(kinds ...typing.SymbolKind) {
	var visible []typing.Symbol
	for _, s := range c.item.Result.Symbols {
		if s.Scope.Start <= c.at && c.at < s.Scope.End && !s.Span.Contains(c.at) && slices.Contains(kinds, s.Kind) {
			visible = append(visible, s)
		}
	}
	slices.SortStableFunc(visible, func(a, b typing.Symbol) int { return a.Scope.Start - b.Scope.Start })
	for _, s := range slices.Backward(visible) {
		if s.Kind == typing.TypeVariable {
			c.offer(s.Name, func() Completion { return Completion{Kind: TypeVariableName} })
		} else {
			c.value(s.Name, s.Type, "")
		}
	}
}

// globals offers the file's definitions that the item sees.
func (c *completer) globals() {
	decl, _ := c.item.Syntax.Decl.(*syntax.LetDecl)
	if decl != nil && (decl.Rec || decl.Adjacent) {
		c.definitionsOf(c.item)
	}
	for i := c.item.Index + 1; isAdjacent(c.item) && i < c.file.ItemCount() && isAdjacent(c.file.Item(i)); i++ {
		c.definitionsOf(c.file.Item(i))
	}
	for i := min(c.item.Index, c.file.ItemCount()) - 1; i >= 0; i-- {
		c.definitionsOf(c.file.Item(i))
	}
}

func isAdjacent(item checker.Item) bool {
	decl, ok := item.Syntax.Decl.(*syntax.LetDecl)
	return ok && decl.Adjacent
}

func (c *completer) definitionsOf(item checker.Item) {
	for _, d := range slices.Backward(item.Result.Definitions) {
		if !d.Hidden {
			c.value(d.Name, d.Type, d.Doc)
		}
	}
}

// members offers what a module holds, in alphabetical order.
func (c *completer) members(module string, offer func(*checker.File)) {
	f, _ := c.file.Module(module)
	offer(f)
	for _, offered := range c.byFit {
		slices.SortFunc(offered, func(a, b Completion) int { return strings.Compare(a.Label, b.Label) })
	}
}

// valuesOf offers the last definition of each name in f, which may be nil.
func (c *completer) valuesOf(f *checker.File) {
	for i := itemCount(f) - 1; i >= 0; i-- {
		c.definitionsOf(f.Item(i))
	}
}

// aliasesOf offers the aliases of f, which may be nil.
func (c *completer) aliasesOf(f *checker.File) {
	for i := range itemCount(f) {
		for alias := range f.Item(i).Aliases() {
			c.offer(alias.Syntax.Name.Name, func() Completion {
				return Completion{Detail: aliasDetail(alias), Doc: alias.Syntax.Doc, Kind: TypeName}
			})
		}
	}
}

func itemCount(f *checker.File) int {
	if f == nil {
		return 0
	}
	return f.ItemCount()
}

func (c *completer) modules(names []string) {
	for _, name := range names {
		c.offer(name, func() Completion {
			module, _ := c.file.Module(name)
			return Completion{Doc: moduleDoc(module), Kind: ModuleName}
		})
	}
}

// types offers what can start a type. Of the standard modules, only Hashtbl declares one.
func (c *completer) types() {
	c.locals(typing.TypeVariable)
	c.aliasesOf(c.file)
	c.aliasesOf(c.file.Prelude())
	for _, name := range c.file.Dialect.TypeNames {
		c.offer(name, func() Completion {
			return Completion{Doc: builtinNamed(typing.BuiltinTypes(), name).Doc, Kind: TypeName}
		})
	}
	for _, imported := range c.file.Imports() {
		c.modules([]string{imported.Name})
	}
	if c.file.Dialect.Modules {
		c.modules([]string{"Hashtbl"})
	}
}

// fields offers the fields that every record in t has. t may be nil.
func (c *completer) fields(t *types.Type) {
	if t == nil {
		return
	}
	// Past the work limit there is simply nothing more to offer.
	_ = types.Bounded(func() {
		for _, name := range commonFields(t) {
			c.offer(name, func() Completion {
				return Completion{Detail: printType(c.file, types.FieldOf(t, name)), Kind: FieldName}
			})
		}
	})
}

func commonFields(t *types.Type) (names []string) {
	counts, records := map[string]int{}, 0
	for _, alternative := range types.Cases(t) {
		if len(alternative.Positive) == 0 || alternative.Positive[0].Kind() != types.KindRecord {
			continue
		}
		records++
		for _, field := range alternative.Positive[0].Fields() {
			if counts[field.Name]++; records == 1 {
				names = append(names, field.Name)
			}
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return counts[name] < records })
}

// patternFields offers the fields of the value that a record pattern at the end of path takes apart.
func (c *completer) patternFields(path []syntax.Node) {
	at := slices.IndexFunc(path, func(n syntax.Node) bool {
		record, ok := n.(*syntax.RecordPattern)
		return ok && slices.ContainsFunc(record.Fields, func(f syntax.FieldOf[syntax.Pattern]) bool { return f.Name.Contains(c.at) })
	})
	if at < 2 {
		return
	}
	switch parent := path[at-1].(type) {
	case *syntax.Bind:
		c.fields(typeOfExpr(c.item, parent.Value))
	case *syntax.Arm:
		c.fields(typeOfExpr(c.item, path[at-2].(*syntax.Match).Value))
	}
}

// tags offers the tags of this item, then of the file and of its imports, except the one being written.
func (c *completer) tags(written *syntax.Literal) {
	offer := func(tag *syntax.Literal) {
		if tag != written {
			c.offer("#"+string(tag.Value.(syntax.Tag)), func() Completion { return Completion{Kind: TagName} })
		}
	}
	inspectTags(c.item.Syntax, offer)
	files := []*checker.File{c.file}
	for _, imported := range c.file.Imports() {
		files = append(files, imported.File)
	}
	for _, f := range files {
		for i := range itemCount(f) {
			if f != c.file || i != c.item.Index {
				inspectTags(f.Item(i).Syntax, offer)
			}
		}
	}
}
