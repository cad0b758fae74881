package lsp

import (
	"maps"

	"go.lsp.dev/protocol"
)

type configurationParams struct {
	Settings any `json:"settings"`
}

// didChangeConfiguration takes the settings that it is given. Given none, it asks for them.
func (s *server) didChangeConfiguration(params *configurationParams) error {
	given, err := readChoices(params.Settings)
	s.reportSettings(err)
	if len(given) == 0 && err == nil {
		s.pullSettings()
		return nil
	}
	s.changeSettings(func(sources *settingSources) {
		if sources.pushed == nil {
			sources.pushed = choices{}
		}
		maps.Copy(sources.pushed, given)
	})
	return nil
}

func (s *server) pullSettings() {
	if !s.client.has("workspace.configuration") {
		return
	}
	var question int
	var outdated choices
	s.update(func() {
		s.sources.questions++
		question, outdated = s.sources.questions, maps.Clone(s.sources.pushed)
	})
	s.spawn(func() {
		var answer []any
		params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(section)}}}
		if err := s.call(s.ctx, protocol.MethodWorkspaceConfiguration, params, &answer); err != nil || len(answer) == 0 {
			return
		}
		pulled, err := readChoices(answer[0])
		s.reportSettings(err)
		s.changeSettings(func(sources *settingSources) {
			if question == sources.questions {
				sources.pulled = pulled
				maps.DeleteFunc(sources.pushed, func(name, text string) bool { return outdated[name] == text })
			}
		})
	})
}

func (s *server) changeSettings(change func(*settingSources)) {
	s.update(func() {
		change(&s.sources)
		s.settings = s.sources.settings()
	})
}

func (s *server) reportSettings(err error) {
	if err != nil {
		s.showMessage(protocol.MessageTypeWarning, "Seam: "+err.Error())
	}
}
