package checker

import (
	"slices"

	"seam/checker/buffer"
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
func (p place) resolve(k buffer.Key) (definer place, found, broken bool) {
	f := p.file
	if k.Module != "" {
		module, exists := f.Module(k.Module)
		if module == nil {
			return place{}, false, exists
		}
		definer, found = module.end().own(buffer.Key{Role: k.Role, Name: k.Name})
		return definer, found, false
	}
	if definer, found = p.own(k); !found && f.library != nil {
		definer, found = f.library.inPrelude(f, k)
	}
	return definer, found, false
}

// own finds the item of p's own file that defines k. Aliases and modules are visible in the whole file.
func (p place) own(k buffer.Key) (place, bool) {
	var index int
	if k.Role == buffer.ValueName {
		index = p.file.Definer(k.Name, p.index)
	} else {
		index = p.file.FirstFrom(k, 0)
	}
	return place{p.file, index}, index >= 0
}

func (f *File) end() place { return place{f, f.ItemCount()} }

// answer is what typing.Env says about a key.
type answer struct {
	value *types.Type
	views typing.Views
	alias *types.Alias
	// tells says that the definition is a test, of whose facts views has those about the names that are not shadowed.
	tells bool
	flag  bool // an alias's module is broken, or a module exists
}

// use is a question that checking an item asked, with the answer that it got.
type use struct {
	buffer.Key
	answer
}

func (p place) answer(k buffer.Key) answer {
	if k.Role == buffer.ModuleName {
		return answer{flag: p.file.hasModule(k.Name)}
	}
	definer, found, broken := p.resolve(k)
	switch {
	case broken && k.Role == buffer.ValueName:
		return answer{value: types.Invalid}
	case !found:
		return answer{flag: broken}
	case k.Role == buffer.TypeName:
		return answer{alias: definer.file.entry(definer.index).aliases[k.Name]}
	case definer.file == p.file && definer.index >= p.index:
		return answerFor(lastNamed(definer.signatures(), k.Name))
	}
	a := answerFor(definer.file.entry(definer.index).definition(k.Name))
	if a.tells = a.views.Tells(); a.tells {
		a.views = a.views.Without(func(name string) bool {
			return definer.file != p.file || p.file.Definer(name, p.index) != p.file.Definer(name, definer.index)
		})
	}
	return a
}

func answerFor(d *typing.Definition) answer {
	if d == nil || d.Type == nil {
		return answer{value: types.Invalid}
	}
	return answer{value: d.Type, views: d.Views}
}

// signatures are the names and types of an adjacent item, which are known before it is checked.
func (p place) signatures() []typing.Definition { return p.signaturesOf(p.file.Piece(p.index)) }

func (p place) signaturesOf(adjacent *buffer.Piece) []typing.Definition {
	return typing.Signatures(adjacent.Item, &recorder{place: p}, p.file.Dialect.Dialect)
}

// recorder is the typing.Env of a place. It notes each question, and asks it only once.
type recorder struct {
	place
	uses  []use
	asked map[buffer.Key]int // nil while there are few enough uses to search
}

const fewUses = 16

func (r *recorder) ask(k buffer.Key) answer {
	if i := r.indexOf(k); i >= 0 {
		return r.uses[i].answer
	}
	if k.Module != "" {
		r.HasModule(k.Module) // so that a change of the import finds this item
	}
	r.uses = append(r.uses, use{k, r.answer(k)})
	if len(r.uses) > fewUses {
		if r.asked == nil {
			r.asked = map[buffer.Key]int{}
		}
		for i := len(r.asked); i < len(r.uses); i++ {
			r.asked[r.uses[i].Key] = i
		}
	}
	return r.uses[len(r.uses)-1].answer
}

func (r *recorder) indexOf(k buffer.Key) int {
	if r.asked == nil {
		return slices.IndexFunc(r.uses, func(u use) bool { return u.Key == k })
	}
	if i, ok := r.asked[k]; ok {
		return i
	}
	return -1
}

func (r *recorder) Value(module, name string) *types.Type {
	return r.ask(buffer.Key{Role: buffer.ValueName, Module: module, Name: name}).value
}

func (r *recorder) Views(module, name string) typing.Views {
	return r.ask(buffer.Key{Role: buffer.ValueName, Module: module, Name: name}).views
}

func (r *recorder) Alias(module, name string) (*types.Alias, bool) {
	a := r.ask(buffer.Key{Role: buffer.TypeName, Module: module, Name: name})
	return a.alias, a.flag
}

func (r *recorder) HasModule(name string) bool {
	return r.ask(buffer.Key{Role: buffer.ModuleName, Name: name}).flag
}
