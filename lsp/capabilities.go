package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

// capabilities is what the client declared, as plain JSON. Reading it on demand means that an odd shape,
// such as the [] that some clients send for an empty object, only turns off the feature concerned.
type capabilities struct{ declared any }

// at follows a dotted path. It is nil where the path leads nowhere.
func (c capabilities) at(path string) any {
	value := c.declared
	for name := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[name]
	}
	return value
}

// has reports whether a capability is declared, and is not false.
func (c capabilities) has(path string) bool {
	value := c.at(path)
	return value != nil && value != false
}

// list is a declared list, or nil.
func (c capabilities) list(path string) []any {
	values, _ := c.at(path).([]any)
	return values
}

// prefer is the first of the client's choices at path that is one of ours, or else our first.
func prefer[T ~string](c capabilities, path string, ours ...T) T {
	for _, choice := range c.list(path) {
		if name, _ := choice.(string); slices.Contains(ours, T(name)) {
			return T(name)
		}
	}
	return ours[0]
}

func (c capabilities) markup(path string) protocol.MarkupKind {
	return prefer(c, path, protocol.MarkupKindPlainText, protocol.MarkupKindMarkdown)
}

func (c capabilities) positionEncoding() protocol.PositionEncodingKind {
	return prefer(c, "general.positionEncodings",
		protocol.PositionEncodingKindUTF16, protocol.PositionEncodingKindUTF8, protocol.PositionEncodingKindUTF32)
}
