// Package wire carries LSP messages over go.lsp.dev. It keeps notifications in order, lets requests overlap
// and be cancelled, and keeps serving after a malformed message, an error or a panic.
package wire

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"runtime/debug"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// Handler gets the messages one at a time, in the order they came. It must not wait for the client, whose
// answer cannot be read until it returns.
type Handler interface {
	// Notification handles a notification. Its error is only logged.
	Notification(method string, params []byte) error
	// Request answers a request, either at once or with a Deferred.
	Request(method string, params []byte) (any, error)
}

// Deferred is an answer that is worked out while later messages are handled. Its context ends when the
// client cancels the request or the connection closes.
type Deferred func(ctx context.Context) (any, error)

// Logger is the part of zap's SugaredLogger that the server uses. Zap itself links net/http, which a browser
// would have to download.
type Logger interface {
	Debugw(message string, keysAndValues ...any)
	Infow(message string, keysAndValues ...any)
	Warnw(message string, keysAndValues ...any)
	Errorw(message string, keysAndValues ...any)
}

// Conn is a connection to a client. It is safe for concurrent use.
type Conn struct {
	rpc    jsonrpc2.Conn
	stream *stream
	log    Logger

	mu      sync.Mutex
	pending map[*pendingRequest]struct{}
}

type pendingRequest struct {
	id       jsonrpc2.ID
	cancel   context.CancelFunc
	answered <-chan struct{}
}

// NewConn connects to a client. Nothing is handled before Start.
func NewConn(in io.Reader, out io.Writer, log Logger) *Conn {
	s := newStream(in, out, log)
	return &Conn{
		rpc:     jsonrpc2.NewConn(s, jsonrpc2.WithCodec(codec{})),
		stream:  s,
		log:     log,
		pending: map[*pendingRequest]struct{}{},
	}
}

// Start begins to pass messages to handler, and returns at once.
func (c *Conn) Start(handler Handler) {
	c.rpc.Go(context.Background(), func(ctx context.Context, request *jsonrpc2.Request) (any, error) {
		if request.IsCall() {
			return c.answer(ctx, handler, request)
		}
		c.notice(handler, request.Method(), request.Params())
		return nil, nil // an error would end the connection
	})
}

// Gone is closed when the client has gone away.
func (c *Conn) Gone() <-chan struct{} { return c.stream.gone }

// Notify sends a notification.
func (c *Conn) Notify(method string, params any) {
	if err := c.rpc.Notify(context.Background(), method, params); err != nil {
		c.log.Debugw("not sent", "method", method, "error", err)
	}
}

// Call sends a request and waits for the answer, or for the end of ctx. A nil result discards the answer.
func (c *Conn) Call(ctx context.Context, method string, params, result any) error {
	_, err := c.rpc.Call(ctx, method, params, result)
	if err != nil {
		c.log.Debugw("not answered", "method", method, "error", err)
	}
	return err
}

// Answered returns a function that waits until the requests that are pending now have been answered, or
// its context ends.
func (c *Conn) Answered() func(ctx context.Context) {
	c.mu.Lock()
	defer c.mu.Unlock()
	var answers []<-chan struct{}
	for request := range c.pending {
		answers = append(answers, request.answered)
	}
	return func(ctx context.Context) {
		for _, answered := range answers {
			await(ctx, answered)
		}
	}
}

// Close ends the connection. It gives pending requests the grace period to be answered, and the client as
// long again to read the answers. It must not be called from the Handler.
func (c *Conn) Close(grace time.Duration) {
	answering, stopAnswering := context.WithTimeout(context.Background(), grace)
	defer stopAnswering()
	c.Answered()(answering)
	c.cancelWhere(func(jsonrpc2.ID) bool { return true })
	c.stream.close()

	writing, stopWriting := context.WithTimeout(context.Background(), grace)
	defer stopWriting()
	await(writing, c.stream.flushed)
	await(writing, c.rpc.Done())
}

func await(ctx context.Context, done <-chan struct{}) {
	select {
	case <-done:
	case <-ctx.Done():
	}
}

func (c *Conn) notice(handler Handler, method string, params []byte) {
	_, err := c.guard(method, func() (any, error) {
		if method == protocol.MethodCancelRequest {
			return nil, c.cancelRequest(params)
		}
		return nil, handler.Notification(method, params)
	})
	if err != nil {
		c.log.Warnw("notification ignored", "method", method, "error", err)
	}
}

func (c *Conn) answer(pooled context.Context, handler Handler, request *jsonrpc2.Request) (any, error) {
	method := request.Method()
	result, err := c.guard(method, func() (any, error) { return handler.Request(method, request.Params()) })
	deferred, ok := result.(Deferred)
	if !ok || err != nil {
		return result, err
	}
	// The library recycles its context unless Async is called, and ends it once the answer is written. The
	// request is registered first, so that a cancellation in the very next message finds it.
	ctx, cancel := context.WithCancel(context.Background())
	pending := &pendingRequest{id: request.ID(), cancel: cancel, answered: pooled.Done()}
	c.mu.Lock()
	c.pending[pending] = struct{}{}
	c.mu.Unlock()
	jsonrpc2.Async(pooled)
	context.AfterFunc(pooled, func() {
		cancel()
		c.mu.Lock()
		defer c.mu.Unlock()
		delete(c.pending, pending)
	})
	return c.guard(method, func() (any, error) { return deferred(ctx) })
}

// guard runs the work for one message, and gives a panic or an error its code in the protocol.
func (c *Conn) guard(method string, work func() (any, error)) (result any, err error) {
	start := time.Now()
	defer func() {
		if fault := recover(); fault != nil {
			c.log.Errorw("panic", "method", method, "fault", fault, "stack", string(debug.Stack()))
			result, err = nil, jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error in %s: %v", method, fault)
		}
		c.log.Debugw("handled", "method", method, "took", time.Since(start), "error", err)
	}()
	result, err = work()
	if _, coded := errors.AsType[*jsonrpc2.Error](err); err == nil || coded {
		return result, err
	}
	if errors.Is(err, context.Canceled) {
		return nil, jsonrpc2.NewError(protocol.CodeRequestCancelled, "the request was cancelled")
	}
	return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
}

func (c *Conn) cancelRequest(params []byte) error {
	var request struct{ ID json.RawMessage }
	if err := json.Unmarshal(params, &request); err != nil {
		return err
	}
	cancelled := parseID(request.ID)
	c.cancelWhere(func(id jsonrpc2.ID) bool { return id == cancelled })
	return nil
}

func (c *Conn) cancelWhere(matches func(jsonrpc2.ID) bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for request := range c.pending {
		if matches(request.id) {
			request.cancel()
		}
	}
}

// codec knows the protocol's union types, which the library's default one does not.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
