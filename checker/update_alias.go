package checker

import (
	"maps"
	"slices"

	"seam/checker/buffer"
	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// touchAliases notes that the aliases of an item that came or went have changed.
func (u *update) touchAliases(p *buffer.Piece) {
	for _, k := range p.Keys {
		if k.Role == buffer.TypeName {
			u.changed[k] = true
		}
	}
}

// refreshAliases declares anew the aliases that changed and those that mention them. All others keep
// their identity, and so the items that use them keep their results.
func (u *update) refreshAliases() {
	indexes := u.affectedAliases()
	if len(indexes) == 0 {
		return
	}
	items := make([]*syntax.Item, len(indexes))
	for i, index := range indexes {
		items[i] = u.file.Piece(index).Item
	}
	declared := typing.Declare(items, &recorder{place: u.file.end()})
	for _, index := range indexes {
		p := u.file.Piece(index)
		e := &entry{piece: p, aliases: map[string]*types.Alias{}, given: declared.Diagnostics(p.Item)}
		for _, k := range p.Keys {
			if k.Role == buffer.TypeName {
				e.aliases[k.Name] = declared.Lookup(k.Name)
			}
		}
		u.set(index, e)
	}
}

// affectedAliases lists, in order, the items that declare or mention a changed alias, however indirectly.
func (u *update) affectedAliases() []int {
	affected := map[int]bool{}
	for queue := slices.Collect(maps.Keys(u.changed)); len(queue) > 0; queue = queue[1:] {
		for _, filed := range filedKeys(queue[0]) {
			for index := range u.file.FiledUnder(filed) {
				if affected[index] {
					continue
				}
				affected[index] = true
				for _, k := range u.file.Piece(index).Keys {
					if k.Role == buffer.TypeName && !u.changed[k] {
						u.changed[k], queue = true, append(queue, k)
					}
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(affected))
}

// filedKeys are the keys under which the type items that depend on k are filed.
func filedKeys(k buffer.Key) []buffer.Key {
	switch k.Role {
	case buffer.TypeName:
		return []buffer.Key{k, {Role: buffer.MentionedType, Module: k.Module, Name: k.Name}}
	case buffer.ModuleName:
		return []buffer.Key{{Role: buffer.MentionedModule, Name: k.Name}}
	}
	return nil
}
