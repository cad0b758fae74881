package lattice

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"seam/checker"
	"seam/checker/syntax"
)

func TestErase(t *testing.T) {
	for text, want := range map[string]string{
		"let f (x : Int) : Bool = (x : Int @l) = 0":     "let f (x : Dyn ) : Dyn = (x : Dyn @l) = 0",
		"let f : Int -> Int -> Int = fun x -> g x":      "let f : Dyn -> Dyn = fun x -> g x",
		"let f (x : Int | Bool) = x is Int":             "let f (x : Dyn ) = x is Int",
		"let f[a] (x : a) = id[a] x":                    "let f[a] (x : Dyn ) = id[ Dyn ] x",
		"let f x = x\n(1 : Int)":                        "let f x = x (1 : Int)",
		"let f (x : Int) = x in f 1":                    "let f (x : Dyn ) = x in f 1",
		"let p : (Int,\n  Int) = q\nlet r : Int = next": "let p : Dyn = q let r : Dyn = next",
	} {
		definitions := annotatedDefinitions(syntax.ReadAll(text))
		got := erase(text, definitions, make([]bool, len(definitions)))
		if strings.Join(strings.Fields(got), " ") != want || strings.Count(got, "\n") != strings.Count(text, "\n") {
			t.Errorf("%q is erased to %q, want %q on the same lines", text, got, want)
		}
	}
}

func TestChoose(t *testing.T) {
	for _, c := range []struct{ definitions, limit, want int }{{0, 64, 1}, {3, 8, 8}, {3, 7, 7}, {6, 64, 64}, {7, 64, 64}, {200, 10, 10}, {5, 1, 2}} {
		chosen, exhaustive := choose(c.definitions, c.limit, 1)
		distinct := map[string]bool{}
		for _, typed := range chosen {
			distinct[fmt.Sprint(typed)] = true
		}
		if len(chosen) != c.want || len(distinct) != c.want || exhaustive != (c.want == 1<<c.definitions) {
			t.Errorf("%+v: %d chosen, %d distinct, exhaustive %v", c, len(chosen), len(distinct), exhaustive)
		}
		if slices.Contains(chosen[0], true) || slices.Contains(chosen[len(chosen)-1], false) {
			t.Errorf("%+v: the first is not untyped, or the last not fully typed", c)
		}
	}
}

func TestTheSeedDecidesTheSample(t *testing.T) {
	sample := func(seed uint64) [][]bool { chosen, _ := choose(20, 10, seed); return chosen }
	if first := sample(1); !cmp.Equal(first, sample(1)) || cmp.Equal(first, sample(2)) {
		t.Error("one seed must give one sample, and another seed another")
	}
}

func timedReport(seconds ...float64) *Report {
	r := &Report{File: "a<b>.seam", Definitions: []Definition{{Name: "f"}, {Name: "g"}}}
	chosen, _ := choose(2, 4, 0)
	for i, isTyped := range chosen {
		r.Configurations = append(r.Configurations, Configuration{Seconds: seconds[i], isTyped: isTyped})
		if seconds[i] == 0 {
			r.Configurations[i].Error = "blame"
		}
	}
	r.summarize()
	return r
}

func TestSummarize(t *testing.T) {
	for _, c := range []struct {
		seconds []float64
		want    Report
	}{
		{[]float64{2, 32, 0.5, 8}, Report{
			MeanOverhead: 5.3125, WorstOverhead: 16, Within3: 0.5, Within10: 0.75, Next: "g",
			Definitions: []Definition{{Name: "f", Effect: 16}, {Name: "g", Effect: 0.25}},
		}},
		{[]float64{1, 3, 0, 0}, Report{
			MeanOverhead: 2, WorstOverhead: 3, Within3: 0.5, Within10: 0.5, Failed: 2, Next: "f",
			Definitions: []Definition{{Name: "f", Effect: 3}, {Name: "g"}},
		}},
	} {
		if diff := cmp.Diff(&c.want, timedReport(c.seconds...), cmpopts.IgnoreFields(Report{}, "File", "Configurations", "Noise", "WithinNoise", "Rivals"), cmpopts.EquateApprox(1e-9, 0)); diff != "" {
			t.Errorf("%v (-want +got):\n%s", c.seconds, diff)
		}
	}
}

func TestThePictureIsXMLWithAStepForEachConfiguration(t *testing.T) {
	var picture struct {
		Texts []string `xml:"text"`
		Paths []struct {
			Steps string `xml:"d,attr"`
		} `xml:"path"`
	}
	if err := xml.Unmarshal([]byte(timedReport(2, 32, 0.5, 8).SVG()), &picture); err != nil {
		t.Fatal(err)
	}
	if curve := picture.Paths[1].Steps; strings.Count(curve, "V") != 4 || !strings.HasSuffix(picture.Texts[0], "a<b>.seam") {
		t.Errorf("the curve is %q, and the title %q", curve, picture.Texts[0])
	}
}

func TestEveryRunReadsTheSameInput(t *testing.T) {
	_, file := checker.Check("a.seam", "", `let same (a : String) (b : String) : Bool = a = b
let check (ok : Bool) : () = if not ok then error "wrong input"
check (same (show (read_line ())) (show "first"))
`)
	calls := 0
	options := Options{Samples: 64, Runs: 2, Progress: func(_, _ int) { calls++ }}
	options.Run.Stdin = strings.NewReader("first\nsecond\n")
	r, err := Measure(t.Context(), file, options)
	if err != nil {
		t.Fatal(err)
	}
	if len(r.Configurations) != 4 || r.Failed != 0 || calls != 9 {
		t.Errorf("after %d runs the report is %+v", calls, r)
	}
}
