package lsp

import (
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/lsp/ide"
)

var completionKinds = map[ide.NameKind]protocol.CompletionItemKind{
	ide.VariableName:     protocol.CompletionItemKindVariable,
	ide.FunctionName:     protocol.CompletionItemKindFunction,
	ide.FieldName:        protocol.CompletionItemKindField,
	ide.TypeName:         protocol.CompletionItemKindInterface,
	ide.TypeVariableName: protocol.CompletionItemKindTypeParameter,
	ide.ModuleName:       protocol.CompletionItemKindModule,
	ide.TagName:          protocol.CompletionItemKindEnumMember,
	ide.KeywordName:      protocol.CompletionItemKindKeyword,
	ide.FileName:         protocol.CompletionItemKindFile,
	ide.FolderName:       protocol.CompletionItemKindFolder,
}

func (c client) completionKind(name ide.NameKind) protocol.CompletionItemKind {
	// Every client knows the kinds up to Reference, and one that lists its kinds copes with any.
	if kind := completionKinds[name]; kind <= protocol.CompletionItemKindReference || c.has("textDocument.completion.completionItemKind.valueSet") {
		return kind
	}
	return protocol.CompletionItemKindValue
}

// pathTriggers ask for completions only in the path of an import.
var pathTriggers = []string{`"`, "/"}

func completion(d *fileView, params *protocol.CompletionParams) (any, error) {
	offset, trigger := d.offset(params.Position), params.Context.TriggerCharacter
	found, inPath := ide.CompleteImport(d.snapshot, d.file, offset)
	if !inPath && (trigger == nil || !slices.Contains(pathTriggers, *trigger)) {
		found = ide.Complete(d.file, offset)
	}
	list := &protocol.CompletionList{IsIncomplete: found.Incomplete, Items: make([]protocol.CompletionItem, len(found.Items))}
	replace := d.rangeOf(found.Replace)
	for i, c := range found.Items {
		list.Items[i] = protocol.CompletionItem{
			Label:         c.Label,
			Kind:          d.client.completionKind(c.Kind),
			Documentation: d.documentation("textDocument.completion.completionItem.documentationFormat", c.Doc),
			SortText:      protocol.NewOptional(fmt.Sprintf("%04d", i)),
			TextEdit:      &protocol.TextEdit{Range: replace, NewText: c.Label},
		}
		if c.Detail != "" {
			list.Items[i].Detail = protocol.NewOptional(c.Detail)
		}
	}
	return list, nil
}

// documentation is a plain string for a client that names no format, and nil when there is no doc.
func (v *view) documentation(formats, doc string) protocol.InlayHintTooltip {
	switch {
	case doc == "":
		return nil
	case !v.client.has(formats):
		return protocol.String(doc)
	}
	return v.markup(formats, ide.Text{ide.Prose(doc)})
}

func signatureHelp(d *fileView, params *protocol.SignatureHelpParams) (any, error) {
	const declared = "textDocument.signatureHelp.signatureInformation."
	signature, found := ide.SignatureAt(d.file, d.offset(params.Position))
	if !found {
		return nil, nil
	}
	column := func(offset int) uint32 { return uint32(units(signature.Label[:offset], d.client.encoding)) }
	parameter := func(at checker.Range) protocol.ParameterInformation {
		if d.client.has(declared + "parameterInformation.labelOffsetSupport") {
			return protocol.ParameterInformation{Label: protocol.ParameterInformationLabelTuple{column(at.Start), column(at.End)}}
		}
		return protocol.ParameterInformation{Label: protocol.String(signature.Label[at.Start:at.End])}
	}
	// A client would take a parameter past the last for the first.
	active := max(min(signature.Active, len(signature.Params)-1), 0)
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{{
			Label:         signature.Label,
			Documentation: d.documentation(declared+"documentationFormat", signature.Doc),
			Parameters:    convert(signature.Params, parameter),
		}},
		ActiveSignature: new(uint32(0)),
		ActiveParameter: protocol.NewNullable(uint32(active)),
	}, nil
}
