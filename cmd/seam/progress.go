package main

import (
	"os"
	"strings"
	"time"
)

const (
	barWidth  = 30
	clearLine = "\r\x1b[K"
)

// progressBar shows how far a long job is. It draws nothing unless its stream is a terminal.
type progressBar struct {
	stream  *os.File
	visible bool
	started time.Time
}

func newProgressBar(stream *os.File) *progressBar {
	return &progressBar{stream, takesEscapes(stream), time.Now()}
}

func (b *progressBar) draw(done, total int) {
	if !b.visible {
		return
	}
	filled := barWidth * done / total
	left := ""
	if done > 0 {
		left = ", " + (time.Since(b.started) / time.Duration(done) * time.Duration(total-done)).Round(time.Second).String() + " left"
	}
	printf(b.stream, "%s%s%s %d/%d runs%s", clearLine, strings.Repeat("█", filled), strings.Repeat("░", barWidth-filled), done, total, left)
}

func (b *progressBar) clear() {
	if b.visible {
		printf(b.stream, clearLine)
	}
}
