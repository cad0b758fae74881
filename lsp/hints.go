package lsp

import (
	"go.lsp.dev/protocol"

	"seam/lsp/ide"
)

const hoverFormats = "textDocument.hover.contentFormat"

func hover(d *fileView, params *protocol.HoverParams) (any, error) {
	text, at := ide.Hover(d.file, d.offset(params.Position), d.settings.semantics, d.verdicts())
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
	source := ide.HintSource{Snapshot: d.snapshot, Outcomes: d.outcomes, Verdicts: d.verdicts(), Semantics: d.settings.semantics, Options: d.settings.hints}
	joined := []protocol.InlayHint{}
	for hints := source.Hints(d.file, d.span(params.Range)); len(hints) > 0; {
		together := 1
		for together < len(hints) && hints[together].Offset == hints[0].Offset {
			together++
		}
		joined, hints = append(joined, d.inlayHint(hints[:together])), hints[together:]
	}
	return joined, nil
}

// inlayHint makes one hint of all those at a position, since some clients would reorder them.
func (d *fileView) inlayHint(hints []ide.Hint) protocol.InlayHint {
	joined := protocol.InlayHint{Position: d.position(hints[0].Offset), Kind: hintKinds[hints[0].Kind]}
	var parts protocol.InlayHintLabelPartSlice
	var tooltip ide.Text
	label, linked := "", false
	for i, hint := range hints {
		part := protocol.InlayHintLabelPart{Value: hint.Label}
		if apart := hint.Kind == ide.ResultTypeHint || hint.Kind == ide.OutcomeHint; apart && i == 0 {
			joined.PaddingLeft = new(true)
		} else if apart {
			parts, label = append(parts, protocol.InlayHintLabelPart{Value: " "}), label+" "
		}
		if hint.Link != nil {
			part.Location, linked = d.location(*hint.Link), true
		}
		if hint.Kind == ide.UnsafeCastHint {
			joined.Kind = hintKinds[hint.Kind]
		}
		if hint.Insert != "" {
			at := protocol.Range{Start: joined.Position, End: joined.Position}
			joined.TextEdits = append(joined.TextEdits, protocol.TextEdit{Range: at, NewText: hint.Insert})
		}
		parts, label, tooltip = append(parts, part), label+hint.Label, tooltip.Section(hint.Tooltip)
	}
	joined.Label, joined.Tooltip = protocol.String(label), d.markup(hoverFormats, tooltip)
	if linked && d.client.has("textDocument.inlayHint") {
		joined.Label = parts
	}
	return joined
}
