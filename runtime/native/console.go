package native

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"seam/runtime/value"
)

// shownLength is where print and show cut a value short, in bytes. Sharing lets a small value be vast as text.
const shownLength = 512 << 10

var consoleNatives = table{
	"print": func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		if args[0].Is(value.KindString) {
			return value.Unit, rt.Print(args[0].Text() + "\n")
		}
		return value.Unit, rt.Print(args[0].Format(rt.Notation, shownLength) + "\n")
	},
	"write": func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		return value.Unit, rt.Print(args[0].Text())
	},
	"show": func(rt *value.Runtime, args []value.Value) (value.Value, error) {
		if args[0].IsInt() {
			return value.Decimal(args[0].Int()), nil
		}
		return value.String(args[0].Format(rt.Notation, shownLength)), nil
	},
	"read_line": func(rt *value.Runtime, _ []value.Value) (value.Value, error) {
		line, err := readLine(rt)
		if errors.Is(err, io.EOF) {
			return fail("read_line: the input has ended")
		}
		return line, value.Wrap(err)
	},
	"read_line_opt": func(rt *value.Runtime, _ []value.Value) (value.Value, error) {
		line, err := readLine(rt)
		if errors.Is(err, io.EOF) {
			return none, nil
		}
		return some(line), value.Wrap(err)
	},
}

// readLine reads up to the next line break, and fails with io.EOF only when nothing is left. Bytes that are
// not UTF-8 become U+FFFD.
func readLine(rt *value.Runtime) (value.Value, error) {
	var line []byte
	for {
		piece, err := rt.Stdin.ReadSlice('\n')
		if size := len(line) + len(piece); len(line) > 0 && size > cap(line) {
			if err := rt.Reserve(int64(size)); err != nil {
				return value.Unit, err
			}
		}
		line = append(line, piece...)
		switch {
		case err == nil, errors.Is(err, io.EOF) && len(line) > 0:
			line = bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r"))
			return value.String(strings.ToValidUTF8(string(line), "\uFFFD")), nil
		case !errors.Is(err, bufio.ErrBufferFull):
			return value.Unit, err
		}
		if err := rt.Poll(); err != nil {
			return value.Unit, err
		}
	}
}
