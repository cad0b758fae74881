package types

import (
	"encoding/binary"
	"errors"
	"maps"
	"slices"
	"sync"
	"weak"
)

// ErrTooComplex is what Bounded returns when work on a type passes its limit.
var ErrTooComplex = errors.New("this type is too complex: deciding it needs more than the work limit for one question")

const (
	maxDepth = 50_000
	minSweep = 4096
)

// Bounded runs work, and returns ErrTooComplex if this package gave up during it.
func Bounded(work func()) (err error) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case tooComplex:
			err = ErrTooComplex
		default:
			panic(problem)
		}
	}()
	work()
	return nil
}

type tooComplex struct{}

// budget is the work left for one question.
type budget int

func (b *budget) spend(n int) {
	if *b -= budget(n); *b < 0 {
		panic(tooComplex{})
	}
}

// interned holds types weakly, so that a long-lived server frees those that nothing uses.
var interned = struct {
	sync.Mutex
	types   map[string]weak.Pointer[Type]
	key     []byte
	lastID  uint64
	sweepAt int
}{types: map[string]weak.Pointer[Type]{}}

// node is what identifies a type.
type node struct {
	kind  Kind
	name  string
	parts []*Type
	names []string
	basic basic
	alias *Alias
	mark  int
}

func (t *Type) withParts(parts []*Type) *Type {
	return intern(node{t.kind, t.name, parts, t.names, t.basic, t.alias, t.mark})
}

func intern(n node) *Type {
	interned.Lock()
	defer interned.Unlock()
	interned.key = n.appendKey(interned.key[:0])
	if t := interned.types[string(interned.key)].Value(); t != nil {
		return t
	}
	interned.lastID++
	t := &Type{
		kind: n.kind, name: n.name, parts: slices.Clone(n.parts), names: n.names, basic: n.basic,
		alias: n.alias, mark: n.mark, id: interned.lastID, free: n.freeVars(),
	}
	for _, part := range n.parts {
		t.depth = max(t.depth, part.depth+1)
	}
	if t.depth > maxDepth {
		panic(tooComplex{})
	}
	if len(interned.types) >= interned.sweepAt {
		maps.DeleteFunc(interned.types, func(_ string, p weak.Pointer[Type]) bool { return p.Value() == nil })
		interned.sweepAt = max(minSweep, 2*len(interned.types))
	}
	interned.types[string(interned.key)] = weak.Make(t)
	return t
}

func (n *node) appendKey(key []byte) []byte {
	key = append(key, byte(n.kind))
	if n.kind == KindBasic {
		return n.basic.appendKey(key)
	}
	key = binary.AppendUvarint(appendName(key, n.name), uint64(n.mark))
	if n.alias != nil {
		key = binary.AppendUvarint(key, n.alias.id)
	}
	for i, part := range n.parts {
		key = binary.AppendUvarint(key, part.id)
		if n.names != nil {
			key = appendName(key, n.names[i])
		}
	}
	return key
}

func appendName(key []byte, name string) []byte {
	return append(binary.AppendUvarint(key, uint64(len(name))), name...)
}

func (n *node) freeVars() []string {
	if n.kind == KindVar {
		return []string{n.name}
	}
	var free []string
	for _, part := range n.parts {
		free = append(free, part.free...)
	}
	if n.kind == KindForall || n.kind == KindRec {
		free = slices.DeleteFunc(free, func(name string) bool { return name == n.name })
	}
	slices.Sort(free)
	return slices.Compact(free)
}
