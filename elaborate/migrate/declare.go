package migrate

import (
	"slices"
	"strings"

	"seam/checker"
	"seam/checker/syntax/format"
)

// writeAliases declares each new alias above the first definition that needs it, and above that one's comment.
func (r *proposal) writeAliases() {
	spaced := map[checker.Location]bool{} // a blank line is above it
	for _, a := range r.made {
		var params []string
		for i := range a.params {
			params = append(params, letter(i))
		}
		s := speller{r.namer, a.file, func(c *class) string {
			if i := slices.Index(a.params, c); i >= 0 {
				return params[i]
			}
			return ""
		}}
		text := "type " + a.name
		if len(params) > 0 {
			text += "(" + strings.Join(params, ", ") + ")"
		}
		text += " = " + s.body(a.body, false) + "\n"
		if formatted, err := format.Source(text); err == nil {
			text = formatted
		}
		at := roomAbove(a.first.Item)
		above := strings.ReplaceAll(a.file.Slice(max(at-len("\n\r\n"), 0), at), "\r\n", "\n")
		room := checker.Location{File: a.file, Range: checker.Range{Start: at, End: at}}
		if at > 0 && !spaced[room] && !strings.HasSuffix(above, "\n\n") {
			text = "\n" + text
		}
		spaced[room] = true
		text = strings.ReplaceAll(text+"\n", "\n", lineEnd(a.first.Item))
		r.edits[a.file] = append(r.edits[a.file], edit{Edit: Edit{room.Range, text}, declares: true})
	}
}

// roomAbove is where an item can be put before another: at the start of a line, and above its doc.
func roomAbove(item checker.Item) int {
	startsLine := func(offset int) bool {
		return offset == 0 || strings.ContainsAny(item.File.Slice(offset-1, offset), "\r\n")
	}
	for item.Index > 0 && !startsLine(item.Offset+item.Syntax.Span.Start) {
		item = item.File.Item(item.Index - 1)
	}
	text, at := item.Syntax.Text, item.Syntax.Span.Start
	for _, comment := range slices.Backward(item.Syntax.Comments) {
		if comment.End <= at && startsLine(item.Offset+comment.Start) && len(strings.ReplaceAll(text[comment.End:at], "\r\n", "\n")) <= 1 {
			at = comment.Start
		}
	}
	if !startsLine(item.Offset + at) {
		return 0
	}
	return item.Offset + at
}

func lineEnd(item checker.Item) string {
	for _, text := range []string{item.Syntax.Text, item.File.Item(0).Syntax.Text} {
		if i := strings.IndexAny(text, "\r\n"); i >= 0 && strings.HasPrefix(text[i:], "\r\n") {
			return "\r\n"
		} else if i >= 0 {
			return text[i : i+1]
		}
	}
	return "\n"
}
