package limit

import (
	"runtime"
	"testing"
)

type cell struct {
	next *cell
	_    [3]int64
}

func hold(size Size) (list *cell) {
	for range size / 32 {
		list = &cell{next: list}
	}
	return list
}

func TestARunIsChargedOnlyForWhatItHolds(t *testing.T) {
	ShareProcess()
	modest, greedy := NewHeap(16*MiB), NewHeap(16*MiB)
	defer modest.Close()
	defer greedy.Close()
	var little, much *cell
	unowned := hold(40 * MiB)
	modest.Charge(func() { hold(40 * MiB); little = hold(4 * MiB) })
	greedy.Charge(func() { much = hold(32 * MiB) })
	if err := modest.Confirm(0); err != nil {
		t.Errorf("the run that holds 4 MiB got: %v", err)
	}
	if held := modest.held(); held < MiB || held > 8*MiB {
		t.Errorf("it is charged %v", held)
	}
	if err := greedy.Confirm(0); err == nil {
		t.Error("the run that holds 32 MiB goes on")
	}
	runtime.KeepAlive([]*cell{unowned, little, much})
}
