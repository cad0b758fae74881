//go:build js

// Seam-wasm is the language server alone, for the playground. Its worker stands in for the standard streams
// and the files.
package main

import (
	"context"
	"fmt"
	"os"

	"seam/lsp"
)

// version is set by the linker.
var version = "devel"

func main() {
	os.Exit(lsp.Serve(context.Background(), os.Stdin, os.Stdout, console{}, version))
}

// console logs only faults, to the browser's console.
type console struct{}

func (console) Debugw(string, ...any) {}
func (console) Infow(string, ...any)  {}
func (console) Warnw(string, ...any)  {}

func (console) Errorw(message string, keysAndValues ...any) {
	fmt.Fprintln(os.Stderr, message, keysAndValues)
}
