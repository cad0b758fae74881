package cast

// maxMemoized bounds each memo. A program that casts in ever new orders then merges afresh, in constant space.
const maxMemoized = 1 << 15

// memo is a map that starts again when it is full.
type memo[K comparable, V any] map[K]V

func (m *memo[K, V]) set(key K, v V) {
	if *m == nil || len(*m) >= maxMemoized {
		*m = memo[K, V]{}
	}
	(*m)[key] = v
}

// recent holds the last two answers, to spare a loop the hashing. No key is zero.
type recent[K comparable, V any] struct {
	newKey, oldKey K
	new, old       V
}

func (r *recent[K, V]) get(key K) (V, bool) {
	if r.newKey == key {
		return r.new, true
	}
	return r.old, r.oldKey == key
}

func (r *recent[K, V]) set(key K, v V) { *r = recent[K, V]{key, r.newKey, v, r.new} }
