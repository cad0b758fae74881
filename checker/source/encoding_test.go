package source

import (
	"bytes"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	const text = "é😀\r\n"
	for enc, data := range map[Encoding]string{
		UTF8:       text,
		UTF8BOM:    "\xEF\xBB\xBF" + text,
		UTF16LE:    "\xE9\x00\x3D\xD8\x00\xDE\r\x00\n\x00 \x00 \x00",
		UTF16LEBOM: "\xFF\xFE\xE9\x00\x3D\xD8\x00\xDE\r\x00\n\x00",
		UTF16BE:    "\x00\xE9\xD8\x3D\xDE\x00\x00\r\x00\n\x00 \x00 ",
		UTF16BEBOM: "\xFE\xFF\x00\xE9\xD8\x3D\xDE\x00\x00\r\x00\n",
	} {
		got, gotEnc, err := Decode([]byte(data))
		if strings.TrimRight(got, " ") != text || gotEnc != enc || err != nil {
			t.Errorf("%q is %q in encoding %d, %v; want encoding %d", data, got, gotEnc, err, enc)
		}
		if again := Encode(got, enc); string(again) != data {
			t.Errorf("%q is written back as %q", data, again)
		}
	}
}

func TestDecodeNothing(t *testing.T) {
	for _, data := range []string{"", "\xEF\xBB\xBF", "\xFF\xFE"} {
		if text, _, err := Decode([]byte(data)); text != "" || err != nil {
			t.Errorf("%q is %q, %v", data, text, err)
		}
	}
}

func TestDecodeNamesTheCause(t *testing.T) {
	for data, message := range map[string]string{
		"1\r\n\"caf\xE9\"\n":                      "line 2 is not valid UTF-8 (byte 0xE9); the file seems to be in a legacy encoding",
		"\uFFFD\r\r\x93quoted\x94":                "line 3 is not valid UTF-8 (byte 0x93)",
		"\xFF\xFEa\x00\n\x00b":                    "line 2 is not valid UTF-16",
		"\xFF\xFEa\x00\x3D\xD8b\x00":              "line 1 is not valid UTF-16",
		"\xFE\xFF\x00a\xD8\x3D":                   "line 1 is not valid UTF-16",
		"\xFF\xFE\x00\x00a\x00\x00\x00":           "UTF-32",
		"\x7FELF\x02\x01\x01\x00\x00\x00\x00":     "binary",
		strings.Repeat("\x00", 64):                "binary",
		strings.Repeat("\x01\x02\xFF", 64):        "binary",
		strings.Repeat("a", 2*sniffSize) + "\x00": "binary",
	} {
		if _, _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%.40q gives %v, want %q", data, err, message)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for enc := range UTF16BEBOM + 1 {
		f.Add(Encode("let é = \"😀\"\r\n", enc))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, enc, err := Decode(data); err == nil && !bytes.Equal(Encode(text, enc), data) {
			t.Errorf("%q is written back as %q", data, Encode(text, enc))
		}
	})
}
