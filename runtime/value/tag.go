package value

import (
	"runtime"
	"strings"
	"sync"
	"unsafe"
	"weak"
)

// tags has the one copy of each name that some value still points at.
var tags = struct {
	sync.Mutex
	byName map[string]weak.Pointer[string]
}{byName: map[string]weak.Pointer[string]{}}

// Tag is the tag with that name, given without its #. Tags are interned, so make each one once.
func Tag(name string) Value {
	tags.Lock()
	defer tags.Unlock()
	interned := tags.byName[name].Value()
	if interned == nil {
		interned = new(strings.Clone(name))
		tags.byName[*interned] = weak.Make(interned)
		runtime.AddCleanup(interned, forgetTag, *interned)
	}
	return object(KindTag, unsafe.Pointer(interned), 0)
}

func forgetTag(name string) {
	tags.Lock()
	defer tags.Unlock()
	if tags.byName[name].Value() == nil {
		delete(tags.byName, name)
	}
}

// Tag is the name of the tag that v is.
func (v Value) Tag() string { return *(*string)(v.ptr) }
