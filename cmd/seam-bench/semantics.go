package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"seam/elaborate/semantics"
)

// measureSemantics times each version of a program under each semantics, in turn. All must print the same.
func (s settings) measureSemantics(ctx context.Context, p *program) error {
	for _, v := range p.versions {
		v.under = make([]version, len(semantics.All))
		var want string
		for range max(s.runs, 1) {
			for _, name := range semantics.All {
				if v.under[name].spent > patience {
					continue
				}
				got, err := s.time(ctx, &v.under[name], p.input, append(s.command(p, v), "--semantics", name.String()))
				if err != nil {
					return err
				}
				if name == semantics.All[0] {
					want = got
				} else if got != want {
					return fmt.Errorf("the %s version of %s printed %q under %s, but %q under %s", v.name, p.name, got, name, want, semantics.All[0])
				}
			}
		}
	}
	return nil
}

// typings are the first words of the names of versions.
var typings = []string{"typed", "mixed", "untyped"}

// semanticsTables give each semantics' time over that of the first: the mean for each way of typing, then each version.
func semanticsTables(programs []*program) string {
	others := semantics.Names()[1:]
	means, each := [][]string{slices.Concat([]string{"geometric mean"}, others)}, [][]string{slices.Concat([]string{"program", "version"}, others)}
	ratios := map[string][][]float64{}
	for _, p := range programs {
		for _, v := range p.versions {
			typing, _, _ := strings.Cut(v.name, "-")
			if ratios[typing] == nil {
				ratios[typing] = make([][]float64, len(others))
			}
			row := []string{p.name, v.name}
			for i := range others {
				r := ratio(&v.under[i+1], &v.under[0])
				row, ratios[typing][i] = append(row, fmt.Sprintf("%.2f", r)), append(ratios[typing][i], r)
			}
			each = append(each, row)
		}
	}
	for _, typing := range typings {
		row := []string{typing}
		for _, column := range ratios[typing] {
			row = append(row, fmt.Sprintf("%.2f", geometricMean(column)))
		}
		if len(row) > 1 {
			means = append(means, row)
		}
	}
	return table(each) + "\n" + table(means)
}
