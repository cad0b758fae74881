package checker

import (
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"

	"seam/checker/buffer"
	"seam/checker/core"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// entry is a checked item. It knows nothing of its place, so versions of a file can share it.
type entry struct {
	piece  *buffer.Piece
	result *typing.Result // nil only while its file is being checked
	uses   []use
	// aliases are those that the item declares, and given the errors that typing.Check cannot see: in
	// how the aliases fit together, or in loading an import.
	aliases map[string]*types.Alias
	given   []typing.Diagnostic
	// named finds a definition in a result that has too many to search.
	named map[string]int
	// probed has the result with each choice of probes that has been asked for.
	probed [core.ProbeUses]atomic.Pointer[typing.Result]
}

const fewDefinitions = 8

// check gives the entry with a fresh result.
func (e *entry) check(at place) *entry {
	env := &recorder{place: at}
	checked := &entry{piece: e.piece, aliases: e.aliases, given: e.given, result: judge(e.piece.Item, env)}
	checked.uses = env.uses
	r := checked.result
	r.Diagnostics = append(r.Diagnostics, e.given...)
	slices.SortStableFunc(r.Diagnostics, func(a, b typing.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	if len(r.Definitions) > fewDefinitions {
		checked.named = make(map[string]int, len(r.Definitions))
		for i, d := range r.Definitions {
			checked.named[d.Name] = i
		}
	}
	return checked
}

func judge(item *syntax.Item, env *recorder) (result *typing.Result) {
	// A fault in the checker must cost one item, not the editor's whole session.
	defer func() {
		if fault := recover(); fault != nil {
			message := fmt.Sprintf("the checker failed on this item, which is a bug in Seam: %v", fault)
			result = &typing.Result{Diagnostics: []typing.Diagnostic{{Span: item.Span, Code: "internal", Message: message}}}
		}
	}()
	switch decl := item.Decl.(type) {
	case nil:
		return &typing.Result{Diagnostics: typing.SyntaxErrors(item.Errors)}
	case *syntax.Import:
		result = &typing.Result{Diagnostics: typing.SyntaxErrors(item.Errors)}
		if name := decl.Name; name.Name != "" {
			result.Symbols = []typing.Symbol{{Span: name.Span, Kind: typing.Module, Name: name.Name, Binder: name.Span}}
		}
		return result
	}
	return typing.Check(item, env, env.file.typingDialect())
}

func (f *File) typingDialect() *typing.Dialect {
	if f.Standard {
		return typing.StandardLibrary
	}
	return f.Dialect.Dialect
}

// definition is the item's last definition of name, or nil if an error left it without one.
func (e *entry) definition(name string) *typing.Definition {
	if i, ok := e.named[name]; ok {
		return &e.result.Definitions[i]
	}
	return lastNamed(e.result.Definitions, name)
}

func lastNamed(definitions []typing.Definition, name string) *typing.Definition {
	for i := len(definitions) - 1; i >= 0; i-- {
		if definitions[i].Name == name {
			return &definitions[i]
		}
	}
	return nil
}

// block holds the entries of one chunk.
type block struct {
	entries []*entry
	// involved holds each name that an entry uses or defines, so that a change to others can pass by.
	involved map[buffer.Key]struct{}
	// usesTest says that an entry uses a name that is bound to a test. Moving a definition may change what that tells.
	usesTest  bool
	diagnosed []int
	errors    int
}

// seal sums up the entries, once all are checked.
func (b *block) seal() {
	b.involved = make(map[buffer.Key]struct{}, 2*len(b.entries))
	for i, e := range b.entries {
		for _, k := range e.piece.Keys {
			if k.Role == buffer.ValueName {
				b.involved[k] = struct{}{}
			}
		}
		for _, u := range e.uses {
			b.involved[u.Key], b.usesTest = struct{}{}, b.usesTest || u.tells
		}
		if len(e.result.Diagnostics) > 0 {
			b.diagnosed = append(b.diagnosed, i)
		}
		for _, d := range e.result.Diagnostics {
			if d.Severity == typing.Error {
				b.errors++
			}
		}
	}
}

// involves reports whether any of the keys is involved in b.
func involves[V any](b *block, keys map[buffer.Key]V) bool {
	if len(keys) <= len(b.involved) {
		return intersect(keys, b.involved)
	}
	return intersect(b.involved, keys)
}

func intersect[A, B any](few map[buffer.Key]A, many map[buffer.Key]B) bool {
	for k := range few {
		if _, ok := many[k]; ok {
			return true
		}
	}
	return false
}
