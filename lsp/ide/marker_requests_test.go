package ide_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"seam/checker"
	"seam/lsp/ide"
)

// requests answers each kind of marker, in lines.
var requests = map[string]func(marker) []string{
	"definition": marker.definition, "references": marker.references, "highlights": marker.highlights,
	"rename": marker.rename, "complete": marker.complete, "signature": marker.signature,
	"outline": marker.outline, "search": marker.search, "tokens": marker.tokens,
	"folds": marker.folds, "selections": marker.selections,
}

var kindNames = map[ide.NameKind]string{
	ide.VariableName: "variable", ide.FunctionName: "function", ide.FieldName: "field", ide.TypeName: "type",
	ide.TypeVariableName: "type variable", ide.ModuleName: "module", ide.TagName: "tag", ide.KeywordName: "keyword",
}

func (m marker) definition() []string {
	if at, ok := ide.Definition(m.file, m.offset); ok {
		return []string{marked(at)}
	}
	return nil
}

// references leaves out the binding if its argument is "uses".
func (m marker) references() (lines []string) {
	for _, at := range ide.References(m.snapshot, m.file, m.offset, m.argument != "uses") {
		lines = append(lines, marked(at))
	}
	return slices.Compact(lines)
}

func (m marker) highlights() (lines []string) {
	for _, h := range ide.Highlights(m.file, m.offset) {
		lines = append(lines, fmt.Sprint(marked(m.at(h.Start, h.End)), map[bool]string{true: " (binds)"}[h.Binds]))
	}
	return lines
}

// rename gives the lines that change.
func (m marker) rename() (lines []string) {
	edits, err := ide.Rename(m.snapshot, m.file, m.offset, m.argument)
	if err != nil {
		return []string{err.Error()}
	}
	for _, f := range m.snapshot.Files() {
		text := f.String()
		for _, edit := range slices.Backward(edits) {
			if edit.File == f {
				text = text[:edit.Start] + edit.Text + text[edit.End:]
			}
		}
		for n, line := range strings.Split(text, "\n") {
			if line != f.Line(n) {
				lines = append(lines, fmt.Sprintf("%s:%d %s", filepath.Base(f.Path), n+1, line))
			}
		}
	}
	return lines
}

// complete gives as many completions as its argument says, or else all.
func (m marker) complete() (lines []string) {
	completions := ide.Complete(m.file, m.offset)
	items := completions.Items
	if count, err := strconv.Atoi(m.argument); err == nil {
		items = items[:min(count, len(items))]
	}
	if typed := m.file.Slice(completions.Replace.Start, completions.Replace.End); typed != "" && items != nil {
		lines = append(lines, "in the place of "+typed)
	}
	for _, c := range items {
		lines = append(lines, fmt.Sprintf("%s %s%s%s", kindNames[c.Kind], c.Label, prefixed(" : ", c.Detail), prefixed(" // ", c.Doc)))
	}
	return lines
}

func prefixed(prefix, text string) string {
	if text == "" {
		return ""
	}
	return prefix + strings.ReplaceAll(text, "\n", " ")
}

func (m marker) signature() []string {
	s, ok := ide.SignatureAt(m.file, m.offset)
	if !ok {
		return nil
	}
	if s.Active < len(s.Params) {
		at := s.Params[s.Active]
		s.Label = s.Label[:at.Start] + "‹" + s.Label[at.Start:at.End] + "›" + s.Label[at.End:]
	}
	return []string{s.Label + prefixed(" // ", s.Doc)}
}

func (m marker) outline() []string { return outlineLines(m.file, ide.Outline(m.file), "") }

func outlineLines(f *checker.File, symbols []ide.OutlineSymbol, indent string) (lines []string) {
	for _, s := range symbols {
		name := f.Slice(s.NameRange.Start, s.NameRange.End)
		lines = append(lines, fmt.Sprintf("%s%s %s%s, %s", indent, kindNames[s.Kind], name, prefixed(" : ", s.Detail), lineRange(f, s.Range)))
		lines = append(lines, outlineLines(f, s.Children, indent+"  ")...)
	}
	return lines
}

func lineRange(f *checker.File, r checker.Range) string {
	first, _ := f.Position(r.Start)
	last, _ := f.Position(r.End)
	return fmt.Sprintf("lines %d-%d", first+1, last+1)
}

func (m marker) search() (lines []string) {
	for _, found := range ide.SearchSymbols(m.snapshot, m.argument) {
		lines = append(lines, marked(checker.Location{File: found.File, Range: found.NameRange}))
	}
	return lines
}

// tokens gives those from the marker to the end of its line.
func (m marker) tokens() (lines []string) {
	line, _ := m.file.Position(m.offset)
	for _, token := range ide.SemanticTokens(m.file, m.offset, m.file.Offset(line, m.file.Len())) {
		words := []string{m.file.Slice(token.Start, token.End), ide.TokenTypes[token.Type]}
		for bit, modifier := range ide.TokenModifiers {
			if token.Modifiers>>bit&1 != 0 {
				words = append(words, modifier)
			}
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return lines
}

func (m marker) folds() (lines []string) {
	for _, fold := range ide.Folds(m.file) {
		lines = append(lines, lineRange(m.file, fold.Range)+" "+fold.Kind)
	}
	return lines
}

func (m marker) selections() (lines []string) {
	for _, r := range ide.Selections(m.file, m.offset) {
		if text := m.file.Slice(r.Start, r.End); strings.Contains(text, "\n") {
			lines = append(lines, lineRange(m.file, r))
		} else {
			lines = append(lines, text)
		}
	}
	return lines
}
