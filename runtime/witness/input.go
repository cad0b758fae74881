package witness

import (
	"slices"

	"seam/checker/syntax"
	"seam/checker/types"
)

// maxLength bounds a made-up list, string or array, and maxPlaces the parts of an input that are changed.
const maxLength, maxPlaces = 128, 64

// form says what an input is, and what its parts are.
type form uint8

const (
	constant form = iota
	tuple         // the parts
	fields        // the fields, in the order of shape.Fields
	store         // the items
	function      // the result; uses of the argument; and for some arguments, each one followed by its own result
	generic       // the body

	// A use is something done to a value of the type typ. Its last part is the use of what that gives.
	stop
	call        // the argument first
	instantiate // at shape
	choose      // the part or the field at index
	read
	write // the item first
)

// input is a made-up value, or a made-up use of one. It is immutable.
type input struct {
	form
	// typ is what its place allows, and shape is the alternative of that which it has.
	typ, shape *types.Type
	value      syntax.Constant
	index      int
	parts      []*input
}

// The parts of a function.
const resultPart, usePart, firstCase = 0, 1, 2

func (in *input) isUse() bool { return in.form >= stop }

func (in *input) withParts(parts ...*input) *input {
	changed := *in
	changed.parts = parts
	return &changed
}

func (in *input) withValue(c syntax.Constant) *input {
	return &input{form: constant, typ: in.typ, value: c}
}

// address leads from an input to one of its parts, by their indices.
type address []int

func (in *input) at(a address) *input {
	for _, i := range a {
		if in == nil || i >= len(in.parts) {
			return nil
		}
		in = in.parts[i]
	}
	return in
}

func (in *input) replace(a address, part *input) *input {
	if len(a) == 0 {
		return part
	}
	parts := slices.Clone(in.parts)
	parts[a[0]] = parts[a[0]].replace(a[1:], part)
	return in.withParts(parts...)
}

// addresses lists what is in an input, from the outside in, as far as there is room.
func (in *input) addresses() []address {
	all, parts := []address{nil}, []*input{in}
	for next := 0; next < len(all); next++ {
		for i, part := range parts[next].parts {
			if len(all) < maxPlaces {
				all, parts = append(all, append(slices.Clip(all[next]), i)), append(parts, part)
			}
		}
	}
	return all
}
