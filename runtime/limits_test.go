package runtime

import (
	"context"
	"io"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"seam/runtime/limit"
	"seam/runtime/result"
)

const spin = "let rec spin n = spin n\nspin 0\n"

func wantLimit(t *testing.T, results []result.Result, kind limit.Kind, message string) {
	t.Helper()
	if len(results) != 1 || results[0].Limit != kind || !strings.Contains(results[0].Error, message) {
		t.Fatalf("want one result that names %q, got %.300v", message, results)
	}
}

func TestALimitEndsTheRunEvenWhenKeepingGoing(t *testing.T) {
	for name, text := range map[string]string{
		"list":   "let rec grow xs = grow (Array.make 50 0 :: xs)\ngrow []\n",
		"string": "let rec double s = double (s ^ s)\ndouble \"ab\"\n",
		"array":  "Array.make 100000000 0\n",
	} {
		t.Run(name, func(t *testing.T) {
			onEachEngine(t, func(t *testing.T, options Options) {
				options.KeepGoing, options.MaxMemory = true, 8*limit.MiB
				wantLimit(t, runText(t.Context(), t, text+"1\n", options), limit.Memory, "memory limit of 8 MiB")
			})
		})
	}
}

func TestGarbageDoesNotCountAgainstTheMemoryLimit(t *testing.T) {
	const text = "let rec churn (n : Int) : Int = if n = 0 then 0 else (Array.make 100000 n; churn (n - 1))\nchurn 100\n"
	wantOutcomes(t, runText(t.Context(), t, text, Options{MaxMemory: 8 * limit.MiB}), "0")
}

func TestTimeLimit(t *testing.T) {
	onEachEngine(t, func(t *testing.T, options Options) {
		options.Timeout = 100 * time.Millisecond
		wantLimit(t, runText(t.Context(), t, spin, options), limit.Time, "time limit of 100ms")
	})
}

func TestTimeLimitEndsAWaitForInput(t *testing.T) {
	silent, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	wantLimit(t, runText(t.Context(), t, "read_line ()", Options{Stdin: silent, Timeout: 100 * time.Millisecond}), limit.Time, "time limit")
}

func TestOutputLimitCutsBetweenCharacters(t *testing.T) {
	results := runText(t.Context(), t, "let rec shout () = print \"€€€\"; shout ()\nshout ()\n", Options{MaxOutput: limit.KiB})
	wantLimit(t, results, limit.Output, "output limit of 1 KiB")
	if output := results[0].Output; len(output) != 1023 || !utf8.ValidString(output) {
		t.Errorf("kept %d bytes, want 1023 that are whole characters", len(output))
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }

// The run ends only if the line gets out while the program is still computing.
func TestOutputShowsDuringARunWhichCanBeStopped(t *testing.T) {
	onEachEngine(t, func(t *testing.T, options Options) {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		options.Stdout = writerFunc(func(text []byte) (int, error) { stop(); return len(text), nil })
		wantLimit(t, runText(ctx, t, "let rec spin n = spin n\nprint 2; spin 0\n", options), limit.Cancelled, "stopped")
	})
}

func TestLostOutputEndsTheRun(t *testing.T) {
	closed := writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe })
	wantLimit(t, runText(t.Context(), t, "print 1\n2\n", Options{Stdout: closed, KeepGoing: true}), limit.OutputClosed, "closed pipe")
}
