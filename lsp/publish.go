package lsp

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"sync"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seam/checker"
	"seam/checker/types"
	"seam/lsp/ide"
)

const (
	// checkPatience is how long the documents wait to be published together, before each goes by itself.
	checkPatience = 10 * time.Millisecond
	// refreshPatience is how long a client has to ask for hints after a refresh.
	refreshPatience = time.Second
	// typeCacheLife is for how many checks the answers about types are kept. Most are soon about types that
	// the user has only typed on the way to others.
	typeCacheLife = 256
)

// publisher remembers what the client was last told.
type publisher struct {
	mu     sync.Mutex
	number int // of the latest moment that it has seen
	checks int
	sent   map[uri.URI]*protocol.PublishDiagnosticsParams
	shown  map[string]shownDocument
}

// shownDocument is what a document's hints and tokens were made from.
type shownDocument struct {
	document
	file     *checker.File
	settings settings
	outcomes ide.Outcomes
	verdicts *ide.Verdicts
}

// publishChanges checks, publishes and judges whenever the state has changed. A newer change ends the work on the last.
func (s *server) publishChanges() {
	var judged basis
	stopPublishing, stopJudging := func() {}, func() {}
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-s.changed:
		}
		m := s.now()
		stopPublishing()
		stopPublishing = s.begin(s.publishAll, m)
		if m.basis() != judged {
			stopJudging()
			judged, stopJudging = m.basis(), s.begin(s.judgeAll, m)
		}
	}
}

// begin works on a moment in the background.
func (s *server) begin(work func(context.Context, moment), m moment) (stop func()) {
	ctx, cancel := context.WithCancel(s.ctx)
	s.spawn(func() { work(ctx, m) })
	return cancel
}

func (s *server) publishAll(ctx context.Context, m moment) {
	late := time.AfterFunc(checkPatience, func() {
		for name := range m.documents {
			s.spawn(func() { s.publishSome(ctx, m, name) })
		}
	})
	v, err := m.viewAll(ctx)
	if late.Stop(); err != nil {
		return
	}
	s.forgetOvertaken(v)
	s.publish(v, nil)
}

// publishSome publishes some files, without waiting for the others.
func (s *server) publishSome(ctx context.Context, m moment, names ...string) {
	v, err := m.viewSome(ctx, names...)
	if err != nil {
		return
	}
	only := map[uri.URI]bool{}
	for _, name := range names {
		if file := v.snapshot.File(name); file != nil {
			only[v.uriOf(file)] = true
		}
	}
	s.publish(v, only)
}

// publish brings the diagnostics of only some files, or else of all, up to date. It also has the client ask
// again for what may be stale.
func (s *server) publish(v *view, only map[uri.URI]bool) {
	p := &s.publisher
	p.mu.Lock()
	defer p.mu.Unlock()
	if s.currentPhase() != serving || v.number < p.number {
		return
	}
	if p.number, p.checks = v.number, p.checks+1; p.checks%typeCacheLife == 0 {
		s.spawn(types.DropCache)
	}
	covered := func(address uri.URI) bool { return only == nil || only[address] }
	due := v.publications(covered)
	for name, doc := range v.documents {
		if covered(doc.uri) && p.shown[name].opening != doc.opening {
			delete(p.sent, doc.uri) // the client may have dropped the diagnostics when it closed the document
		}
	}
	for _, address := range slices.Sorted(maps.Keys(p.sent)) {
		if due[address] == nil && covered(address) {
			cleared := &protocol.PublishDiagnosticsParams{URI: address, Diagnostics: []protocol.Diagnostic{}}
			s.conn.Notify(protocol.MethodTextDocumentPublishDiagnostics, cleared)
			delete(p.sent, address)
		}
	}
	for _, address := range slices.Sorted(maps.Keys(due)) {
		if !reflect.DeepEqual(due[address], p.sent[address]) {
			s.conn.Notify(protocol.MethodTextDocumentPublishDiagnostics, due[address])
			p.sent[address] = due[address]
		}
	}
	s.refresh(v, covered)
}

// publications holds the diagnostics of each open document, and the failures of runs in any file.
func (v *view) publications(covered func(uri.URI) bool) map[uri.URI]*protocol.PublishDiagnosticsParams {
	due := map[uri.URI]*protocol.PublishDiagnosticsParams{}
	for name, doc := range v.documents {
		if file := v.snapshot.File(name); file != nil && covered(doc.uri) {
			due[doc.uri] = &protocol.PublishDiagnosticsParams{
				URI:         doc.uri,
				Version:     protocol.NewOptional(doc.version),
				Diagnostics: append(v.of(file).staticDiagnostics(), v.of(file).witnessWarnings()...),
			}
		}
	}
	for _, failure := range v.outcomes.Failures(v.snapshot) {
		address := v.of(failure.File).uri
		if !covered(address) {
			continue
		}
		if due[address] == nil {
			due[address] = &protocol.PublishDiagnosticsParams{URI: address}
		}
		due[address].Diagnostics = append(due[address].Diagnostics, v.failure(failure))
	}
	return due
}

// refresh asks for what the client cannot know to be stale, since the document itself was not edited.
func (s *server) refresh(v *view, covered func(uri.URI) bool) {
	shown := s.publisher.shown
	maps.DeleteFunc(shown, func(name string, _ shownDocument) bool { _, open := v.documents[name]; return !open })
	rechecked, hintsChanged := false, false
	for name, doc := range v.documents {
		if !covered(doc.uri) {
			continue
		}
		now := shownDocument{doc, v.snapshot.File(name), v.settings, v.outcomesUsing(name), v.verdictsOn(name)}
		before, seen := shown[name]
		if shown[name] = now; !seen {
			before = shownDocument{settings: doc.settings}
		}
		rejudged := before.verdicts != now.verdicts && (now.verdicts != nil || before.document == doc)
		rechecked = rechecked || before.document == doc && before.file != now.file
		hintsChanged = hintsChanged || rejudged || before.settings.hints != now.settings.hints ||
			before.settings.semantics != now.settings.semantics || !slices.Equal(before.outcomes, now.outcomes)
	}
	if (rechecked || hintsChanged) && s.client.has("workspace.inlayHint.refreshSupport") {
		s.refreshHints()
	}
	if rechecked && s.client.has("workspace.semanticTokens.refreshSupport") {
		s.tell(protocol.MethodWorkspaceSemanticTokensRefresh, nil)
	}
}

// refreshHints asks twice if need be: VS Code misses a refresh that comes while it is taking in other hints.
func (s *server) refreshHints() {
	asked := s.hintRequests.Load()
	s.spawn(func() {
		if s.call(s.ctx, protocol.MethodWorkspaceInlayHintRefresh, nil, nil) != nil || asked == 0 {
			return
		}
		if pause(s.ctx, refreshPatience) && s.hintRequests.CompareAndSwap(asked, asked+1) {
			_ = s.call(s.ctx, protocol.MethodWorkspaceInlayHintRefresh, nil, nil)
		}
	})
}

// pause waits, and reports whether ctx has lasted that long.
func pause(ctx context.Context, length time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(length):
		return true
	}
}

func (v *view) outcomesUsing(name string) ide.Outcomes {
	return slices.DeleteFunc(slices.Clone(v.outcomes), func(o *ide.Outcome) bool { return !slices.Contains(o.Footprint.Paths(), name) })
}
