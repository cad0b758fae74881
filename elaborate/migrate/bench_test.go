package migrate_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"seam/checker"
	"seam/elaborate/migrate"
)

var ownWords = regexp.MustCompile(`#(num|leaf)\b|\b(speed|count)\b`)

// untypedLines repeats the ordinary programs, each time with tags and fields of its own so that its types are new.
func untypedLines(b *testing.B, lines int) string {
	var text strings.Builder
	for i := 0; lines > 0; i++ {
		source, _ := sections(b, ordinary[i%len(ordinary)])
		text.WriteString(ownWords.ReplaceAllString(source, fmt.Sprint("${0}", i)))
		lines -= strings.Count(source, "\n")
	}
	return text.String()
}

func BenchmarkMigrate(b *testing.B) {
	for _, lines := range []int{1000, 10000} {
		for kind, bug := range map[string]string{"working": "", "faulty": "let price it = it.price + 1\nprice {price = \"5\"}\n"} {
			text := untypedLines(b, lines) + bug
			b.Run(fmt.Sprint(kind, "/", lines), func(b *testing.B) {
				for b.Loop() {
					snapshot, file := checker.Check("big.seam", "", text)
					results, err := migrate.Files(b.Context(), snapshot, []migrate.Target{migrate.Whole(file)}, migrate.Options{})
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(float64(migrate.Casts(file)), "casts-before")
					b.ReportMetric(float64(migrate.Casts(results[0].After)), "casts-after")
				}
			})
		}
	}
}
