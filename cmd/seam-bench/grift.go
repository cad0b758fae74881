package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
)

// randomMixes is the number of partly typed versions that are made of a program in Grift's language.
const randomMixes = 3

// prepareGrift compiles a program's C version and writes its mixed ones, in the folder scratch.
func (s settings) prepareGrift(ctx context.Context, p *program, scratch string) error {
	binary := filepath.Join(scratch, p.name+".exe")
	// Fused multiplications would round in another way than the other versions do.
	if _, err := execute(ctx, "", s.cc, "-O3", "-ffp-contract=off", "-o", binary, p.c.path, "-lm"); err != nil {
		return err
	}
	p.c.path = binary
	typed, err := os.ReadFile(p.version("typed").path)
	for seed := uint64(1); seed <= randomMixes && err == nil; seed++ {
		v := &version{name: fmt.Sprint("mixed-", seed)}
		v.path, p.versions = filepath.Join(scratch, p.name+"-"+v.name+".grift"), append(p.versions, v)
		err = os.WriteFile(v.path, []byte(randomMix(string(typed), seed)), 0o666)
	}
	return err
}

// griftTable gives each time over that of C.
func griftTable(programs []*program) string {
	rows := [][]string{{"against C", "C, s", "typed", "mixed", "worst mixed", "untyped", "LuaJIT", "Lua"}}
	var columns [6][]float64
	for _, p := range programs {
		mixed, worst := p.mixedAgainstC()
		row := []string{strings.TrimPrefix(p.name, "grift-"), fmt.Sprintf("%.3f", p.c.time.Seconds())}
		for i, r := range [...]float64{
			ratio(p.version("typed"), p.c), mixed, worst, ratio(p.version("untyped"), p.c), ratio(p.luaJIT, p.c), ratio(p.lua, p.c),
		} {
			row, columns[i] = append(row, fmt.Sprintf("%.2f", r)), append(columns[i], r)
		}
		rows = append(rows, row)
	}
	if len(programs) > 1 {
		row := []string{"geometric mean", ""}
		for _, column := range columns {
			row = append(row, fmt.Sprintf("%.2f", geometricMean(column)))
		}
		rows = append(rows, row)
	}
	return table(rows)
}

func (p *program) mixedAgainstC() (mean, worst float64) {
	var ratios []float64
	for _, v := range p.versions {
		if strings.HasPrefix(v.name, "mixed") {
			ratios, worst = append(ratios, ratio(v, p.c)), max(worst, ratio(v, p.c))
		}
	}
	return geometricMean(ratios), worst
}

// geometricMean is 0 for no ratios.
func geometricMean(ratios []float64) float64 {
	if len(ratios) == 0 {
		return 0
	}
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(r)
	}
	return math.Exp(sum / float64(len(ratios)))
}
