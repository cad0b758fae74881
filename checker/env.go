package checker

import (
	"slices"

	"seam/checker/types"
	"seam/checker/typing"
)

// place is an item's position in a file, which decides what names mean. An index after the last item
// sees the file as its importers do.
type place struct {
	file  *File
	index int
}

// resolve finds the item that defines k, as seen from p. broken says that k's module could not be loaded.
func (p place) resolve(k key) (definer place, found, broken bool) {
	f := p.file
	if k.module != "" {
		module, exists := f.Module(k.module)
		if module == nil {
			return place{}, false, exists
		}
		definer, found = module.end().own(key{k.role, "", k.name})
		return definer, found, false
	}
	if definer, found = p.own(k); !found && f.library != nil {
		definer, found = f.library.inPrelude(f, k)
	}
	return definer, found, false
}

// own finds the item of p's own file that defines k. Aliases and modules are visible in the whole file.
func (p place) own(k key) (place, bool) {
	var index int
	if k.role == valueName {
		index = p.file.definer(k.name, p.index)
	} else {
		index = p.file.from(k, 0)
	}
	return place{p.file, index}, index >= 0
}

func (f *File) end() place { return place{f, f.ItemCount()} }

// answer is what typing.Env says about a key.
type answer struct {
	value *types.Type
	alias *types.Alias
	flag  bool // an alias's module is broken, or a module exists
}

// use is a question that checking an item asked, with the answer that it got.
type use struct {
	key
	answer
}

func (p place) answer(k key) answer {
	if k.role == moduleName {
		return answer{flag: p.file.hasModule(k.name)}
	}
	definer, found, broken := p.resolve(k)
	switch {
	case broken && k.role == valueName:
		return answer{value: types.Invalid}
	case !found:
		return answer{flag: broken}
	case k.role == typeName:
		return answer{alias: definer.file.entry(definer.index).aliases[k.name]}
	case definer.file == p.file && definer.index >= p.index:
		return answer{value: typeOf(lastNamed(definer.signatures(), k.name))}
	}
	return answer{value: typeOf(definer.file.entry(definer.index).definition(k.name))}
}

// signatures are the names and types of an adjacent item, which are known before it is checked.
func (p place) signatures() []typing.Definition { return p.signaturesOf(p.file.piece(p.index)) }

func (p place) signaturesOf(adjacent *piece) []typing.Definition {
	return typing.Signatures(adjacent.Item, &recorder{place: p}, p.file.Dialect.Dialect)
}

// recorder is the typing.Env of a place. It notes each question, and asks it only once.
type recorder struct {
	place
	uses  []use
	asked map[key]int // nil while there are few enough uses to search
}

const fewUses = 16

func (r *recorder) ask(k key) answer {
	if i := r.indexOf(k); i >= 0 {
		return r.uses[i].answer
	}
	if k.module != "" {
		r.HasModule(k.module) // so that a change of the import finds this item
	}
	r.uses = append(r.uses, use{k, r.answer(k)})
	if len(r.uses) > fewUses {
		if r.asked == nil {
			r.asked = map[key]int{}
		}
		for i := len(r.asked); i < len(r.uses); i++ {
			r.asked[r.uses[i].key] = i
		}
	}
	return r.uses[len(r.uses)-1].answer
}

func (r *recorder) indexOf(k key) int {
	if r.asked == nil {
		return slices.IndexFunc(r.uses, func(u use) bool { return u.key == k })
	}
	if i, ok := r.asked[k]; ok {
		return i
	}
	return -1
}

func (r *recorder) Value(module, name string) *types.Type {
	return r.ask(key{valueName, module, name}).value
}

func (r *recorder) Alias(module, name string) (*types.Alias, bool) {
	a := r.ask(key{typeName, module, name})
	return a.alias, a.flag
}

func (r *recorder) HasModule(name string) bool { return r.ask(key{moduleName, "", name}).flag }
