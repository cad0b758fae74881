package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/lsp/ide"
)

// runKind is the kind of the actions that run a term. They change nothing, so no standard kind fits.
const runKind protocol.CodeActionKind = "seam"

var actionKinds = []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorRewrite, runKind}

// termCommands are offered on each top-level term: all as code actions, and those with a title as lenses.
var termCommands = []struct{ name, lens, action string }{
	{runCommand, "Run", "Run this term"},
	{compareCommand, "Compare semantics", "Compare semantics"},
	{traceCommand, "Trace", "Trace"},
	{profileCommand, "", "Profile"},
}

func codeLenses(d *fileView, _ *protocol.CodeLensParams) (any, error) {
	lenses := []protocol.CodeLens{}
	for term := range d.file.Items() {
		if !term.IsTerm() {
			continue
		}
		at := term.Range(term.Syntax.Span)
		line, _ := d.file.Position(at.Start)
		at.End = min(at.End, d.file.Offset(line, d.file.Len())) // a lens lies on one line
		arguments := d.termArguments(term)
		for _, command := range termCommands {
			if command.lens != "" {
				lenses = append(lenses, protocol.CodeLens{
					Range:   d.rangeOf(at),
					Command: protocol.Command{Title: command.lens, Command: command.name, Arguments: arguments},
				})
			}
		}
	}
	return lenses, nil
}

// termArguments name a term by its line, and also by its character if it is not the first there.
func (d *fileView) termArguments(term checker.Item) []protocol.LSPAny {
	at := d.position(term.Range(term.Syntax.Span).Start)
	argument := commandArgument{URI: string(d.uri), Line: &at.Line}
	if first, _ := d.file.ItemOnLine(int(at.Line)); first != term {
		argument.Character = &at.Character
	}
	return []protocol.LSPAny{toJSON(argument)}
}

func (c client) takesActionLiterals() bool {
	return c.has("textDocument.codeAction.codeActionLiteralSupport")
}

func codeActions(d *fileView, params *protocol.CodeActionParams) (any, error) {
	selection := d.span(params.Range)
	offered := []protocol.CommandOrCodeAction{}
	typing := d.typeActions(selection, params.Context.Only)
	for _, action := range slices.Concat(d.witnessActions(selection), d.editActions(selection), typing, d.runActions(selection)) {
		switch {
		case !kindWanted(*action.Kind, params.Context.Only):
		case d.client.takesActionLiterals():
			offered = append(offered, action)
		case action.Edit == nil:
			offered = append(offered, &action.Command)
		case d.client.has("workspace.applyEdit"):
			arguments := []protocol.LSPAny{toJSON(commandArgument{Edit: action.Edit})}
			offered = append(offered, &protocol.Command{Title: action.Title, Command: editCommand, Arguments: arguments})
		}
	}
	return offered, nil
}

func kindWanted(kind protocol.CodeActionKind, only []protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(wanted protocol.CodeActionKind) bool {
		return wanted == "" || strings.HasPrefix(string(kind)+".", string(wanted)+".")
	})
}

func (d *fileView) editActions(selection checker.Range) []*protocol.CodeAction {
	if d.file.Standard {
		return nil
	}
	return convert(ide.Actions(d.file, selection), d.editAction)
}

func (d *fileView) editAction(action ide.Action) *protocol.CodeAction {
	converted := &protocol.CodeAction{
		Title:       action.Title,
		Kind:        new(protocol.CodeActionKindRefactorRewrite),
		Diagnostics: convert(action.Mends, d.diagnostic),
		Edit:        d.workspaceEdit(action.Replacement),
	}
	if len(action.Mends) > 0 {
		converted.Kind = new(protocol.CodeActionKindQuickFix)
	}
	if action.Preferred {
		converted.IsPreferred = new(true)
	}
	return converted
}

func (d *fileView) runActions(selection checker.Range) []*protocol.CodeAction {
	term, found := ide.TermAt(d.file, selection.Start)
	if !found {
		return nil
	}
	var actions []*protocol.CodeAction
	for _, command := range termCommands {
		actions = append(actions, &protocol.CodeAction{
			Title:   command.action,
			Kind:    new(runKind),
			Command: protocol.Command{Title: command.action, Command: command.name, Arguments: d.termArguments(term)},
		})
	}
	return actions
}
