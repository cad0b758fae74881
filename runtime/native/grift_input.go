package native

import (
	"errors"
	"io"
	"strconv"
	"strings"

	"seam/runtime/value"
)

// maxToken bounds a number in the input, in bytes.
const maxToken = 4096

const digits = "0123456789"

// scanner takes the longest start of the input that may be a token, and leaves the rest unread.
type scanner struct {
	rt    *value.Runtime
	token []byte
	err   error // the first that reading gave
}

// take reads one byte if it is in the set.
func (s *scanner) take(set string) bool {
	if s.err != nil || len(s.token) > maxToken {
		return false
	}
	var next []byte
	if next, s.err = s.rt.Stdin.Peek(1); s.err != nil || strings.IndexByte(set, next[0]) < 0 {
		return false
	}
	s.token = append(s.token, next[0])
	_, s.err = s.rt.Stdin.Discard(1)
	return true
}

func (s *scanner) takeAll(set string) {
	for more := true; more; {
		more = s.take(set)
	}
}

// takeWord reads as much of a word as the input has, in either case, and reports whether that was all of it.
func (s *scanner) takeWord(word string) bool {
	for _, letter := range word {
		if !s.take(string(letter) + strings.ToUpper(string(letter))) {
			return false
		}
	}
	return true
}

func (s *scanner) skipBlanks() {
	for s.take(" \t\n\r\v\f") && s.err == nil {
		s.token, s.err = s.token[:0], s.rt.Poll()
	}
}

func readToken(name, what string, scan func(*scanner) (value.Value, bool)) Func {
	return func(rt *value.Runtime, _ []value.Value) (value.Value, error) {
		s := scanner{rt: rt}
		s.skipBlanks()
		v, ok := scan(&s)
		switch {
		case s.err != nil && !errors.Is(s.err, io.EOF):
			return value.Unit, value.Wrap(s.err)
		case ok && len(s.token) <= maxToken:
			return v, nil
		case s.err != nil && len(s.token) == 0:
			return fail("%s: the input has ended", name)
		}
		ahead, _ := rt.Stdin.Peek(min(rt.Stdin.Buffered(), value.Brief)) // what is buffered cannot fail
		found := append(strings.Fields(string(s.token)+string(ahead)), "")[0]
		return fail("%s: the input has %s where %s should be", name, excerpt(rt, value.String(strings.ToValidUTF8(found, "\uFFFD"))), what)
	}
}

func scanInt(s *scanner) (value.Value, bool) {
	s.take("+-")
	s.takeAll(digits)
	n, err := strconv.ParseInt(string(s.token), 10, 64)
	return value.Int(n), err == nil
}

func scanFloat(s *scanner) (value.Value, bool) {
	s.take("+-")
	sign := len(s.token)
	switch {
	case s.takeWord("inf"):
		s.takeWord("inity")
	case len(s.token) == sign && s.takeWord("nan"):
		return parseFloat("nan")
	default:
		s.takeAll(digits)
		s.take(".")
		s.takeAll(digits)
		if len(s.token) > sign && s.take("eE") {
			s.take("+-")
			s.takeAll(digits)
		}
	}
	return parseFloat(string(s.token))
}

func scanBool(s *scanner) (value.Value, bool) {
	ok := s.take("#") && s.take("tf")
	return value.Bool(string(s.token) == "#t"), ok
}

func readChar(rt *value.Runtime, _ []value.Value) (value.Value, error) {
	r, _, err := rt.Stdin.ReadRune()
	if errors.Is(err, io.EOF) {
		return fail("read-char: the input has ended")
	}
	return value.Char(r), value.Wrap(err)
}
