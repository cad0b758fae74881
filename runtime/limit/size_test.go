package limit

import "testing"

func TestParseSize(t *testing.T) {
	for text, want := range map[string]Size{
		"0": 0, "4096": 4096, "1GiB": GiB, "1.5G": 1536 * MiB, " 64 MB ": 64e6, "2k": 2 * KiB, "10b": 10, "0.1": 1,
	} {
		if got, err := ParseSize(text); got != want || err != nil {
			t.Errorf("ParseSize(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "GiB", "-1M", "1 parsec", "NaN", "inf", "1e30", "9999999TiB", "1,5G"} {
		if got, err := ParseSize(text); err == nil {
			t.Errorf("ParseSize(%q) = %d, want an error", text, got)
		}
	}
}

func TestSizeString(t *testing.T) {
	for size, want := range map[Size]string{0: "0 B", 1023: "1023 B", KiB: "1 KiB", 1536 * MiB: "1.5 GiB", 64e6: "61.04 MiB"} {
		if got := size.String(); got != want {
			t.Errorf("Size(%d) is %q, want %q", int64(size), got, want)
		}
	}
}
