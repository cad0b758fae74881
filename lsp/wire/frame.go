package wire

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"

	"go.lsp.dev/jsonrpc2"
)

// MaxMessage is the size in bytes of the largest message that is read.
const MaxMessage = 64 << 20

// Faults in framing. Reading goes on after each.
var (
	errNoLength = jsonrpc2.NewError(jsonrpc2.ParseError, "a message has no valid Content-Length header")
	errTooLarge = jsonrpc2.NewError(jsonrpc2.InvalidRequest, "a message is larger than the limit of 64 MiB, and was ignored")
)

var lengthHeader = []byte("content-length:")

// frameReader splits the input into message bodies.
type frameReader struct {
	in   *bufio.Reader
	skip int64 // the body of a message that was refused
}

// next returns the next body. A *jsonrpc2.Error concerns one message only; any other error ends the input.
func (r *frameReader) next() ([]byte, error) {
	if _, err := io.CopyN(io.Discard, r.in, r.skip); err != nil {
		return nil, err
	}
	r.skip = 0
	length, err := r.readHeaders()
	switch {
	case err != nil:
		return nil, err
	case length < 0:
		return nil, errNoLength
	case length > MaxMessage:
		r.skip = length
		return nil, errTooLarge
	}
	body := make([]byte, length)
	_, err = io.ReadFull(r.in, body)
	return body, err
}

// readHeaders reads up to the empty line, and returns the declared length, which is negative if there is none.
func (r *frameReader) readHeaders() (int64, error) {
	length, started := int64(-1), false
	for {
		line, err := r.readLine()
		if err != nil {
			return 0, err
		}
		if len(line) == 0 && started {
			return length, nil
		}
		started = started || len(line) > 0
		// After a message with a wrong length, the header follows the rest of that message on its line.
		if _, value, found := bytes.Cut(bytes.ToLower(line), lengthHeader); found {
			if length, err = strconv.ParseInt(string(bytes.TrimSpace(value)), 10, 64); err != nil {
				length = -1
			}
		}
	}
}

// readLine reads a line, and keeps no more of its end than a header needs.
func (r *frameReader) readLine() ([]byte, error) {
	const longestHeader = 256
	var line []byte
	for {
		part, err := r.in.ReadSlice('\n')
		line = append(line, part...)
		line = line[max(0, len(line)-longestHeader):]
		if !errors.Is(err, bufio.ErrBufferFull) {
			return bytes.TrimSpace(line), err
		}
	}
}

// frame puts the header before a message.
func frame(message jsonrpc2.Message) []byte {
	body := jsonrpc2.AppendMessage(nil, message)
	header := "Content-Length: " + strconv.Itoa(len(body)) + "\r\n\r\n"
	return append([]byte(header), body...)
}
