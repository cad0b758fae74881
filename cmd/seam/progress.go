package main

import (
	"os"
	"strings"
	"time"

	"seam/cmd/internal/cli"
)

const (
	barWidth  = 30
	patience  = 300 * time.Millisecond
	clearLine = "\r\x1b[K"
)

// progressBar shows how far a long job is. It draws nothing unless its stream is a terminal.
type progressBar struct {
	stream  *os.File
	visible bool
	started time.Time
}

func newProgressBar(stream *os.File) *progressBar {
	return &progressBar{stream, cli.TakesEscapes(stream), time.Now()}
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
	cli.Printf(b.stream, "%s%s%s %d/%d runs%s", clearLine, strings.Repeat("█", filled), strings.Repeat("░", barWidth-filled), done, total, left)
}

// drawShare is for work that may end early, so it tells no time. Short work shows nothing.
func (b *progressBar) drawShare(doing string, done, total int) {
	if filled := barWidth * done / total; b.visible && time.Since(b.started) > patience {
		cli.Printf(b.stream, "%s%s%s %s", clearLine, strings.Repeat("█", filled), strings.Repeat("░", barWidth-filled), doing)
	}
}

func (b *progressBar) clear() {
	if b.visible {
		cli.Printf(b.stream, clearLine)
	}
}
