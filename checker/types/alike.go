package types

import "slices"

// BuiltAlike reports whether s and t have one constructor, connective or alias, and differ only in their parts.
func BuiltAlike(s, t *Type) bool {
	return s.kind == t.kind && s.kind != KindBasic && s.name == t.name && s.alias == t.alias && s.mark == t.mark &&
		len(s.parts) == len(t.parts) && slices.Equal(s.names, t.names)
}

// WithParts is t with other parts.
func WithParts(t *Type, parts []*Type) *Type {
	return t.rebuild(func(i int, _ *Type) *Type { return parts[i] })
}
