package lsp

import (
	"maps"
	"reflect"
	"slices"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// publisher remembers what the client was last told.
type publisher struct {
	mu   sync.Mutex
	last *view
	sent map[uri.URI]*protocol.PublishDiagnosticsParams
}

// publishChanges publishes whenever the state has changed. Changes that come faster are taken together.
func (s *server) publishChanges() {
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-s.changed:
			s.survive(s.publish)
		}
	}
}

// publish brings the client's diagnostics up to date, and has it ask again for what may be stale.
func (s *server) publish() {
	p := &s.publisher
	p.mu.Lock()
	defer p.mu.Unlock()
	if s.currentPhase() != serving {
		return
	}
	now := s.view()
	due := now.publications()
	for name, doc := range now.documents {
		if p.last != nil && p.last.documents[name].opening != doc.opening {
			delete(p.sent, doc.uri) // the client may have dropped the diagnostics when it closed the document
		}
	}
	for _, address := range slices.Sorted(maps.Keys(p.sent)) {
		if due[address] == nil {
			cleared := &protocol.PublishDiagnosticsParams{URI: address, Diagnostics: []protocol.Diagnostic{}}
			s.conn.Notify(protocol.MethodTextDocumentPublishDiagnostics, cleared)
		}
	}
	for _, address := range slices.Sorted(maps.Keys(due)) {
		if !reflect.DeepEqual(due[address], p.sent[address]) {
			s.conn.Notify(protocol.MethodTextDocumentPublishDiagnostics, due[address])
		}
	}
	if p.last != nil {
		s.refresh(p.last, now)
	}
	p.last, p.sent = now, due
}

// publications holds the static diagnostics of each open document, and the failures of runs in any file.
func (v *view) publications() map[uri.URI]*protocol.PublishDiagnosticsParams {
	due := map[uri.URI]*protocol.PublishDiagnosticsParams{}
	for name, doc := range v.documents {
		if file := v.snapshot.File(name); file != nil {
			due[doc.uri] = &protocol.PublishDiagnosticsParams{
				URI:         doc.uri,
				Version:     protocol.NewOptional(doc.version),
				Diagnostics: v.of(file).staticDiagnostics(),
			}
		}
	}
	for _, failure := range v.outcomes.Failures(v.snapshot) {
		address := v.of(failure.File).uri
		if due[address] == nil {
			due[address] = &protocol.PublishDiagnosticsParams{URI: address}
		}
		due[address].Diagnostics = append(due[address].Diagnostics, v.failure(failure))
	}
	return due
}

// refresh asks for what the client cannot know to be stale, since the document itself was not edited.
func (s *server) refresh(before, now *view) {
	rechecked := false
	for name, doc := range now.documents {
		rechecked = rechecked || before.documents[name] == doc && before.snapshot.File(name) != now.snapshot.File(name)
	}
	hintsChanged := before.settings.hints != now.settings.hints || before.settings.semantics != now.settings.semantics ||
		!slices.Equal(before.outcomes, now.outcomes)
	if (rechecked || hintsChanged) && s.client.has("workspace.inlayHint.refreshSupport") {
		s.tell(protocol.MethodWorkspaceInlayHintRefresh, nil)
	}
	if rechecked && s.client.has("workspace.semanticTokens.refreshSupport") {
		s.tell(protocol.MethodWorkspaceSemanticTokensRefresh, nil)
	}
}
