package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"seam/cmd/internal/cli"
	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/limit"
)

const (
	defaultMaxMemory = limit.GiB
	defaultMaxOutput = 64 * limit.MiB
)

var languages = []string{"seam", "grift"}

// takes accepts from least to most arguments, and otherwise says what the command takes.
func takes(least, most int, what string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return usageError{fmt.Errorf("%s takes %s", command.Name(), what)}
		}
		return nil
	}
}

var takesOneFile = takes(1, 1, "one file, or - for standard input")

func completeSources(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return languages, cobra.ShellCompDirectiveFilterFileExt
}

// parsedFlag is a flag whose value is read by a function.
type parsedFlag[T comparable] struct {
	target      *T
	placeholder string
	parse       func(string) (T, error)
}

func (f parsedFlag[T]) Set(text string) (err error) {
	*f.target, err = f.parse(text)
	return err
}

func (f parsedFlag[T]) Type() string { return f.placeholder }

// String is the default that --help shows: none for a zero.
func (f parsedFlag[T]) String() string {
	if *f.target == *new(T) {
		return ""
	}
	return fmt.Sprint(*f.target)
}

// addFlag adds a flag whose default is what target holds. The shell completes it with choices.
func addFlag[T comparable](command *cobra.Command, target *T, name, placeholder, usage string, parse func(string) (T, error), choices ...string) {
	command.Flags().Var(parsedFlag[T]{target, placeholder, parse}, name, usage)
	// This fails only for a flag that does not exist or is added twice.
	_ = command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

func addSemanticsFlag(command *cobra.Command, target *semantics.Semantics) {
	addFlag(command, target, "semantics", "NAME", semantics.Choices()+"; the first is the default", semantics.Parse, cli.SemanticsNames()...)
}

func addLanguageFlag(command *cobra.Command, target *string) {
	parse := func(name string) (string, error) {
		if !slices.Contains(languages, name) {
			return "", errors.New("choose seam or grift")
		}
		return name, nil
	}
	addFlag(command, target, "language", "NAME", "seam (the default) or grift, where no file name tells", parse, languages...)
}

func addLineFlag(command *cobra.Command, target *int) {
	addFlag(command, target, "line", "N", "only the term on this line, and the definitions that it needs", parseCount)
}

func addNoOptFlag(command *cobra.Command, target *bool) {
	command.Flags().BoolVar(target, "no-opt", false, "leave the optimizer out")
}

func addLimitFlags(command *cobra.Command, options *runtime.Options) {
	options.MaxMemory, options.MaxOutput = defaultMaxMemory, defaultMaxOutput
	addFlag(command, &options.Timeout, "timeout", "D", "stop a run after this long, such as 10s or 500ms; 0 for never", parseDuration)
	addFlag(command, &options.MaxMemory, "max-memory", "SIZE", "stop a run that needs more memory; 0 for no limit", limit.ParseSize)
	addFlag(command, &options.MaxOutput, "max-output", "SIZE", "stop a run that prints more; 0 for no limit", limit.ParseSize)
}

func parseCount(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return 0, errors.New("give a whole number, 1 or more")
	}
	return n, nil
}

// parseDuration also reads a bare number, as seconds.
func parseDuration(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return 0, errors.New("give a time such as 10s, 500ms or 2m")
	}
	return d, nil
}
