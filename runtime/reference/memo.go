package reference

// memos keeps the answers about tuples and records, without which each cast of a long list would walk all of it.
// A value's Memo is 0, or else one more than the index of the latest answer about it.
type memos struct {
	answers []answer
	numbers map[answer]uint32
}

type answer struct {
	question
	yes      bool
	previous uint32
}

func (m *memos) recall(about task) (yes, known bool) {
	for number := about.slot.Memo(); number > 0; number = m.answers[number-1].previous {
		if latest := m.answers[number-1]; latest.question == about.question {
			return latest.yes, true
		}
	}
	return false, false
}

func (m *memos) remember(about task, yes bool) {
	latest := answer{about.question, yes, about.slot.Memo()}
	if m.numbers[latest] == 0 {
		m.answers = append(m.answers, latest)
		m.numbers[latest] = uint32(len(m.answers))
	}
	about.slot.SetMemo(m.numbers[latest])
}
