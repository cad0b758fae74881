// Package lsp is the language server. It is the only place that knows the protocol and its position
// encodings; what the answers say is worked out in package ide.
//
// Messages are taken in order, and taking one checks nothing. A notification changes the state at once. A
// request takes the state as it is then, and checks the files that it needs while later messages go on.
package lsp

import (
	"context"
	"io"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seam/checker"
	"seam/lsp/wire"
	"seam/runtime/limit"
)

const (
	// pollInterval is how often the server looks at the disk, and at whether its client still lives.
	pollInterval = 500 * time.Millisecond
	// exitGrace is how long pending requests have to be answered when the server exits.
	exitGrace = time.Second
	// callTimeout is how long the client has to answer a request.
	callTimeout = time.Minute
)

// Serve speaks LSP until the client says exit or goes away, or ctx ends. It returns the exit status: 0 if
// the client asked for a shutdown first, and otherwise 1.
func Serve(ctx context.Context, in io.Reader, out io.Writer, log wire.Logger, version string) int {
	limit.ShareProcess()
	ctx, exit := context.WithCancel(ctx)
	s := &server{
		ctx:        ctx,
		exit:       exit,
		conn:       wire.NewConn(in, out, log),
		log:        log,
		version:    version,
		cache:      newCache(),
		changed:    make(chan struct{}, 1),
		documents:  map[string]document{},
		judgements: map[string]judgement{},
		settings:   defaultSettings,
		publisher:  publisher{sent: map[uri.URI]*protocol.PublishDiagnosticsParams{}, shown: map[string]shownDocument{}},
	}
	s.importers = index{restsFor: searchRest, onChange: s.diskChanged}
	log.Infow("serving", "version", version)
	s.conn.Start(s)
	select {
	case <-ctx.Done():
	case <-s.conn.Gone():
	}
	exit()
	s.runs.stopAll()
	s.conn.Close(exitGrace)
	if s.currentPhase() == shutDown {
		return 0
	}
	return 1
}

type phase uint8

const (
	starting phase = iota
	serving
	shutDown
)

type server struct {
	ctx     context.Context // ends when the server exits
	exit    context.CancelFunc
	conn    *wire.Conn
	log     wire.Logger
	version string
	cache   *cache
	changed chan struct{} // wakes the publisher

	runs      runs
	index     index
	importers index // for verdicts, which ask after each pause in the typing
	publisher publisher
	// hintRequests only has to change with each one.
	hintRequests atomic.Int64

	// These are set by initialize.
	client    client
	workspace *checker.Workspace

	// mu guards the rest, and keeps the workspace's texts in step with the documents' versions.
	mu         sync.Mutex
	phase      phase
	folders    []string
	documents  map[string]document // by name in the workspace
	openings   int
	sources    settingSources
	settings   settings
	results    results
	judgements map[string]judgement // by name; it is replaced, never changed
	disk       int                  // counts the changes to files that only importers knows
	changes    int
}

// Request implements wire.Handler.
func (s *server) Request(method string, params []byte) (any, error) {
	switch phase := s.currentPhase(); {
	case phase == starting && method != protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case phase == shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
	}
	handle, known := requests[method]
	if !known {
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", method)
	}
	if method == protocol.MethodTextDocumentInlayHint {
		s.hintRequests.Add(1)
	}
	return handle(s, params)
}

// Notification implements wire.Handler.
func (s *server) Notification(method string, params []byte) error {
	if method == protocol.MethodExit {
		s.exit()
		return nil
	}
	if handle, known := notifications[method]; known && s.currentPhase() == serving {
		return handle(s, params)
	}
	return nil
}

func (s *server) currentPhase() phase {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.phase
}

// update changes the state, and has the consequences published.
func (s *server) update(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
	s.changes++
	select {
	case s.changed <- struct{}{}:
	default:
	}
}

// spawn does some work in the background, where a panic would otherwise end the process.
func (s *server) spawn(work func()) { go s.survive(work) }

func (s *server) survive(work func()) {
	defer func() {
		if fault := recover(); fault != nil {
			s.log.Errorw("panic", "fault", fault, "stack", string(debug.Stack()))
		}
	}()
	work()
}

// call asks the client, and waits for the answer. It must not be used while a message is being taken.
func (s *server) call(ctx context.Context, method string, params, result any) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	return s.conn.Call(ctx, method, params, result)
}

// tell sends a request whose answer does not matter.
func (s *server) tell(method string, params any) {
	s.spawn(func() { _ = s.call(s.ctx, method, params, nil) })
}

func (s *server) showMessage(kind protocol.MessageType, message string) {
	s.conn.Notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: message})
}
