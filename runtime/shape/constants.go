package shape

import (
	"math"
	"slices"
	"sort"

	"seam/checker/types"
	"seam/runtime/value"
)

// fewTags is the number of tags up to which a scan beats a map.
const fewTags = 8

// constants decide the kinds of which a type holds some constants but not all.
type constants struct {
	ints      []types.Interval
	truth     bool // the one Boolean
	tags      []value.Value
	manyTags  map[value.Value]bool // replaces tags when those are many
	otherTags bool                 // the type holds the tags that are not listed
}

func (s *Shape) addConstants(base *types.Type) {
	for class, kind := range wholeKinds {
		s.add(kind, base.Holds(class), base.Holds(class))
	}
	c := &s.constants
	c.ints, c.truth = base.Ints(), base.Holds(types.ClassTrue)
	s.add(value.KindInt, len(c.ints) > 0, slices.Contains(c.ints, types.Interval{Low: math.MinInt64, High: math.MaxInt64}))
	s.add(value.KindBool, c.truth || base.Holds(types.ClassFalse), c.truth && base.Holds(types.ClassFalse))

	listed, others := base.Tags()
	s.add(value.KindTag, others || len(listed) > 0, others && len(listed) == 0)
	c.otherTags = others
	if len(listed) > fewTags {
		c.manyTags = make(map[value.Value]bool, len(listed))
	}
	for _, name := range listed {
		if c.manyTags != nil {
			c.manyTags[value.Tag(name)] = true
		} else {
			c.tags = append(c.tags, value.Tag(name))
		}
	}
}

func (c *constants) hold(v value.Value) bool {
	switch {
	case v.IsInt():
		i := sort.Search(len(c.ints), func(i int) bool { return c.ints[i].High >= v.Int() })
		return i < len(c.ints) && c.ints[i].Low <= v.Int()
	case v.Is(value.KindBool):
		return v.Bool() == c.truth
	case c.manyTags != nil:
		return c.manyTags[v] != c.otherTags
	}
	return slices.Contains(c.tags, v) != c.otherTags
}
