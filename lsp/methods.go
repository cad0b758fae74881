package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"seam/checker/types"
	"seam/lsp/wire"
)

type (
	requestHandler      func(s *server, params []byte) (any, error)
	notificationHandler func(s *server, params []byte) error
)

var requests = map[string]requestHandler{
	protocol.MethodInitialize:               request((*server).initialize),
	protocol.MethodShutdown:                 (*server).shutdown,
	protocol.MethodWorkspaceExecuteCommand:  request((*server).executeCommand),
	protocol.MethodWorkspaceSymbol:          request((*server).workspaceSymbols),
	protocol.MethodWorkspaceWillRenameFiles: request((*server).willRenameFiles),

	protocol.MethodTextDocumentDiagnostic: query(pullDiagnostics),
	protocol.MethodTextDocumentInlayHint:  query(inlayHints),
	protocol.MethodTextDocumentHover:      query(hover),
	protocol.MethodTextDocumentCodeLens:   query(codeLenses),
	protocol.MethodTextDocumentCodeAction: query(codeActions),

	protocol.MethodTextDocumentDefinition:          query(definition),
	protocol.MethodTextDocumentReferences:          query(references),
	protocol.MethodTextDocumentDocumentHighlight:   query(highlights),
	protocol.MethodTextDocumentPrepareRename:       query(prepareRename),
	protocol.MethodTextDocumentRename:              query(rename),
	protocol.MethodTextDocumentFormatting:          query(formatting),
	protocol.MethodTextDocumentCompletion:          query(completion),
	protocol.MethodTextDocumentSignatureHelp:       query(signatureHelp),
	protocol.MethodTextDocumentDocumentSymbol:      query(documentSymbols),
	protocol.MethodTextDocumentFoldingRange:        query(foldingRanges),
	protocol.MethodTextDocumentSelectionRange:      query(selectionRanges),
	protocol.MethodTextDocumentSemanticTokensFull:  query(allTokens),
	protocol.MethodTextDocumentSemanticTokensRange: query(tokensInRange),
}

var notifications = map[string]notificationHandler{
	protocol.MethodInitialized:                        (*server).initialized,
	protocol.MethodTextDocumentDidOpen:                notification((*server).didOpen),
	protocol.MethodTextDocumentDidChange:              notification((*server).didChange),
	protocol.MethodTextDocumentDidSave:                (*server).didSave,
	protocol.MethodTextDocumentDidClose:               notification((*server).didClose),
	protocol.MethodWorkspaceDidChangeConfiguration:    notification((*server).didChangeConfiguration),
	protocol.MethodWorkspaceDidChangeWatchedFiles:     notification((*server).didChangeWatchedFiles),
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: notification((*server).didChangeWorkspaceFolders),
	protocol.MethodWindowWorkDoneProgressCancel:       notification((*server).cancelProgress),
}

func request[P any](handle func(*server, *P) (any, error)) requestHandler {
	return func(s *server, raw []byte) (any, error) {
		params, err := decode[P](raw)
		if err != nil {
			return nil, err
		}
		return handle(s, params)
	}
}

func notification[P any](handle func(*server, *P) error) notificationHandler {
	return func(s *server, raw []byte) error {
		params, err := decode[P](raw)
		if err != nil {
			return err
		}
		return handle(s, params)
	}
}

// query handles a request about one document. The answer is null when there is no such document.
func query[P any](answer func(d *fileView, params *P) (any, error)) requestHandler {
	return func(s *server, raw []byte) (any, error) {
		params, err := decode[P](raw)
		if err != nil {
			return nil, err
		}
		var about struct{ TextDocument struct{ URI string } }
		_ = json.Unmarshal(raw, &about) // decode has checked the shape, and an empty URI is refused next
		name, err := nameOf(about.TextDocument.URI)
		if err != nil {
			return nil, err
		}
		m, err := s.nowWith(name)
		if err != nil {
			return nil, nil
		}
		return later(m.documents[name].edited, func(ctx context.Context) (any, error) {
			v, err := m.viewSome(ctx, name)
			if err != nil || v.snapshot.File(name) == nil {
				return nil, err
			}
			return answer(v.of(v.snapshot.File(name)), params)
		}), nil
	}
}

// staleAfter is how long a request may go on once its document has been edited. A quick one is still
// answered for its own version, and slow ones do not pile up behind the typing.
const staleAfter = 500 * time.Millisecond

// later works out an answer while other messages go on. A cancellation is answered at once, wherever the
// work is. edited may be nil.
func later(edited <-chan struct{}, work func(context.Context) (any, error)) wire.Deferred {
	return func(ctx context.Context) (any, error) {
		var result any
		var err error
		done := make(chan any, 1)
		go func() {
			defer func() {
				if fault := recover(); fault != nil {
					done <- fmt.Sprintf("%v\n%s", fault, debug.Stack())
				}
			}()
			if tooComplex := types.Bounded(func() { result, err = work(ctx) }); tooComplex != nil {
				err = tooComplex
			}
			done <- nil
		}()
		for stale := (<-chan time.Time)(nil); ctx.Err() == nil; {
			select {
			case fault := <-done:
				if fault != nil {
					panic(fault)
				}
				return result, cmp.Or(ctx.Err(), err)
			case <-edited:
				edited, stale = nil, time.After(staleAfter)
			case <-stale:
				return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesContentModified), "the document has changed")
			case <-ctx.Done():
			}
		}
		return nil, ctx.Err()
	}
}

func decode[P any](raw []byte) (*P, error) {
	params := new(P)
	if len(raw) == 0 {
		return nil, invalidParams("params are missing")
	}
	if err := protocol.Unmarshal(raw, params); err != nil {
		return nil, invalidParams("bad params: %v", err)
	}
	return params, nil
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, format, args...)
}

// toJSON encodes one of our own values for a field of type LSPAny.
func toJSON(value any) protocol.LSPAny {
	data, err := protocol.Marshal(value)
	if err != nil {
		panic(err)
	}
	return data
}

// convert never gives nil, so that no items go out as an empty array.
func convert[From, To any](items []From, one func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = one(item)
	}
	return converted
}
