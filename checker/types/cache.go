package types

// DropCache forgets the answers to past questions, and so frees the types that only they kept alive. It
// changes no later answer.
func DropCache() {
	shared.Lock()
	defer shared.Unlock()
	shared.solver = nil
}
