package shape

import "seam/runtime/value"

const (
	// shallow is the depth above which only the answers for recursive types are worth remembering.
	shallow = 4
	// maxKeptStack is the largest stack that is kept for the next search.
	maxKeptStack = 1024
)

// attempt is a tuple or a record that is being tested against one alternative, and has passed up to a part.
type attempt struct {
	value       value.Value
	alternative *Parts // nil once all have failed
	part        int    // after the last come the alternative's holes
}

// search reports whether a value is in an alternative, or with orLater in one that follows it. Values nest
// without bound, so it has a stack of its own. Parts remember their answers, which makes a second search
// take constant time, and a first one linear time even where alternatives overlap or parts are shared.
func (t *Table) search(now attempt, orLater bool) bool {
	depth := 0
	for {
		var holds bool
		if now.alternative != nil && now.part < now.value.Len() {
			part, wanted := now.value.Part(now.part), now.alternative.Shapes[now.part]
			var known bool
			if holds, known = wanted.glance(part); !known {
				t.waiting = append(t.waiting[:depth], now)
				now, depth = attempt{value: part, alternative: wanted.form(part).first}, depth+1
				continue
			}
		} else if now.alternative != nil && now.part-now.value.Len() < len(now.alternative.holes) {
			t.waiting = append(t.waiting[:depth], now)
			hole := now.alternative.holes[now.part-now.value.Len()]
			now, depth = attempt{value: now.value, alternative: hole.form(now.value).first}, depth+1
			continue
		} else {
			if holds = now.alternative != nil; depth == 0 {
				return holds
			}
			depth--
			now, holds = t.resume(depth, holds)
		}
		switch {
		case holds:
			now.part++
		case depth == 0 && !orLater:
			return false
		default:
			now.alternative, now.part = now.alternative.next, 0
		}
	}
}

// glance answers without looking inside a tuple or a record.
func (s *Shape) glance(v value.Value) (holds, known bool) {
	switch kind := v.Kind(); {
	case s.Decides(kind):
		return s.All.Has(kind), true
	case kind == value.KindTuple || kind == value.KindRecord:
		return s.table.Recall(v, &s.question)
	}
	return s.Holds(v), true
}

// resume takes up the attempt that waited for an answer about its part or its hole, and says if that lets it go on.
func (t *Table) resume(depth int, holds bool) (now attempt, passes bool) {
	now = t.waiting[depth]
	t.waiting[depth] = attempt{}
	if depth == 0 && cap(t.waiting) > maxKeptStack {
		t.waiting = nil
	}
	if now.part >= now.value.Len() {
		return now, !holds
	}
	if wanted := now.alternative.Shapes[now.part]; wanted.recursive || depth >= shallow {
		t.Remember(&now.value.Parts()[now.part], &wanted.question, holds)
	}
	return now, holds
}
