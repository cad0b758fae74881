package native

import (
	"math"

	"seam/runtime/value"
)

var hashNatives = table{"hash": unary(func(v value.Value) value.Value { return value.Int(int64(hash(v) >> 34)) })}

// hashedParts bounds the parts that count, the outer ones first, so that a vast value is quick to hash.
const hashedParts = 128

// hash is the same for equal values, in every run. Of a function or a store, only the kind counts.
func hash(v value.Value) uint64 {
	var room [8]value.Value
	var h uint64
	for queue, i := append(room[:0], v), 0; i < len(queue); i++ {
		v = queue[i]
		h = mix(h + uint64(v.Kind()) + mix(hashOfTop(v)))
		if v.HasParts() {
			queue = append(queue, v.Parts()[:min(v.Len(), hashedParts-len(queue))]...)
		}
	}
	return h
}

func hashOfTop(v value.Value) uint64 {
	switch v.Kind() {
	case value.KindInt:
		return uint64(v.Int())
	case value.KindFloat:
		return math.Float64bits(v.Float() + 0) // adding makes -0.0 the 0.0 that it equals
	case value.KindBool:
		return uint64(bit(v.Bool()))
	case value.KindChar:
		return uint64(v.Char())
	case value.KindString:
		return hashOfText(v.Text())
	case value.KindTag:
		return hashOfText(v.Tag())
	}
	return 0
}

// hashOfText is FNV-1a.
func hashOfText(text string) uint64 {
	h := uint64(14695981039346656037)
	for i := range len(text) {
		h = (h ^ uint64(text[i])) * 1099511628211
	}
	return h
}

// mix lets every bit of h reach the high bits.
func mix(h uint64) uint64 {
	h = (h ^ h>>32) * 0x9e3779b97f4a7c15
	return (h ^ h>>29) * 0x9e3779b97f4a7c15
}
