package native

import "seam/runtime/value"

var recordNatives = table{"record_with": recordWith}

// recordWith copies a record. The arguments after it are the name and the new value of each field that changes.
func recordWith(_ *value.Runtime, args []value.Value) (value.Value, error) {
	record := args[0].Copy()
	for changes := args[1:]; len(changes) > 0; changes = changes[2:] {
		record.Parts()[record.Layout().Place(changes[0].Text())] = changes[1]
	}
	return record, nil
}
