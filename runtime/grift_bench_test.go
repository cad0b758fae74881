package runtime

import (
	"testing"
	"time"

	"seam/checker"
	"seam/runtime/result"
)

// The same loop over a vector in each language. Both give 499500000.
const (
	griftLoop = `
(define (sum [v : (Vect Int)] [rounds : Int]) : Int
  (repeat (round 0 rounds) (total 0)
    (repeat (i 0 (vector-length v)) (total total)
      (+ total (vector-ref v i)))))
(let ([v (vector 1000 0)])
  (repeat (i 0 1000) (vector-set! v i i))
  (sum v 1000))`
	seamLoop = `
let rec add (v : Array(Int)) (i : Int) (n : Int) (total : Int) : Int =
  if i < n then add v (i + 1) n (total + v.(i)) else total
let rec sum (v : Array(Int)) (rounds : Int) (total : Int) : Int =
  if rounds > 0 then sum v (rounds - 1) (add v 0 (Array.length v) total) else total
sum (Array.init 1000 (fun (i : Int) -> i)) 1000 0`
)

// BenchmarkRepeat reports how long Grift's `repeat` takes for each unit of time that Seam's loop does.
func BenchmarkRepeat(b *testing.B) {
	var grift, seam time.Duration
	for b.Loop() {
		grift += timeLoop(b, "a.grift", griftLoop)
		seam += timeLoop(b, "a.seam", seamLoop)
	}
	b.ReportMetric(float64(grift)/float64(seam), "grift/seam")
}

func timeLoop(b *testing.B, name, text string) time.Duration {
	snapshot, file := checker.Check(name, "", text)
	var got string
	summary, err := Run(b.Context(), snapshot, file, Options{}, func(r result.Result) { got = r.Outcome() })
	if err != nil || got != "499500000" {
		b.Fatalf("%s gives %s, with the error %v", name, got, err)
	}
	return summary.Elapsed
}
