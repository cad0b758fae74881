package value

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// useHugePages spares a large new array a page fault for every 256 items, which costs more than filling them.
func useHugePages(items []Value) {
	if size := len(items) * int(Size); size >= 2*hugePage {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&items[0])), size)
		skip := -int(uintptr(unsafe.Pointer(&items[0]))) & (hugePage - 1)
		_ = unix.Madvise(bytes[skip:][:(size-skip)&^(hugePage-1)], unix.MADV_HUGEPAGE) // only advice
	}
}
