package source

import (
	"slices"
	"testing"
)

func TestLines(t *testing.T) {
	lines := NewLines("a\r\nbé\r\rc\n")
	var texts []string
	for n := range lines.Count() {
		texts = append(texts, lines.Text(n))
	}
	if want := []string{"a", "bé", "", "c", ""}; !slices.Equal(texts, want) {
		t.Errorf("the lines are %q, want %q", texts, want)
	}
	for offset, want := range map[int][2]int{-1: {0, 0}, 1: {0, 1}, 3: {1, 0}, 6: {1, 3}, 7: {2, 0}, 10: {4, 0}, 99: {4, 0}} {
		if line, column := lines.Position(offset); [2]int{line, column} != want {
			t.Errorf("offset %d is at %d:%d, want %v", offset, line, column, want)
		}
	}
	for position, want := range map[[2]int]int{{0, 9}: 1, {1, 1}: 4, {1, -1}: 3, {2, 1}: 7, {-1, 0}: 0, {9, 9}: 10} {
		if offset := lines.Offset(position[0], position[1]); offset != want {
			t.Errorf("%v is at offset %d, want %d", position, offset, want)
		}
	}
}
