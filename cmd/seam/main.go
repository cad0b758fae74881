// Command seam checks, runs, formats and serves programs in Seam and Grift.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"seam/checker"
	"seam/cmd/internal/cli"
	"seam/runtime/limit"
)

// usageError is a mistake in the command line itself.
type usageError struct{ error }

func main() {
	limit.WatchSystemMemory(outOfMemory)
	os.Exit(int(execute(os.Args[1:])))
}

func execute(args []string) (result cli.Status) {
	defer func() {
		if fault := recover(); fault != nil {
			cli.Complain(fmt.Errorf("internal error: %v", fault))
			result = cli.StatusRunTime
		}
	}()
	root := newRootCommand()
	root.SetArgs(args)
	command, err := root.ExecuteC()
	if err == nil {
		return cli.StatusFine
	}
	if told, ok := errors.AsType[cli.Status](err); ok {
		return told
	}
	cli.Complain(err)
	if _, ok := errors.AsType[usageError](err); command == root && checker.IsSource(args[0]) {
		cli.Printf(os.Stderr, "Try 'seam run %s'.\n", args[0])
	} else if ok || command == root {
		cli.Printf(os.Stderr, "Try '%s --help'.\n", command.CommandPath())
	}
	return cli.StatusBadCall
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "seam",
		Short: "Check and run gradually typed programs",
		Long: `Seam checks and runs programs in a small ML with sound gradual typing (.seam), and in Grift (.grift).

Exit status: 0 fine, 1 static errors, 2 bad call or unreadable file, 3 blame,
4 another run-time error or a limit.`,
		Example: `  seam run sieve.seam           run a file
  seam show casts sieve.seam    see where the casts are
  seam check .                  check every file below this folder
  seam repl                     try things out`,
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("seam {{.Version}}\n")
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	root.AddCommand(
		newCheckCommand(), newRunCommand(), newShowCommand(), newTraceCommand(), newCompareCommand(), newLatticeCommand(), newCastsCommand(),
		newMigrateCommand(), newFmtCommand(), newReplCommand(), newLSPCommand(), newDAPCommand(), newVersionCommand(),
	)
	refuseUnknownTopics(root)
	return root
}

// refuseUnknownTopics makes a wrong argument of cobra's own commands a bad call, where they would print their help.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		switch command.Name() {
		case "help":
			command.Args = func(_ *cobra.Command, topic []string) error {
				_, _, err := root.Find(topic)
				return err
			}
		case "completion":
			command.Args, command.Example = cobra.ArbitraryArgs, "  source <(seam completion bash)"
			command.RunE = func(*cobra.Command, []string) error {
				return usageError{errors.New("completion takes bash, zsh, fish or powershell")}
			}
		}
	}
}
