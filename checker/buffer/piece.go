package buffer

import (
	"slices"
	"weak"

	"seam/checker/syntax"
)

// Role is a part that a name can play in an item.
type Role uint8

// The roles.
const (
	ValueName Role = iota
	TypeName
	ModuleName
	// An item that declares aliases is also filed under the types and modules that they mention.
	MentionedType
	MentionedModule
)

// Key is a name in one role. Its module is empty unless it is qualified.
type Key struct {
	Role         Role
	Module, Name string
}

// Piece is an item as it was read. It is shared by every version of the file that holds the item.
type Piece struct {
	*syntax.Item
	Keys []Key // what it defines and mentions
	// former are the items that it replaced by a change of comments or blank lines alone. They are weak,
	// so that they stay only for as long as someone holds a position in one.
	former []weak.Pointer[syntax.Item]
}

func newPiece(item *syntax.Item) *Piece {
	p := &Piece{Item: item}
	switch decl := item.Decl.(type) {
	case *syntax.Import:
		p.file(ModuleName, "", decl.Name.Name)
	case *syntax.LetDecl:
		for _, bind := range decl.Binds {
			syntax.Inspect(bind.Pattern, p.fileBinder)
		}
	case *syntax.TypeDecl:
		for _, alias := range decl.Aliases {
			p.file(TypeName, "", alias.Name.Name)
			syntax.Inspect(alias.Type, p.fileMention)
		}
	}
	return p
}

func (p *Piece) file(r Role, module, name string) {
	if name != "" {
		p.Keys = append(p.Keys, Key{r, module, name})
	}
}

func (p *Piece) fileBinder(n syntax.Node) bool {
	if binder, ok := n.(*syntax.NamePattern); ok {
		p.file(ValueName, "", binder.Name)
	}
	return true
}

func (p *Piece) fileMention(n syntax.Node) bool {
	named, ok := n.(*syntax.NamedType)
	switch {
	case !ok:
	case named.Module == nil:
		p.file(MentionedType, "", named.Name.Name)
	default:
		p.file(MentionedType, named.Module.Name, named.Name.Name)
		p.file(MentionedModule, "", named.Module.Name)
	}
	return true
}

// Adjacent reports whether the item is mutually recursive with its neighbours.
func (p *Piece) Adjacent() bool {
	decl, ok := p.Decl.(*syntax.LetDecl)
	return ok && decl.Adjacent
}

// successor is the piece for item, which has the same code as p. It is p when nothing at all differs.
func (p *Piece) successor(item *syntax.Item) *Piece {
	if p.Text == item.Text && p.ReadToEnd == item.ReadToEnd && slices.Equal(p.Errors, item.Errors) {
		return p
	}
	next := newPiece(item)
	for _, former := range p.former {
		if former.Value() != nil {
			next.former = append(next.former, former)
		}
	}
	next.former = append(next.former, weak.Make(p.Item))
	return next
}

// code is an item's text without the comments and blank lines around it.
func code(item *syntax.Item) string { return item.Text[item.Span.Start:item.Span.End] }

// succeed gives the pieces for items, which were read in the place of old. An item takes over from the
// next old one that has its code.
func succeed(old []*Piece, items []*syntax.Item) []*Piece {
	waiting := make(map[string][]int, len(old))
	for i, p := range old {
		waiting[code(p.Item)] = append(waiting[code(p.Item)], i)
	}
	pieces, next := make([]*Piece, len(items)), 0
	for i, item := range items {
		candidates := waiting[code(item)]
		if at, _ := slices.BinarySearch(candidates, next); at < len(candidates) && old[candidates[at]].Before == item.Before {
			pieces[i], next = old[candidates[at]].successor(item), candidates[at]+1
		} else {
			pieces[i] = newPiece(item)
		}
	}
	return pieces
}
