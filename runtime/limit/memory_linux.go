package limit

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// SystemRoom is how much more memory the process may take before the system ends it: under `ulimit -v`,
// under `ulimit -d`, or in a container.
func SystemRoom() Size {
	var mapped, resident, data, unused Size // in pages
	scanFile("/proc/self/statm", &mapped, &resident, &unused, &unused, &unused, &data)
	page := Size(os.Getpagesize())
	container := Size(math.MaxInt64)
	scanFile("/sys/fs/cgroup/memory.max", &container)
	return max(0, min(resourceLimit(syscall.RLIMIT_AS)-mapped*page, resourceLimit(syscall.RLIMIT_DATA)-data*page, container-resident*page))
}

// scanFile leaves alone the numbers that it cannot read, as when a limit is "max".
func scanFile(path string, numbers ...any) {
	if text, err := os.ReadFile(path); err == nil {
		_, _ = fmt.Sscan(string(text), numbers...)
	}
}

func resourceLimit(resource int) Size {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil {
		return math.MaxInt64
	}
	return Size(min(limit.Cur, math.MaxInt64))
}
