//go:build amd64 || arm64

package jit

import (
	"encoding/binary"
	"errors"
	"runtime"
	"unsafe"

	"golang.org/x/sys/cpu"
	"golang.org/x/sys/unix"
)

// Available says that this system and this processor can run native code.
var Available = runtime.GOARCH == "arm64" || cpu.X86.HasAVX && cpu.X86.HasBMI2

// enter runs native code, and calls serve each time that it stops, until that returns false.
func enter(c *context)

// mappings is the memory that an engine has from the system. None is writable and executable at once.
type mappings struct {
	all     [][]byte
	returns []byte
}

func (m *mappings) allocate(size int) ([]byte, error) {
	pages, err := unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err == nil {
		m.all = append(m.all, pages)
	}
	return pages, err
}

func startOf(pages []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(pages))) }

// install gives the address of an executable copy of code. Linux brings the instruction cache up to date.
func (m *mappings) install(code []byte) (uintptr, error) {
	if code == nil {
		return 0, errors.New("the code is too long for its jumps")
	}
	pages, err := m.allocate(len(code))
	if err != nil {
		return 0, err
	}
	copy(pages, code)
	return startOf(pages), unix.Mprotect(pages, unix.PROT_READ|unix.PROT_EXEC)
}

// stack makes the stack of return addresses, and gives its top.
func (m *mappings) stack(size int) (top uintptr, err error) {
	m.returns, err = m.allocate(size)
	return startOf(m.returns) + uintptr(size), err
}

func (m *mappings) setReturn(at, to uintptr) {
	binary.LittleEndian.PutUint64(m.returns[at-startOf(m.returns):], uint64(to))
}

func (m *mappings) release() {
	for _, pages := range m.all {
		_ = unix.Munmap(pages) // it fails only for what is not mapped
	}
}
