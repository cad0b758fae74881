package main

import (
	"fmt"
	"slices"
	"strings"
)

// report lays the measurements out as Markdown tables.
func report(programs []*program) string {
	var inSeam, inGrift []*program
	for _, p := range programs {
		if p.c == nil {
			inSeam = append(inSeam, p)
		} else {
			inGrift = append(inGrift, p)
		}
	}
	tables := []string{timeTable(inSeam), targetTable(inSeam), spaceTable(inSeam), griftTable(inGrift)}
	return strings.Join(slices.DeleteFunc(tables, func(table string) bool { return table == "" }), "\n")
}

func timeTable(programs []*program) string {
	rows := [][]string{{"program", "version", "Seam, s", "Lua, s", "ratio", "Seam, MiB", "Lua, MiB"}}
	for _, p := range programs {
		for _, v := range p.versions {
			rows = append(rows, []string{
				p.name, v.name, fmt.Sprintf("%.3f", v.time.Seconds()), fmt.Sprintf("%.3f", p.lua.time.Seconds()),
				fmt.Sprintf("%.2f", ratio(v, p.lua)), mebibytes(v.memory), mebibytes(p.lua.memory),
			})
		}
	}
	return table(rows)
}

func mebibytes(bytes int64) string {
	if bytes == 0 {
		return "-"
	}
	return fmt.Sprint((bytes + 1<<19) >> 20)
}

func ratio(a, b *version) float64 { return a.time.Seconds() / b.time.Seconds() }

func targetTable(programs []*program) string {
	targets := []struct {
		name            string
		limit, measured float64
	}{
		{"typed code against Lua, geometric mean", 1, meanAgainstLua(programs, "typed")},
		{"untyped code against Lua, geometric mean", 1.5, meanAgainstLua(programs, "untyped")},
		{"the slowest version of any program against Lua", 1, worstAgainstLua(programs)},
		{"the sieve's worst mixed version against untyped", 1.5, worstMixed(programs, "sieve", "untyped")},
		{"the objects' worst mixed version against untyped", 1.3, worstMixed(programs, "objects", "untyped")},
		{"odd/even mixed against untyped", 1.15, worstMixed(programs, "odd-even", "untyped")},
		{"polyadhoc against its cast-free version", 1.5, worstMixed(programs, "polyadhoc", "cast-free")},
		{"cast-acc against its cast-free version", 1.5, worstMixed(programs, "cast-acc", "cast-free")},
	}
	rows := [][]string{{"target", "at most", "measured", "met"}}
	for _, t := range targets {
		if t.measured == 0 {
			continue // its programs were not run
		}
		met := "yes"
		if t.measured > t.limit {
			met = "no"
		}
		rows = append(rows, []string{t.name, fmt.Sprintf("%.2f", t.limit), fmt.Sprintf("%.2f", t.measured), met})
	}
	return table(rows)
}

// meanAgainstLua is the geometric mean over the programs that have a version of that name, or 0.
func meanAgainstLua(programs []*program, name string) float64 {
	var ratios []float64
	for _, p := range programs {
		if v := p.version(name); v != nil {
			ratios = append(ratios, ratio(v, p.lua))
		}
	}
	return geometricMean(ratios)
}

func worstAgainstLua(programs []*program) (worst float64) {
	for _, p := range programs {
		for _, v := range p.versions {
			worst = max(worst, ratio(v, p.lua))
		}
	}
	return worst
}

// worstMixed compares the slowest mixed version of one program with its baseline version, or gives 0.
func worstMixed(programs []*program, name, baseline string) float64 {
	worst := 0.0
	for _, p := range programs {
		for _, v := range p.versions {
			if base := p.version(baseline); p.name == name && base != nil && strings.HasPrefix(v.name, "mixed") {
				worst = max(worst, ratio(v, base))
			}
		}
	}
	return worst
}

func (p *program) version(name string) *version {
	for _, v := range p.versions {
		if v.name == name {
			return v
		}
	}
	return nil
}

func spaceTable(programs []*program) string {
	rows := [][]string{{"program", "version", "calls", "tail calls", "cast tail calls", "deepest stack"}}
	for _, p := range programs {
		for _, v := range p.versions {
			if s := v.space; s != nil {
				rows = append(rows, []string{
					p.name, v.name, fmt.Sprint(s.Calls), fmt.Sprint(s.TailCalls), fmt.Sprint(s.CastTailCalls),
					fmt.Sprint(s.MaxFrames),
				})
			}
		}
	}
	return table(rows)
}

// table aligns rows under the first, which is the heading. With no other row it is empty.
func table(rows [][]string) string {
	if len(rows) == 1 {
		return ""
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], len(cell))
		}
	}
	var b strings.Builder
	for n, row := range rows {
		for i, cell := range row {
			fmt.Fprintf(&b, "| %-*s ", widths[i], cell)
		}
		b.WriteString("|\n")
		if n == 0 {
			for _, width := range widths {
				fmt.Fprintf(&b, "| %s ", strings.Repeat("-", width))
			}
			b.WriteString("|\n")
		}
	}
	return b.String()
}
