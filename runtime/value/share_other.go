//go:build !js

package value

// shareThread has nothing to do where goroutines are preempted.
func shareThread(int64) {}
