package limit

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Size is a number of bytes.
type Size int64

// The binary units.
const (
	KiB Size = 1 << (10 * (iota + 1))
	MiB
	GiB
	TiB
)

var sizeUnits = map[string]Size{
	"": 1, "b": 1,
	"k": KiB, "kib": KiB, "kb": 1e3,
	"m": MiB, "mib": MiB, "mb": 1e6,
	"g": GiB, "gib": GiB, "gb": 1e9,
	"t": TiB, "tib": TiB, "tb": 1e12,
}

// ParseSize reads a size such as "1GiB", "1.5G", "64 MB" or "4096".
func ParseSize(text string) (Size, error) {
	lower := strings.ToLower(strings.TrimSpace(text))
	digits := strings.TrimRightFunc(lower, unicode.IsLetter)
	unit, known := sizeUnits[lower[len(digits):]]
	count, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	bytes := math.Ceil(count * float64(unit))
	if !known || err != nil || bytes < 0 || bytes >= math.MaxInt64/2 {
		return 0, fmt.Errorf("%q is not a size: write something like 512MiB or 2GiB", text)
	}
	return Size(bytes), nil
}

// String gives the size in the largest unit that it fills, to two decimals at most.
func (s Size) String() string {
	for _, unit := range []struct {
		size Size
		name string
	}{{TiB, "TiB"}, {GiB, "GiB"}, {MiB, "MiB"}, {KiB, "KiB"}} {
		if s >= unit.size {
			count := math.Round(float64(s)/float64(unit.size)*100) / 100
			return strconv.FormatFloat(count, 'f', -1, 64) + " " + unit.name
		}
	}
	return fmt.Sprintf("%d B", int64(s))
}
