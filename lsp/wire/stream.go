package wire

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// outboxSize is how many messages may wait for a client that is busy writing, and so not reading.
const outboxSize = 4096

// stream is a jsonrpc2.Stream that answers a malformed message and reads on, where the library's own would
// end the connection. It reads and writes on goroutines of its own, because closing a file such as standard
// input does not interrupt a call that is blocked on it.
type stream struct {
	log     Logger
	inbox   chan jsonrpc2.Message
	outbox  chan []byte
	gone    chan struct{} // closed once all input is handled, or the output is broken
	closed  chan struct{}
	flushed chan struct{} // closed once nothing more will be written

	leave, close func()
}

func newStream(in io.Reader, out io.Writer, log Logger) *stream {
	s := &stream{
		log:     log,
		inbox:   make(chan jsonrpc2.Message),
		outbox:  make(chan []byte, outboxSize),
		gone:    make(chan struct{}),
		closed:  make(chan struct{}),
		flushed: make(chan struct{}),
	}
	s.leave = sync.OnceFunc(func() { close(s.gone) })
	s.close = sync.OnceFunc(func() { close(s.closed) })
	go s.readAll(&frameReader{in: bufio.NewReaderSize(in, 64<<10)})
	go s.writeAll(out)
	return s
}

// Read implements jsonrpc2.Stream. It holds back the end of the input until Close, because the library
// drops the answers to pending requests as soon as it sees it.
func (s *stream) Read(context.Context) (jsonrpc2.Message, int64, error) {
	select {
	case message, open := <-s.inbox:
		if open {
			return message, 0, nil
		}
		s.leave()
		<-s.closed
	case <-s.closed:
	}
	return nil, 0, io.EOF
}

// Write implements jsonrpc2.Stream. Messages go out in the order of the calls.
func (s *stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	s.send(message)
	return 0, nil
}

// Close implements jsonrpc2.Stream.
func (s *stream) Close() error {
	s.close()
	return nil
}

func (s *stream) send(message jsonrpc2.Message) {
	select {
	case s.outbox <- frame(message):
	case <-s.closed:
	}
}

func (s *stream) readAll(frames *frameReader) {
	defer close(s.inbox)
	for {
		body, err := frames.next()
		if fault, ok := errors.AsType[*jsonrpc2.Error](err); ok {
			s.refuse(jsonrpc2.ID{}, fault)
			continue
		} else if err != nil {
			s.log.Infow("input ended", "error", err)
			return
		}
		if message := s.decode(body); message != nil {
			select {
			case s.inbox <- message:
			case <-s.closed:
				return
			}
		}
	}
}

// decode returns nil for a malformed message, which it answers.
func (s *stream) decode(body []byte) jsonrpc2.Message {
	if !json.Valid(body) {
		s.refuse(jsonrpc2.ID{}, jsonrpc2.NewError(jsonrpc2.ParseError, "a message is not valid JSON"))
		return nil
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		s.refuse(requestID(body), jsonrpc2.NewError(jsonrpc2.InvalidRequest, "a message is not a JSON-RPC 2.0 request, response or notification"))
		return nil
	}
	return message
}

func (s *stream) refuse(id jsonrpc2.ID, fault *jsonrpc2.Error) {
	s.log.Warnw("bad message", "error", fault)
	s.send(jsonrpc2.NewResponse(id, nil, fault))
	if fault == errTooLarge {
		// It most likely held a document, whose user would otherwise wonder why nothing happens.
		params, _ := protocol.Marshal(&protocol.ShowMessageParams{Type: protocol.MessageTypeError, Message: "Seam: " + fault.Message})
		s.send(jsonrpc2.NewNotification(protocol.MethodWindowShowMessage, params))
	}
}

// requestID is the id of a malformed request, or null if there is no telling.
func requestID(body []byte) jsonrpc2.ID {
	var request struct{ ID, Method json.RawMessage }
	if json.Unmarshal(body, &request) != nil || request.Method == nil {
		return jsonrpc2.ID{}
	}
	return parseID(request.ID)
}

func parseID(raw json.RawMessage) jsonrpc2.ID {
	var number *int64
	if json.Unmarshal(raw, &number) == nil && number != nil {
		return jsonrpc2.NewNumberID(*number)
	}
	var text *string
	if json.Unmarshal(raw, &text) == nil && text != nil {
		return jsonrpc2.NewStringID(*text)
	}
	return jsonrpc2.ID{}
}

func (s *stream) writeAll(out io.Writer) {
	defer close(s.flushed)
	for {
		select {
		case data := <-s.outbox:
			s.write(out, data)
		case <-s.closed:
			for len(s.outbox) > 0 {
				s.write(out, <-s.outbox)
			}
			return
		}
	}
}

func (s *stream) write(out io.Writer, data []byte) {
	if _, err := out.Write(data); err != nil {
		s.log.Infow("output ended", "error", err)
		s.leave()
	}
}
