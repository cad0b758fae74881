package lsp

import (
	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/lsp/ide"
)

const hoverFormats = "textDocument.hover.contentFormat"

func hover(d *fileView, params *protocol.HoverParams) (any, error) {
	text, at := ide.Hover(d.file, d.offset(params.Position), d.settings.semantics)
	if len(text) == 0 {
		return nil, nil
	}
	return &protocol.Hover{Contents: d.markup(hoverFormats, text), Range: new(d.rangeOf(at))}, nil
}

// hintKinds gives unsafe casts a kind of their own, which a theme can colour.
var hintKinds = map[ide.HintKind]protocol.InlayHintKind{
	ide.TypeArgumentsHint: protocol.InlayHintKindType,
	ide.ResultTypeHint:    protocol.InlayHintKindType,
	ide.SafeCastHint:      protocol.InlayHintKindType,
	ide.UnsafeCastHint:    protocol.InlayHintKindParameter,
}

func inlayHints(d *fileView, params *protocol.InlayHintParams) (any, error) {
	source := ide.HintSource{Snapshot: d.snapshot, Outcomes: d.outcomes, Semantics: d.settings.semantics, Options: d.settings.hints}
	return convert(source.Hints(d.file, d.span(params.Range)), d.inlayHint), nil
}

func (d *fileView) inlayHint(hint ide.Hint) protocol.InlayHint {
	at := d.position(hint.Offset)
	converted := protocol.InlayHint{
		Position: at,
		Label:    protocol.String(hint.Label),
		Kind:     hintKinds[hint.Kind],
		Tooltip:  d.markup(hoverFormats, hint.Tooltip),
	}
	if hint.Wrapped != nil && d.client.has("textDocument.inlayHint") {
		wrapped := d.location(checker.Location{File: d.file, Range: *hint.Wrapped})
		converted.Label = protocol.InlayHintLabelPartSlice{{Value: hint.Label, Location: wrapped}}
	}
	if hint.Kind == ide.ResultTypeHint || hint.Kind == ide.OutcomeHint {
		converted.PaddingLeft = new(true)
	}
	if hint.Insert != "" {
		converted.TextEdits = []protocol.TextEdit{{Range: protocol.Range{Start: at, End: at}, NewText: hint.Insert}}
	}
	return converted
}
