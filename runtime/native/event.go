package native

import "seam/runtime/value"

// Event is the native by which a recorded program reports to its recorder. No source can name it.
const Event = "event"

var eventNatives = table{
	Event: func(rt *value.Runtime, args []value.Value) (value.Value, error) { return rt.OnEvent(args) },
}
