// Package source reads and writes files as people save them, and finds lines in them.
package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// Encoding is how a file spells its text. The zero value is plain UTF-8.
type Encoding uint8

// The encodings. Those called BOM start with a byte-order mark.
const (
	UTF8 Encoding = iota
	UTF8BOM
	UTF16LE
	UTF16LEBOM
	UTF16BE
	UTF16BEBOM
)

var marks = map[Encoding]string{UTF8BOM: "\xEF\xBB\xBF", UTF16LEBOM: "\xFF\xFE", UTF16BEBOM: "\xFE\xFF"}

// ErrBinary says that a file does not hold text.
var ErrBinary = errors.New("this is a binary file, not text")

// sniffSize is how much of a file decides whether it is UTF-16 with no mark, or binary.
const sniffSize = 4096

// Decode gives the text of a file as UTF-8, without its byte-order mark and with its line ends as they are.
func Decode(data []byte) (string, Encoding, error) {
	if bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")) {
		return "", UTF8, errors.New("this file is in UTF-32: save it as UTF-8")
	}
	enc := detect(data)
	data = data[len(marks[enc]):]
	if enc.byteOrder() != nil {
		text, err := decodeUTF16(data, enc.byteOrder())
		return text, enc, err
	}
	if isBinary(data) {
		return "", enc, ErrBinary
	}
	if !utf8.Valid(data) {
		return "", enc, legacyError(data)
	}
	return string(data), enc, nil
}

// Encode is the inverse of Decode.
func Encode(text string, enc Encoding) []byte {
	data := []byte(marks[enc])
	order := enc.byteOrder()
	if order == nil {
		return append(data, text...)
	}
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

// byteOrder is nil for UTF-8.
func (e Encoding) byteOrder() byteOrder {
	switch e {
	case UTF16LE, UTF16LEBOM:
		return binary.LittleEndian
	case UTF16BE, UTF16BEBOM:
		return binary.BigEndian
	}
	return nil
}

// detect goes by the mark, or else by the zero that UTF-16 puts beside each ASCII character.
func detect(data []byte) Encoding {
	for enc, mark := range marks {
		if bytes.HasPrefix(data, []byte(mark)) {
			return enc
		}
	}
	sample := data[:min(len(data), sniffSize)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case len(data)%2 != 0 || 16*max(zeros[0], zeros[1]) < len(sample):
		return UTF8
	case zeros[1] > 4*zeros[0]:
		return UTF16LE
	case zeros[0] > 4*zeros[1]:
		return UTF16BE
	}
	return UTF8
}

func decodeUTF16(data []byte, order byteOrder) (string, error) {
	text := make([]byte, 0, len(data)/2)
	for len(data) >= 2 {
		r, size := rune(order.Uint16(data)), 2
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				break
			}
			if r, size = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))), 4; r == utf8.RuneError {
				break
			}
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	switch {
	case isBinary(text):
		return "", ErrBinary
	case len(data) > 0:
		return "", fmt.Errorf("line %d is not valid UTF-16: save the file as UTF-8", lastLine(text))
	}
	return string(text), nil
}

// isBinary holds for data with a zero byte, or with many control characters at its start.
func isBinary(data []byte) bool {
	const few = 4
	sample := data[:min(len(data), sniffSize)]
	controls := 0
	for _, b := range sample {
		if b < ' ' && (b < '\t' || b > '\r') {
			controls++
		}
	}
	return controls > few+len(sample)/20 || bytes.IndexByte(data, 0) >= 0
}

// legacyError locates the first byte that is not UTF-8. Which code page was meant cannot be known, and a
// wrong guess would silently change the program's strings.
func legacyError(data []byte) error {
	at := 0
	for {
		r, size := utf8.DecodeRune(data[at:])
		if r == utf8.RuneError && size <= 1 {
			break
		}
		at += size
	}
	return fmt.Errorf("line %d is not valid UTF-8 (byte 0x%02X); the file seems to be in a legacy encoding "+
		"such as Latin-1 or Windows-1252: save it as UTF-8", lastLine(data[:at]), data[at])
}

// lastLine is the number, from 1, of the line that text ends on.
func lastLine(text []byte) int { return NewLines(string(text)).Count() }
