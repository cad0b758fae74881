package lsp_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

// Each block has ten lines, is half typed, and uses an earlier block. Its fourth line holds the digit 7.
var blocks = map[string]string{
	"seam": `type T%[1]d = (Int, Bool)
// Typed.
let typed%[1]d (n : Int) : T%[1]d =
  if n < 7 then (n + 1, true) else (n * 2, false)
let loose%[1]d x y =
  let z = fst (typed%[2]d x) in
  z + y
let size%[1]d = 42
loose%[1]d size%[1]d 2

`,
	"grift": `; Typed.
(define (typed%[1]d [n : Int])
  : (Tuple Int Bool)
  (if (< 7 n) (tuple (+ n 1) #t) (tuple (* n 2) #f)))
(define (loose%[1]d x y)
  (let ([z (tuple-proj (typed%[2]d x) 0)])
    (+ z y)))
(define size%[1]d 42)
(loose%[1]d size%[1]d 2)

`,
}

func program(language string, lines int) string {
	var text strings.Builder
	for i := range lines / 10 {
		fmt.Fprintf(&text, blocks[language], i, i/2)
	}
	return text.String()
}

// keystroke changes the digit in a block, and waits for the hints of the 50 lines from there.
func (b *buffer) keystroke(block int, character string) {
	at := position{10*block + 3, 9}
	b.change(object{"range": span{at, position{at.Line, at.Character + 1}}, "text": character})
	response := b.Request("textDocument/inlayHint", b.params(object{"range": span{position{10 * block, 0}, position{10*block + 50, 0}}}))
	if !strings.Contains(string(response.Result), "ℓ") {
		b.t.Fatalf("no hints: %+v", response)
	}
	b.Drain()
}

// eachProgram measures an operation on programs of each language and size, and reports its quantiles.
func eachProgram(b *testing.B, prepare func(e *editor, name, text string, blocks int) (operation func(round int))) {
	for _, language := range []string{"seam", "grift"} {
		for _, lines := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", language, lines), func(b *testing.B) {
				e := start(b, markdown, "capabilities.textDocument.inlayHint={}")
				operation := prepare(e, "a."+language, program(language, lines), lines/10)
				var times []time.Duration
				for b.Loop() {
					begun := time.Now()
					operation(len(times))
					times = append(times, time.Since(begun))
				}
				slices.Sort(times)
				b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
				b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "p95-ms")
			})
		}
	}
}

// BenchmarkEditToHints types all over a file. One keystroke in five makes an error, which the next mends.
func BenchmarkEditToHints(b *testing.B) {
	eachProgram(b, func(e *editor, name, text string, blocks int) func(int) {
		document := e.open(name, text)
		document.published(0)
		return func(round int) { document.keystroke(round/5*7919%(blocks-5), string("123q4"[round%5])) }
	})
}

func BenchmarkFirstDiagnostics(b *testing.B) {
	eachProgram(b, func(e *editor, name, text string, _ int) func(int) {
		return func(round int) {
			document := e.open(fmt.Sprint(round, name), text)
			document.published(0)
			document.close()
		}
	})
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // the first only queues the cleanups of interned types
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestMemoryIsFlatOverManyEdits(t *testing.T) {
	const edits, allowance = 10_000, 2 << 20
	b := start(t).open("a.seam", program("seam", 200))
	var settled int64
	for round := range edits {
		if round == edits/5 {
			settled = liveHeap()
		}
		// Each edit makes a type and a name that have not been seen before.
		line := 10*(round%20) + 9
		b.change(object{"range": span{position{line, 0}, position{line, 99}}, "text": fmt.Sprintf("let v%d (x : (#t%[1]d, %[1]d)) : ? = x", round)})
		b.Request("textDocument/inlayHint", b.params(object{"range": span{position{line, 0}, position{line + 1, 0}}}))
		b.Drain()
	}
	if growth := liveHeap() - settled; growth > allowance {
		t.Errorf("the heap grew by %d bytes", growth)
	}
}
