package checker

import (
	"maps"
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
	"seam/checker/typing"
)

// touchAliases notes that the aliases of an item that came or went have changed.
func (u *update) touchAliases(p *piece) {
	for _, k := range p.keys {
		if k.role == typeName {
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
		items[i] = u.file.piece(index).Item
	}
	declared := typing.Declare(items, &recorder{place: u.file.end()})
	for _, index := range indexes {
		p := u.file.piece(index)
		e := &entry{piece: p, aliases: map[string]*types.Alias{}, given: declared.Diagnostics(p.Item)}
		for _, k := range p.keys {
			if k.role == typeName {
				e.aliases[k.name] = declared.Lookup(k.name)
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
			for index := range u.file.filedUnder(filed) {
				if affected[index] {
					continue
				}
				affected[index] = true
				for _, k := range u.file.piece(index).keys {
					if k.role == typeName && !u.changed[k] {
						u.changed[k], queue = true, append(queue, k)
					}
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(affected))
}

// filedKeys are the keys under which the type items that depend on k are filed.
func filedKeys(k key) []key {
	switch k.role {
	case typeName:
		return []key{k, {mentionedType, k.module, k.name}}
	case moduleName:
		return []key{{mentionedModule, "", k.name}}
	}
	return nil
}
