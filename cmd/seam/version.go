package main

import (
	"runtime/debug"
	"strings"

	"seam/cmd/internal/cli"

	"github.com/spf13/cobra"
)

// version is set in a release, by -ldflags "-X main.version=...".
var version string

const defaultVersion = "0.1.0"

func currentVersion() string {
	if version != "" {
		return version
	}
	// A build from a checkout that has no tag has the version "(devel)", or one that starts with v0.0.0.
	if info, ok := debug.ReadBuildInfo(); ok {
		if tagged, ok := strings.CutPrefix(info.Main.Version, "v"); ok && !strings.HasPrefix(tagged, "0.0.0") {
			return tagged
		}
	}
	return defaultVersion
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Print the version",
		Example:           "  seam version",
		Args:              takes(0, 0, "no arguments"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			out := cli.NewStdout()
			out.Print("seam " + currentVersion() + "\n")
			return out.Finish(cli.StatusFine)
		},
	}
}
