package value

import (
	"fmt"
	"unsafe"

	"seam/checker/types"
)

// Store is a reference, which has one item, or an array.
type Store struct {
	Items []Value
	// Element is the type that the store was made with, or that casts have since refined a monotonic one to.
	Element *types.Type
	// Guard is nil, or what an engine must cast each read and write by. A guarded store is a view of
	// another, and shares its items.
	Guard any
}

// Ref is a new reference.
func Ref(element *types.Type, content Value) Value {
	ref := &struct {
		Store
		cell [1]Value
	}{cell: [1]Value{content}}
	ref.Items, ref.Element = ref.cell[:], element
	return object(KindRef, unsafe.Pointer(&ref.Store), 0)
}

// Array is a new array, unless the length is negative or more than the run may allocate.
func (rt *Runtime) Array(element *types.Type, length int64, content Value) (Value, error) {
	if length < 0 {
		return Unit, Wrap(&arrayError{after: fmt.Sprintf(" cannot have the negative length %d", length)})
	}
	if length > MaxAllocation/Size {
		return Unit, Wrap(&arrayError{after: fmt.Sprintf(" of %d elements is over the limit of %d", length, MaxAllocation/Size)})
	}
	if err := rt.Reserve(length * Size); err != nil {
		return Unit, err
	}
	items := make([]Value, length)
	if useHugePages(items); content != (Value{}) {
		for i := range items {
			items[i] = content
		}
	}
	return object(KindArray, unsafe.Pointer(&Store{Items: items, Element: element}), 0), nil
}

// Store is the reference or array that v is.
func (v Value) Store() *Store { return (*Store)(v.ptr) }

// AsMonotonic is the fresh store v as one of Grift's monotonic forms. The mark is in the value, to keep stores small.
func (v Value) AsMonotonic() Value { return object(v.Kind(), v.ptr, 1) }

// IsMonotonic reports whether one of Grift's monotonic forms made the store v.
func (v Value) IsMonotonic() bool { return v.payload() != 0 }

// Guarded is a view of the store v with that guard in place of any other.
func (v Value) Guarded(guard any) Value {
	store := v.Store()
	return Value{unsafe.Pointer(&Store{store.Items, store.Element, guard}), v.bits}
}

// StoreKind is the kind of type that the store v has.
func (v Value) StoreKind() types.Kind {
	if v.Is(KindRef) {
		return types.KindRef
	}
	return types.KindArray
}
