package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// program is one folder: main.lua, and a .seam file for each way of typing the same program. One in Grift's
// language has .grift files instead, main.c, and its input in input.txt.
type program struct {
	name, input    string
	lua, luaJIT, c *version
	versions       []*version
}

// version is one file, with what was measured.
type version struct {
	name, path string
	time       time.Duration // the best of the runs
	spent      time.Duration // on all of them
	memory     int64         // the most bytes resident, or 0 where the system does not tell
	space      *space
	under      []version // by semantics
}

// space is the part of `seam run --stats` that the space table shows.
type space struct{ Calls, TailCalls, CastTailCalls, MaxFrames int }

// inSpaceTable names the programs whose calls are counted.
var inSpaceTable = []string{"odd-even", "sieve"}

// findPrograms returns the named programs, or all of them.
func findPrograms(dir string, names []string) ([]*program, error) {
	if len(names) == 0 {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, fmt.Errorf("%w: run this from the top of the checkout, or give --dir", err)
		}
		for _, entry := range entries {
			names = append(names, entry.Name())
		}
	}
	var programs []*program
	for _, name := range names {
		p := &program{name: name, lua: &version{name: "lua", path: filepath.Join(dir, name, "main.lua")}}
		entries, err := os.ReadDir(filepath.Join(dir, name))
		if err != nil {
			return nil, fmt.Errorf("no program %q in %s", name, dir)
		}
		for _, entry := range entries {
			path := filepath.Join(dir, name, entry.Name())
			switch extension := filepath.Ext(path); extension {
			case ".seam", ".grift":
				p.versions = append(p.versions, &version{name: strings.TrimSuffix(entry.Name(), extension), path: path})
			case ".c":
				p.c, p.luaJIT = &version{name: "c", path: path}, &version{name: "luajit", path: p.lua.path}
			case ".txt":
				input, err := os.ReadFile(path)
				if err != nil {
					return nil, err
				}
				p.input = string(input)
			}
		}
		programs = append(programs, p)
	}
	return programs, nil
}

// patience is the time after which a version is not run again.
const patience = 3 * time.Second

// command is what runs a version.
func (s settings) command(p *program, v *version) []string {
	switch v {
	case p.lua:
		return []string{s.lua, v.path}
	case p.luaJIT:
		return []string{s.luaJIT, v.path}
	case p.c:
		return []string{v.path}
	}
	return []string{s.seam, "run", v.path, "--engine", s.engine, fmt.Sprint("--no-opt=", s.noOpt)}
}

// measure runs the versions in turn, so that a slow moment of the machine hits them all alike.
func (s settings) measure(ctx context.Context, p *program) error {
	var want string
	for range max(s.runs, 1) {
		for _, v := range append([]*version{p.lua, p.luaJIT, p.c}, p.versions...) {
			if v == nil || v.spent > patience {
				continue
			}
			got, err := s.time(ctx, v, p.input, s.command(p, v))
			if err != nil {
				return err
			}
			if v == p.lua {
				want = got
			} else if got != want {
				return fmt.Errorf("the %s version of %s printed %q, but Lua printed %q", v.name, p.name, got, want)
			}
		}
	}
	if slices.Contains(inSpaceTable, p.name) {
		return s.countCalls(ctx, p)
	}
	return nil
}

// time runs one version once, and returns its output.
func (s settings) time(ctx context.Context, v *version, input string, command []string) (string, error) {
	start := time.Now()
	run, err := execute(ctx, input, command[0], command[1:]...)
	if err != nil {
		return "", err
	}
	took := time.Since(start)
	if s.cpu {
		took = run.UserTime() + run.SystemTime()
	}
	if v.time == 0 || took < v.time {
		v.time = took
	}
	v.spent += took
	v.memory = max(v.memory, peakMemory(run.ProcessState))
	return run.output, nil
}

// countCalls runs without the optimizer, which would remove the casts that the table is about.
func (s settings) countCalls(ctx context.Context, p *program) error {
	for _, v := range p.versions {
		run, err := execute(ctx, "", s.seam, "run", v.path, "--no-opt", "--stats", "--json")
		if err != nil {
			return err
		}
		var record struct{ Stats *space }
		if err := json.Unmarshal([]byte(run.output), &record); err != nil {
			return fmt.Errorf("%s should have one term: %w", v.path, err)
		}
		v.space = record.Stats
	}
	return nil
}

// finished is a process that has ended well.
type finished struct {
	*os.ProcessState
	output string
}

func execute(ctx context.Context, input, name string, args ...string) (finished, error) {
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, name, args...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &stdout, &stderr
	if err := command.Run(); err != nil {
		return finished{}, fmt.Errorf("%s: %w\n%s", command, err, stderr.Bytes())
	}
	return finished{command.ProcessState, strings.ReplaceAll(stdout.String(), "\r\n", "\n")}, nil
}
