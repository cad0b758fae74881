package buffer

import (
	"strings"

	"seam/checker/source"
	"seam/checker/syntax"
)

// ChunkWeight is about the most that a chunk weighs, where an item weighs its bytes and itemWeight more. An edit
// rebuilds a chunk or two, and takes a few steps for each of the others.
var ChunkWeight = 16 << 10

const itemWeight = 64

// extent measures a run of items.
type extent struct {
	bytes, items int
	lineEnds     int
	breaks       int // items that are not adjacent, and so end a group of mutually recursive ones
}

func (e extent) plus(o extent) extent {
	return extent{e.bytes + o.bytes, e.items + o.items, e.lineEnds + o.lineEnds, e.breaks + o.breaks}
}

// Chunk is an immutable run of items that holds whole lines. Its indexes count from its own start.
type Chunk struct {
	size    extent
	text    string
	lines   *source.Lines
	pieces  []*Piece
	items   []*syntax.Item // those of pieces, side by side for searching
	offsets []int
	breaks  []int // before each item
	filed   map[Key][]int
	imports []int
	// readToEnd is the first item that any later edit may change, or -1.
	readToEnd int
	hasFormer bool
}

func newChunk(pieces []*Piece) *Chunk {
	n := len(pieces)
	c := &Chunk{
		pieces: append(make([]*Piece, 0, n), pieces...), // a copy, which keeps no other chunk's pieces alive
		items:  make([]*syntax.Item, 0, n), offsets: make([]int, 0, n), breaks: make([]int, 0, n),
		filed: make(map[Key][]int, n), readToEnd: -1,
	}
	texts := make([]string, n)
	for i, p := range pieces {
		texts[i] = p.Text
		c.add(i, p)
	}
	c.text = strings.Join(texts, "")
	c.lines = source.NewLines(c.text)
	c.size.lineEnds = c.lines.Count() - 1
	return c
}

func (c *Chunk) add(i int, p *Piece) {
	c.items = append(c.items, p.Item)
	c.offsets = append(c.offsets, c.size.bytes)
	c.breaks = append(c.breaks, c.size.breaks)
	c.size.bytes += len(p.Text)
	c.size.items++
	if !p.Adjacent() {
		c.size.breaks++
	}
	for _, k := range p.Keys {
		if under := c.filed[k]; len(under) == 0 || under[len(under)-1] != i {
			c.filed[k] = append(under, i)
		}
	}
	if _, ok := p.Decl.(*syntax.Import); ok {
		c.imports = append(c.imports, i)
	}
	if p.ReadToEnd && c.readToEnd < 0 {
		c.readToEnd = i
	}
	c.hasFormer = c.hasFormer || len(p.former) > 0
}

// pack divides pieces into chunks of about equal weight.
func pack(pieces []*Piece) []*Chunk {
	total := weigh(pieces)
	share := total/(total/ChunkWeight+1) + 1
	var chunks []*Chunk
	start, weight := 0, 0
	for i, p := range pieces {
		weight += len(p.Text) + itemWeight
		if i+1 == len(pieces) || weight >= share && endsLine(p.Text, pieces[i+1].Text) {
			chunks = append(chunks, newChunk(pieces[start:i+1]))
			start, weight = i+1, 0
		}
	}
	return chunks
}

func weigh(pieces []*Piece) int {
	weight := len(pieces) * itemWeight
	for _, p := range pieces {
		weight += len(p.Text)
	}
	return weight
}

func endsLine(text, next string) bool {
	return strings.HasSuffix(text, "\n") || strings.HasSuffix(text, "\r") && !strings.HasPrefix(next, "\n")
}
