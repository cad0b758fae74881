// Package result says what became of a run, as data that holds no value of the program.
package result

import (
	"fmt"
	"time"

	"seam/checker"
	"seam/checker/core"
	"seam/runtime/limit"
	"seam/runtime/machine"
	"seam/runtime/value"
)

// Result is what became of a term, or of a definition that failed or printed. As JSON it is the record of
// `seam run --json`.
type Result struct {
	Line   int    `json:"line"`           // the first line of the term, from 1
	File   string `json:"file,omitempty"` // only for a definition of another file
	Type   string `json:"type,omitempty"`
	Value  string `json:"value,omitempty"`
	Blame  *Blame `json:"blame,omitempty"`
	Error  string `json:"error,omitempty"`
	Output string `json:"output,omitempty"`
	Stats  *Stats `json:"stats,omitempty"`

	// Pos is the term or the definition.
	Pos core.Pos `json:"-"`
	// Echo is the line that `seam run` prints for a value, such as "42 : Int". It is empty for Seam's ().
	Echo string `json:"-"`
	// Limit is the limit that Error tells of, if any.
	Limit limit.Kind `json:"-"`
	// At is where the error arose or the failing check fired. A place in the standard library is traced back
	// to the user's call. Its Item is nil when the place is unknown.
	At core.Pos `json:"-"`
	// Calls are the innermost calls in progress at a failure, innermost first, and Depth counts them all.
	Calls []Call `json:"-"`
	Depth int    `json:"-"`
	// Trace holds the first steps, and TraceCut says that there were more.
	Trace    []Step `json:"-"`
	TraceCut bool   `json:"-"`
}

// Failed reports whether the result is blame or an error.
func (r Result) Failed() bool { return r.Blame != nil || r.Error != "" }

// Outcome is the result in a few words, for a hint or a table: the value, the blamed label or the error.
func (r Result) Outcome() string {
	switch {
	case r.Blame != nil:
		return "blame " + r.Blame.Label
	case r.Error != "":
		return "error: " + r.Error
	}
	return r.Value
}

// Cast is a cast in its place. Its types are in the notation of the file that was run.
type Cast struct {
	Label  string `json:"label"`
	File   string `json:"file"`
	Range  Range  `json:"range"`
	Source string `json:"source"`
	Target string `json:"target"`
	// Definition names the top-level definition that holds the cast. It is empty in a term.
	Definition string `json:"-"`
	Probe      bool   `json:"probe,omitempty"`

	Site *core.Site `json:"-"`
}

// Blame is a failed cast.
type Blame struct {
	Cast
	Value    string `json:"value"`
	Expected string `json:"expected"`
	Side     string `json:"side"` // "value" or "caller"
	// Path is the value's history, oldest first. NoPath says why there is none, if one was asked for.
	Path   []Event `json:"path,omitempty"`
	NoPath string  `json:"noPath,omitempty"`
	Part   *Part   `json:"part,omitempty"`
	// Suspects are the casts that may be at fault for a failed probe. They are found with the path.
	Suspects []Cast `json:"suspects,omitzero"`
	// InWrite says that the check failed in a write to a store.
	InWrite bool `json:"-"`
}

// Mismatch names the value and the type that it missed.
func (b *Blame) Mismatch() string { return fmt.Sprintf("expected %s, but got %s", b.Expected, b.Value) }

// Message says in one line what went wrong.
func (b *Blame) Message() string { return "blame " + b.Label + ": " + b.Mismatch() }

// Fault says in one line which side is at fault.
func (b *Blame) Fault() string {
	switch caller := b.Side == "caller"; {
	case b.Site.Kind == core.WriteProbe && !caller:
		return "the write is at fault: the store's own type does not allow the value"
	case b.Site.IsProbe() && !caller:
		return "no cast had checked this value, so the fault is further back"
	case caller && b.InWrite:
		return "the write is at fault: the store's type before the cast does not allow the value"
	case caller:
		return "the caller is at fault: it misused the value that was cast"
	}
	return "the value that was cast is at fault"
}

// Stats are counted while one term runs.
type Stats struct {
	Checks        int64 `json:"checks"`
	Calls         int64 `json:"calls"`
	TailCalls     int64 `json:"tailCalls"`
	CastTailCalls int64 `json:"castTailCalls"`
	MaxFrames     int64 `json:"maxFrames"`
}

// Call is a call in progress: the function's name, if it has one, and the place that it has reached.
type Call = value.Call

// Step is one step of the machine.
type Step = machine.Step

// Summary is what is known of a run as a whole.
type Summary struct {
	// Footprint is the items that the run depended on: its results stand while these are unchanged.
	Footprint *checker.Footprint
	// Elapsed is the time that the program ran, without that of compiling it.
	Elapsed time.Duration
	Profile Profile
}

// Profile says which casts ran. As JSON it is the last record of `seam run --profile --json`.
type Profile struct {
	Counts []CastCount `json:"profile"` // the most frequent first
	// Unoptimized is the counts of a second run without the optimizer, if that had removed all that would have run.
	Unoptimized []CastCount `json:"unoptimized,omitempty"`
	Optimized   bool        `json:"-"`
	// Watched holds the user's casts that the run depended on, whether they ran or not.
	Watched []*core.Site `json:"-"`
}

// CastCount says how often a cast ran.
type CastCount struct {
	Cast
	Count int64 `json:"count"`
}
