//go:build !linux

package limit

import "math"

// SystemRoom is how much more memory the process may take. These systems set no limit that can be read.
func SystemRoom() Size { return math.MaxInt64 }
