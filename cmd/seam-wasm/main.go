//go:build js

// Seam-wasm is the language server alone, for the playground. Its worker stands in for the standard streams
// and the files.
package main

import (
	"context"
	"log/slog"
	"os"

	"seam/lsp"
)

// version is set by the linker.
var version = "devel"

func main() {
	log := slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelWarn}))
	os.Exit(lsp.Serve(context.Background(), os.Stdin, os.Stdout, log, version))
}
