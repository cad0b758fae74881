// Seam-bench times the programs of testdata/bench beside their Lua and C versions, and prints the ratios, the
// peak memory, the performance targets and the space table.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/spf13/cobra"
)

// settings are the command's flags.
type settings struct {
	dir, seam, engine string
	lua, luaJIT, cc   string
	runs              int
	cpu, noOpt        bool
	semantics         bool
}

func main() {
	var s settings
	command := &cobra.Command{
		Use:          "seam-bench [PROGRAM...]",
		Short:        "Time Seam beside Lua 5.4, LuaJIT and C",
		Example:      "  go run ./cmd/seam-bench\n  go run ./cmd/seam-bench --runs 10 fib sieve",
		SilenceUsage: true,
		RunE: func(command *cobra.Command, names []string) error {
			return s.benchmark(command.Context(), names, command.OutOrStdout())
		},
	}
	flags := command.Flags()
	flags.StringVar(&s.dir, "dir", filepath.Join("testdata", "bench"), "the folder with one folder for each program")
	flags.StringVar(&s.seam, "seam", "", "the seam binary (default: build ./cmd/seam)")
	flags.StringVar(&s.lua, "lua", "lua5.4", "the Lua interpreter")
	flags.StringVar(&s.luaJIT, "luajit", "luajit", "LuaJIT")
	flags.StringVar(&s.cc, "cc", "gcc", "the C compiler")
	flags.StringVar(&s.engine, "engine", "machine", "Seam's engine")
	flags.IntVar(&s.runs, "runs", 5, "how often to run each program, unless it is slow; the best time counts")
	flags.BoolVar(&s.cpu, "cpu", false, "compare processor time, of all threads, rather than elapsed time")
	flags.BoolVar(&s.noOpt, "no-opt", false, "run Seam without its optimizer")
	flags.BoolVar(&s.semantics, "semantics", false, "give each semantics' time over that of lazy-d, in place of the other tables")
	if command.Execute() != nil {
		os.Exit(1)
	}
}

func (s settings) benchmark(ctx context.Context, names []string, out io.Writer) error {
	programs, err := findPrograms(s.dir, names)
	if err != nil {
		return err
	}
	if _, err := exec.LookPath(s.lua); err != nil && !s.semantics {
		return fmt.Errorf("cannot run %s: install Lua 5.4, or name it with --lua", s.lua)
	}
	scratch, err := os.MkdirTemp("", "seam-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if s.seam == "" {
		s.seam = filepath.Join(scratch, "seam.exe")
		if _, err := execute(ctx, "", "go", "build", "-o", s.seam, "seam/cmd/seam"); err != nil {
			return err
		}
	}
	for i, p := range programs {
		fmt.Fprintf(os.Stderr, "[%d/%d] %s\n", i+1, len(programs), p.name)
		if err := s.measureOne(ctx, p, scratch); err != nil {
			return err
		}
	}
	tables := report
	if s.semantics {
		tables = semanticsTables
	}
	_, err = io.WriteString(out, tables(programs))
	return err
}

func (s settings) measureOne(ctx context.Context, p *program, scratch string) error {
	if s.semantics {
		return s.measureSemantics(ctx, p)
	}
	if p.c != nil {
		if err := s.prepareGrift(ctx, p, scratch); err != nil {
			return err
		}
	}
	return s.measure(ctx, p)
}
