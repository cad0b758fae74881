package lsp

import (
	"cmp"
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/lsp/ide"
)

// symbolKinds uses only the kinds that every client knows.
var symbolKinds = map[ide.NameKind]protocol.SymbolKind{
	ide.VariableName: protocol.SymbolKindVariable,
	ide.FunctionName: protocol.SymbolKindFunction,
	ide.TypeName:     protocol.SymbolKindInterface,
	ide.ModuleName:   protocol.SymbolKindModule,
}

func documentSymbols(d *fileView, _ *protocol.DocumentSymbolParams) (any, error) {
	outline := ide.Outline(d.file)
	if d.client.has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport") {
		return convert(outline, d.documentSymbol), nil
	}
	return d.flatten([]protocol.SymbolInformation{}, outline, nil), nil
}

func (d *fileView) documentSymbol(symbol ide.OutlineSymbol) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name:           symbol.Name,
		Detail:         &symbol.Detail,
		Kind:           symbolKinds[symbol.Kind],
		Range:          d.rangeOf(symbol.Range),
		SelectionRange: d.rangeOf(symbol.NameRange),
		Children:       convert(symbol.Children, d.documentSymbol),
	}
}

func (d *fileView) flatten(flat []protocol.SymbolInformation, outline []ide.OutlineSymbol, container *string) []protocol.SymbolInformation {
	for _, symbol := range outline {
		flat = d.flatten(append(flat, d.symbolInformation(symbol, container)), symbol.Children, &symbol.Name)
	}
	return flat
}

func (d *fileView) symbolInformation(symbol ide.OutlineSymbol, container *string) protocol.SymbolInformation {
	return protocol.SymbolInformation{
		BaseSymbolInformation: protocol.BaseSymbolInformation{Name: symbol.Name, Kind: symbolKinds[symbol.Kind], ContainerName: container},
		Location:              protocol.Location{URI: d.uri, Range: d.rangeOf(symbol.Range)},
	}
}

func (s *server) workspaceSymbols(params *protocol.WorkspaceSymbolParams) (any, error) {
	m := s.now()
	return later(nil, func(ctx context.Context) (any, error) {
		wide, err := m.widen(ctx, "")
		if err != nil {
			return nil, err
		}
		return convert(ide.SearchSymbols(wide.snapshot, params.Query), func(found ide.FoundSymbol) protocol.SymbolInformation {
			return wide.of(found.File).symbolInformation(found.OutlineSymbol, nil)
		}), nil
	}), nil
}

func foldingRanges(d *fileView, _ *protocol.FoldingRangeParams) (any, error) {
	folds := convert(ide.Folds(d.file), func(fold ide.Fold) protocol.FoldingRange {
		at := d.rangeOf(fold.Range)
		return protocol.FoldingRange{StartLine: at.Start.Line, EndLine: at.End.Line, Kind: protocol.FoldingRangeKind(fold.Kind)}
	})
	if limit, _ := d.client.at("textDocument.foldingRange.rangeLimit").(float64); 1 <= limit && limit < float64(len(folds)) {
		// The longest are the most useful.
		slices.SortStableFunc(folds, func(a, b protocol.FoldingRange) int { return cmp.Compare(b.EndLine-b.StartLine, a.EndLine-a.StartLine) })
		folds = folds[:int(limit)]
		slices.SortFunc(folds, func(a, b protocol.FoldingRange) int { return cmp.Compare(a.StartLine, b.StartLine) })
	}
	return folds, nil
}

func selectionRanges(d *fileView, params *protocol.SelectionRangeParams) (any, error) {
	return convert(params.Positions, func(position protocol.Position) (innermost *protocol.SelectionRange) {
		for _, at := range slices.Backward(ide.Selections(d.file, d.offset(position))) {
			innermost = &protocol.SelectionRange{Range: d.rangeOf(at), Parent: innermost}
		}
		return innermost
	}), nil
}

func allTokens(d *fileView, _ *protocol.SemanticTokensParams) (any, error) {
	return d.tokens(checker.Range{End: d.file.Len()}), nil
}

func tokensInRange(d *fileView, params *protocol.SemanticTokensRangeParams) (any, error) {
	return d.tokens(d.span(params.Range)), nil
}

// tokens gives five numbers for each token, its place being relative to the one before.
func (d *fileView) tokens(within checker.Range) *protocol.SemanticTokens {
	tokens := ide.SemanticTokens(d.file, within.Start, within.End)
	data := make([]uint32, 0, 5*len(tokens))
	var last protocol.Position
	for _, token := range tokens {
		at := d.rangeOf(token.Range)
		if at.Start.Line != last.Line {
			last.Character = 0
		}
		length := at.End.Character - at.Start.Character
		data = append(data, at.Start.Line-last.Line, at.Start.Character-last.Character, length, token.Type, token.Modifiers)
		last = at.Start
	}
	return &protocol.SemanticTokens{Data: data}
}
