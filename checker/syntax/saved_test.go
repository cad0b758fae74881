package syntax

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"
)

const cleanFile = `// Café au lait.
// Très bon.
let café (thé : Int) =
  (* half
     done *)
  if thé is 1..9 then #été else (thé : ? @là)

type Crème = {goût : Int}
("déjà
vu", 'é')
`

func TestFilesAsPeopleSaveThem(t *testing.T) {
	meaning := func(text string) string {
		return describeItems(text) + ReadItem(text).Doc
	}
	spaces := func(space string) string {
		code := strings.Index(cleanFile, "let")
		return cleanFile[:code] + strings.ReplaceAll(cleanFile[code:], " ", space)
	}
	want := meaning(cleanFile)
	if strings.Contains(want, "«") || !strings.HasSuffix(want, "Café au lait.\nTrès bon.") {
		t.Fatalf("the clean file reads as\n%s", want)
	}
	for name, text := range map[string]string{
		"byte-order mark":    "\uFEFF" + cleanFile,
		"CRLF":               strings.ReplaceAll(cleanFile, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(cleanFile, "\n", "\r"),
		"no last newline":    strings.TrimSuffix(cleanFile, "\n"),
		"#! line":            "#!/usr/bin/env seam\n" + cleanFile,
		"mark and #! line":   "\uFEFF#!/usr/bin/env seam\r\n" + cleanFile,
		"tabs":               spaces("\t"),
		"no-break spaces":    spaces("\u00A0"),
		"narrow spaces":      spaces("\u202F"),
		"zero-width spaces":  spaces("\u200B "),
		"soft hyphens":       strings.ReplaceAll(cleanFile, "thé", "th\u00ADé"),
		"decomposed accents": norm.NFD.String(cleanFile),
	} {
		if diff := cmp.Diff(want, meaning(text)); diff != "" {
			t.Errorf("%s (-clean +saved):\n%s", name, diff)
		}
		checkInvariants(t, text)
	}
}

func TestPastedCharactersSayWhatToType(t *testing.T) {
	for text, advice := range map[string]string{
		"print “a (b”":  "type a straight `\"`",
		"print „a“ ^ x": "type a straight `\"`",
		"print \"a”":    "type a straight `\"`",
		"f ‘a’ 1":       "type a straight `'`",
		"f 'a’ 1":       "type a straight `'`",
		"let x’ = 1":    "type a straight `'`",
		"1 – 2":         "type `-`",
		"a ≡ b":         "type `=`",
		"caf\xE9 + 1":   "save the file as UTF-8",
		"\"caf\xE9\"":   "save the file as UTF-8",
	} {
		items := ReadAll(text + "\nnext\n")
		if errors := items[0].Errors; len(items) != 2 || len(errors) != 1 || !strings.Contains(errors[0].Message, advice) {
			t.Errorf("%q gives %d items and %v, want 2 and one error with %q", text, len(items), errors, advice)
		}
	}
}
