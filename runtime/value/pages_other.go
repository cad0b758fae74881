//go:build !linux

package value

func useHugePages([]Value) {}
