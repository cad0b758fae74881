package runtime

import (
	"seam/checker/core"
	"seam/checker/syntax"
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
	Limit Limit `json:"-"`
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

// Limit names what ended a run from outside.
type Limit uint8

// The limits.
const (
	NoLimit Limit = iota
	TimeLimit
	MemoryLimit
	OutputLimit
	Cancelled
)

// Range is a stretch of a file. Lines and columns count from 1, columns in code points; the end is exclusive.
type Range struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

// Blame is a failed cast. Types and values are in the notation of the file that was run.
type Blame struct {
	Label    string `json:"label"`
	File     string `json:"file"`
	Range    Range  `json:"range"`
	Source   string `json:"source"`
	Target   string `json:"target"`
	Value    string `json:"value"`
	Expected string `json:"expected"`
	Side     string `json:"side"` // "value" or "caller"

	// Site is the blamed cast.
	Site *core.Site `json:"-"`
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
type Call struct {
	Name string
	Pos  core.Pos
}

// Step is one step of the machine.
type Step struct {
	Kind  string // such as "call", "cast" or "merge"
	Depth int    // of the control stack
	Text  string
	Pos   core.Pos // its Item is nil when the step has no place
}

// Summary is what is known of a run as a whole.
type Summary struct {
	// Items are the items that the run depended on: its results stand while these are unchanged.
	Items []*syntax.Item
	// Profile holds the casts that ran, the most frequent first.
	Profile []CastCount
}

// CastCount says how often a cast ran.
type CastCount struct {
	Site  *core.Site
	Count int64
}
