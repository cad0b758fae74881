//go:build !linux

package runtime

import "math"

// systemRoom is how much more memory the process may take. These systems set no limit that can be read.
func systemRoom() Size { return math.MaxInt64 }
