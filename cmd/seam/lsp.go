package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"seam/cmd/internal/cli"
	"seam/lsp"
)

func newLSPCommand() *cobra.Command {
	var logPath string
	command := &cobra.Command{
		Use:               "lsp",
		Short:             "Start the language server",
		Long:              "Serve the Language Server Protocol on standard input and output. An editor starts this for you.",
		Example:           "  seam lsp\n  seam lsp --log seam.log",
		Args:              takes(0, 0, "no arguments"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(command *cobra.Command, _ []string) error {
			logger := newLogger(os.Stderr, zap.WarnLevel)
			if logPath != "" {
				file, err := os.OpenFile(logPath, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
				if err != nil {
					return fmt.Errorf("cannot write the log: %w", err)
				}
				defer func() { _ = file.Close() }()
				logger = newLogger(file, zap.DebugLevel)
			}
			return cli.Status(lsp.Serve(command.Context(), os.Stdin, os.Stdout, logger.Sugar(), currentVersion()))
		},
	}
	flags := command.Flags()
	flags.StringVar(&logPath, "log", "", "append a detailed log to `FILE`")
	flags.Bool("stdio", true, "use standard input and output, as the server always does")
	// Some clients add this flag. The same number is in their initialize request.
	flags.Int("clientProcessId", 0, "")
	flags.Lookup("clientProcessId").Hidden = true
	return command
}

func newLogger(file *os.File, level zapcore.Level) *zap.Logger {
	return zap.New(zapcore.NewCore(zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig()), zapcore.Lock(file), level))
}
