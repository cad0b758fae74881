package shape

import "seam/runtime/value"

// Misfit narrows the reason why s does not hold v down to the innermost part that is surely to blame. It gives the
// index of each part on the way there, and what that part missed.
func (s *Shape) Misfit(v value.Value) (route []int, missed *Shape) {
	for v.HasParts() {
		meant := s.meant(v)
		if meant == nil || meant.holes != nil {
			break
		}
		// The last part is not tested, since it must be the one: that keeps a long list linear.
		i := 0
		for i < v.Len()-1 && meant.Shapes[i].Holds(v.Part(i)) {
			i++
		}
		route, s, v = append(route, i), meant.Shapes[i], v.Part(i)
	}
	return route, s
}

// meant is the one alternative that v has the form and the tags of, or nil.
func (s *Shape) meant(v value.Value) (found *Parts) {
	first := s.form(v).first
	if first == nil || v.Len() == 0 {
		return nil
	}
	if first.next == nil {
		return first
	}
	for alternative := first; alternative != nil; alternative = alternative.next {
		if alternative.holdsTagsOf(v) {
			if found != nil {
				return nil
			}
			found = alternative
		}
	}
	return found
}

func (p *Parts) holdsTagsOf(v value.Value) bool {
	for i, part := range v.Parts() {
		if part.Is(value.KindTag) && !p.Shapes[i].Holds(part) {
			return false
		}
	}
	return true
}
