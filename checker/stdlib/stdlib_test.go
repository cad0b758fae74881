package stdlib_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seam/checker"
	"seam/checker/typing"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/standard-library.md")

const (
	reference = "../../docs/standard-library.md"
	// tablesFollow divides the page's prose from the tables, which are made from the library's source.
	tablesFollow = "<!-- Made from the source by `go test ./checker/stdlib -update`. -->\n"
)

// entry is a definition of the library, with its header as the source writes it.
type entry struct{ name, header, doc string }

var headerOfDefinition = regexp.MustCompile(`(?m)^let (?:rec )?([^=]*) =`)

func entriesOf(file *checker.File) (entries []entry) {
	for item := range file.Items() {
		for _, d := range item.Result.Definitions {
			header := strings.Fields(headerOfDefinition.FindStringSubmatch(item.Syntax.Text)[1])
			entries = append(entries, entry{d.Name, strings.Join(header, " "), d.Doc})
		}
	}
	return entries
}

func builtinEntries() (entries []entry) {
	for _, b := range typing.Seam.Builtins() {
		entries = append(entries, entry{b.Name, b.Name + " : " + b.Type.String(), b.Doc})
	}
	return entries
}

// section is the prelude with the built-in functions, or a module.
type section struct {
	title, qualifier string
	entries          []entry
}

func sections() []section {
	files := checker.StandardFiles()
	all := []section{{"Always in scope", "", append(builtinEntries(), entriesOf(files[0])...)}}
	for _, file := range files[1:] {
		module := strings.TrimSuffix(strings.TrimPrefix(file.Path, checker.StandardPrefix), ".seam")
		all = append(all, section{module, module + ".", entriesOf(file)})
	}
	return all
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// With no casts of its own, the library is never blamed and costs typed code no checks.
func TestLibraryHasNoDiagnosticsAndNoCasts(t *testing.T) {
	for _, file := range checker.StandardFiles() {
		for _, d := range file.Diagnostics() {
			line, _ := file.Position(d.Start)
			t.Errorf("%s:%d: %s", file.Path, line+1, d.Message)
		}
		for item := range file.Items() {
			for _, site := range item.Result.Casts {
				t.Errorf("%s: %s casts %s to %s", file.Path, item.Result.Definitions[0].Name, site.Source, site.Target)
			}
		}
	}
}

func TestEveryDefinitionIsDocumentedAndTested(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/run/library-*.seam")
	if err != nil {
		t.Fatal(err)
	}
	used, names := map[string]bool{}, regexp.MustCompile(`[\w.?]+`)
	for _, path := range paths {
		for _, name := range names.FindAllString(read(t, path), -1) {
			used[name] = true
		}
	}
	for _, s := range sections() {
		for _, e := range s.entries {
			if e.doc == "" {
				t.Errorf("%s%s has no doc comment", s.qualifier, e.name)
			}
			if !used[s.qualifier+e.name] {
				t.Errorf("no program in testdata/run uses %s%s", s.qualifier, e.name)
			}
		}
	}
}

func TestReferenceMatchesTheSource(t *testing.T) {
	page := read(t, reference)
	prose, _, _ := strings.Cut(page, tablesFollow)
	var want strings.Builder
	want.WriteString(prose + tablesFollow)
	cell := strings.NewReplacer("\n", " ", "|", `\|`).Replace
	for _, s := range sections() {
		fmt.Fprintf(&want, "\n## %s\n\n| definition | meaning |\n| --- | --- |\n", s.title)
		for _, e := range s.entries {
			fmt.Fprintf(&want, "| `%s` | %s |\n", cell(e.header), cell(e.doc))
		}
	}
	if *update {
		if err := os.WriteFile(reference, []byte(want.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(want.String(), page); diff != "" {
		t.Errorf("the page is out of date; run this test with -update:\n%s", diff)
	}
}
