package lsp

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"seam/elaborate/semantics"
	"seam/lsp/ide"
	"seam/runtime/limit"
)

// section is the name of Seam's part of a client's configuration.
const section = "seam"

type settings struct {
	semantics semantics.Semantics
	hints     ide.HintOptions
	verdicts  effort
	timeout   time.Duration
	maxMemory limit.Size
}

var defaultSettings = settings{
	hints:     ide.HintOptions{Casts: ide.AllCasts, Types: true, Extents: true},
	verdicts:  effort{prove: true, search: true},
	timeout:   10 * time.Second,
	maxMemory: limit.GiB,
}

// setters reads each setting from its text.
var setters = map[string]func(s *settings, text string) error{
	"semantics":       func(s *settings, text string) (err error) { s.semantics, err = semantics.Parse(text); return },
	"hints.casts":     func(s *settings, text string) (err error) { s.hints.Casts, err = parseCastFilter(text); return },
	"hints.style":     func(s *settings, text string) (err error) { s.hints.Style, err = parseHintStyle(text); return },
	"hints.types":     func(s *settings, text string) (err error) { s.hints.Types, err = parseSwitch(text); return },
	"hints.extents":   func(s *settings, text string) (err error) { s.hints.Extents, err = parseSwitch(text); return },
	"verdicts.prove":  func(s *settings, text string) (err error) { s.verdicts.prove, err = parseSwitch(text); return },
	"verdicts.search": func(s *settings, text string) (err error) { s.verdicts.search, err = parseSwitch(text); return },
	"run.timeout":     func(s *settings, text string) (err error) { s.timeout, err = parseDuration(text); return },
	"run.maxMemory":   func(s *settings, text string) (err error) { s.maxMemory, err = limit.ParseSize(text); return },
}

func parseCastFilter(text string) (ide.CastFilter, error) {
	filter, known := map[string]ide.CastFilter{"all": ide.AllCasts, "unsafe": ide.UnsafeCasts, "none": ide.NoCasts}[text]
	if !known {
		return filter, fmt.Errorf("%q is not one of all, unsafe and none", text)
	}
	return filter, nil
}

func parseHintStyle(text string) (ide.HintStyle, error) {
	style, known := map[string]ide.HintStyle{"compact": ide.Compact, "full": ide.Full}[text]
	if !known {
		return style, fmt.Errorf("%q is neither compact nor full", text)
	}
	return style, nil
}

func parseSwitch(text string) (bool, error) {
	if text != "true" && text != "false" {
		return false, fmt.Errorf("%q is neither true nor false", text)
	}
	return text == "true", nil
}

func parseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	if err != nil || duration < 0 {
		return 0, fmt.Errorf("%q is not a duration: write something like 500ms, 10s or 2m", text)
	}
	return duration, nil
}

// choices holds the valid text of the settings that one source gives, by name.
type choices map[string]string

// readChoices reads the section, or an object that holds it. Names that are not ours are left to the plugins
// that share the section.
func readChoices(value any) (choices, error) {
	found := choices{}
	return found, found.read("", value)
}

func (c choices) read(name string, value any) error {
	name = strings.TrimPrefix(name, section+".")
	if set, known := setters[name]; known && value != nil {
		text := settingText(value)
		if err := set(new(settings), text); err != nil {
			return fmt.Errorf("the setting %s is ignored: %w", name, err)
		}
		c[name] = text
		return nil
	}
	switch value := value.(type) {
	case map[string]any:
		var faults []error
		for _, key := range slices.Sorted(maps.Keys(value)) {
			faults = append(faults, c.read(strings.TrimPrefix(name+"."+key, "."), value[key]))
		}
		return errors.Join(faults...)
	case string, bool, float64:
		if name == "hints" || name == "run" || name == "verdicts" {
			return fmt.Errorf("the setting %s is ignored: it is a group of settings, so it must be an object", name)
		}
	}
	return nil
}

func settingText(value any) string {
	if number, ok := value.(float64); ok {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return fmt.Sprint(value)
}

// settingSources are where settings come from. A later one wins.
type settingSources struct {
	initial choices // initializationOptions
	pulled  choices // the last answer to workspace/configuration
	pushed  choices // workspace/didChangeConfiguration, since that question was asked

	questions int // asked so far; only the answer to the last one counts
}

func (s settingSources) settings() settings {
	result := defaultSettings
	for _, source := range []choices{s.initial, s.pulled, s.pushed} {
		for name, text := range source {
			_ = setters[name](&result, text) // read has checked it
		}
	}
	return result
}
