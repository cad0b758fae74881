package lsp

import (
	"context"
	"errors"
	"maps"
	"slices"

	"go.lsp.dev/protocol"

	"seam/checker/core"
	"seam/elaborate"
	"seam/elaborate/semantics"
	"seam/lsp/ide"
	"seam/lsp/wire"
)

// The commands. docs/protocol.md describes them.
const (
	runCommand       = "seam.run"
	runAllCommand    = "seam.runAll"
	compareCommand   = "seam.compare"
	traceCommand     = "seam.trace"
	profileCommand   = "seam.profile"
	showCastsCommand = "seam.showCasts"
	stopCommand      = "seam.stop"
	addTypesCommand  = "seam.addTypes"
	editCommand      = "seam.applyEdit"
)

var commands = map[string]func(*server, commandCall) (any, error){
	runCommand:       runAction.start,
	runAllCommand:    (*server).runAll,
	compareCommand:   compareAction.start,
	traceCommand:     traceAction.start,
	profileCommand:   profileAction.start,
	showCastsCommand: (*server).showCasts,
	stopCommand:      (*server).stop,
	addTypesCommand:  (*server).addTypes,
	editCommand:      (*server).applyEdit,
}

func commandNames() []string { return slices.Sorted(maps.Keys(commands)) }

// commandArgument is the one argument of a command. Each command reads the fields that it needs.
type commandArgument struct {
	URI       string                  `json:"uri,omitzero"`
	Line      *uint32                 `json:"line,omitzero"`
	Character *uint32                 `json:"character,omitzero"`
	Semantics string                  `json:"semantics,omitzero"`
	Range     *protocol.Range         `json:"range,omitzero"`
	Mode      string                  `json:"mode,omitzero"`
	Edit      *protocol.WorkspaceEdit `json:"edit,omitzero"`
}

type commandCall struct {
	commandArgument
	name  string
	token protocol.ProgressToken // nil unless the client has made one
}

func (s *server) executeCommand(params *protocol.ExecuteCommandParams) (any, error) {
	execute, known := commands[params.Command]
	if !known {
		return nil, invalidParams("unknown command %q", params.Command)
	}
	call := commandCall{name: params.Command, token: params.WorkDoneToken}
	if len(params.Arguments) > 0 && params.Command != stopCommand {
		argument, err := decode[commandArgument](params.Arguments[0])
		if err != nil {
			return nil, err
		}
		call.commandArgument = *argument
	}
	return execute(s, call)
}

// subject takes the state for a command, with the files on disk as they are now. What it returns checks the
// document that the command is about.
func (s *server) subject(call commandCall) (func(context.Context) (*fileView, error), error) {
	if call.URI == "" {
		return nil, invalidParams("%s needs an argument with a uri", call.name)
	}
	name, err := nameOf(call.URI)
	if err != nil {
		return nil, err
	}
	s.reload()
	m, err := s.nowWith(name)
	if err == nil && call.Semantics != "" {
		m.settings.semantics, err = semantics.Parse(call.Semantics)
	}
	if err != nil {
		return nil, invalidParams("%v", err)
	}
	return func(ctx context.Context) (*fileView, error) {
		d, err := m.viewOf(ctx, name)
		if err != nil && ctx.Err() == nil {
			err = invalidParams("%v", err)
		}
		return d, err
	}, nil
}

// castInfo is a cast in the answer to a command.
type castInfo struct {
	Label    string            `json:"label"`
	Source   string            `json:"source"`
	Target   string            `json:"target"`
	Location protocol.Location `json:"location"`
	Safe     *bool             `json:"safe,omitzero"`
	Verdict  string            `json:"verdict,omitzero"`
	Witness  string            `json:"witness,omitzero"`
	Count    int64             `json:"count,omitzero"`
}

func (d *fileView) castInfo(site *core.Site, at protocol.Location) castInfo {
	notation := d.file.Dialect.Notation
	return castInfo{Label: site.Label, Source: notation.Print(site.Source), Target: notation.Print(site.Target), Location: at}
}

func (s *server) showCasts(call commandCall) (any, error) {
	subject, err := s.subject(call)
	if err != nil {
		return nil, err
	}
	return later(nil, func(ctx context.Context) (any, error) {
		d, err := subject(ctx)
		if err != nil {
			return nil, err
		}
		casts := []castInfo{}
		for _, cast := range ide.Casts(d.file, d.settings.semantics) {
			info := d.castInfo(cast.Site, d.location(cast.Location))
			kind, witness := d.verdicts().On(cast)
			info.Safe, info.Verdict, info.Witness = &cast.Safe, kind.String(), witness
			casts = append(casts, info)
		}
		return map[string]any{"text": elaborate.ShowCasts(d.file), "casts": casts}, nil
	}), nil
}

func (s *server) stop(commandCall) (any, error) {
	return map[string]int{"stopped": s.runs.stopAll()}, nil
}

// applyEdit carries out a code action for a client that takes only commands.
func (s *server) applyEdit(call commandCall) (any, error) {
	if call.Edit == nil || !s.client.has("workspace.applyEdit") {
		return nil, invalidParams("%s needs an edit, and a client that can apply it", call.name)
	}
	return wire.Deferred(func(ctx context.Context) (any, error) {
		var answer protocol.ApplyWorkspaceEditResult
		err := s.call(ctx, protocol.MethodWorkspaceApplyEdit, &protocol.ApplyWorkspaceEditParams{Edit: *call.Edit}, &answer)
		if err != nil || !answer.Applied {
			return nil, errors.New("the editor did not apply the edit")
		}
		return nil, nil
	}), nil
}
