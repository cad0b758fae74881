// Package stdlib holds the source of the prelude and of the standard modules, which are written in Seam.
package stdlib

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed prelude.seam
var prelude string

//go:embed modules/*.seam
var modules embed.FS

const (
	folder    = "modules"
	extension = ".seam"
)

// Prelude is the source of the definitions that every file sees without a module's name.
func Prelude() string { return prelude }

// Modules lists the names of the standard modules in alphabetical order.
func Modules() []string {
	files, _ := fs.ReadDir(modules, folder) // The folder is embedded, so reading it cannot fail.
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = strings.TrimSuffix(file.Name(), extension)
	}
	return names
}

// Source is the source of a standard module, or "" if there is none of that name.
func Source(module string) string {
	text, _ := modules.ReadFile(folder + "/" + module + extension)
	return string(text)
}
