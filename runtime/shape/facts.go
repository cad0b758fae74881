package shape

import "seam/runtime/value"

const (
	// maxFactsPerValue bounds the time to recall; a value that would learn more forgets the rest.
	maxFactsPerValue = 16
	maxFacts         = 1 << 20
)

// Question is something that can be asked of a tuple or a record, and whose answer never changes. It is
// identified by its address.
type Question struct {
	// The last thing learnt, which a walk down a list learns again at each pair.
	before, after uint32
}

// Facts holds the lists of answers for which the values' memos stand. Memo n is facts[n-1].
type Facts struct {
	facts []fact
	memos map[fact]uint32
}

type fact struct {
	question *Question
	answer   bool
	count    uint8
	earlier  uint32
}

// Recall gives the answer that v remembers.
func (f *Facts) Recall(v value.Value, q *Question) (answer, known bool) {
	for memo := v.Memo(); memo != 0; {
		fact := &f.facts[memo-1]
		if fact.question == q {
			return fact.answer, true
		}
		memo = fact.earlier
	}
	return false, false
}

// Remember keeps an answer in a part of a tuple or a record.
func (f *Facts) Remember(part *value.Value, q *Question, answer bool) {
	if memo := part.Memo(); q.after == 0 || q.before != memo || f.facts[q.after-1].answer != answer {
		q.before, q.after = memo, f.extend(memo, q, answer)
	}
	part.SetMemo(q.after)
}

// Settle notes in v that it has come out of a cast to s, unless it remembers something else.
func (s *Shape) Settle(v *value.Value) (noted bool) {
	if v.Memo() == 0 {
		s.table.Remember(v, &s.settled, true)
	}
	return v.Memo() == s.settled.after
}

func (f *Facts) extend(memo uint32, q *Question, answer bool) uint32 {
	learnt := fact{question: q, answer: answer, count: 1}
	if memo != 0 && f.facts[memo-1].count < maxFactsPerValue && len(f.facts) < maxFacts {
		learnt.earlier, learnt.count = memo, f.facts[memo-1].count+1
	}
	if f.memos == nil {
		f.memos = map[fact]uint32{}
	}
	if f.memos[learnt] == 0 {
		f.facts = append(f.facts, learnt)
		f.memos[learnt] = uint32(len(f.facts))
	}
	return f.memos[learnt]
}
