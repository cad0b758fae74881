package lsp

import (
	"fmt"

	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/checker/typing"
	"seam/lsp/ide"
)

// mostDiagnostics bounds those of one file, which are sent again after each keystroke.
const mostDiagnostics = 1000

// pullDiagnostics serves scripts, which have no other way to know that they have the latest. It is not
// advertised, because an editor that both pulls and is pushed to shows everything twice.
func pullDiagnostics(d *fileView, _ *protocol.DocumentDiagnosticParams) (any, error) {
	diagnostics := append(d.staticDiagnostics(), d.witnessWarnings()...)
	for _, failure := range d.outcomes.Failures(d.snapshot) {
		if failure.File == d.file {
			diagnostics = append(diagnostics, d.failure(failure))
		}
	}
	return &protocol.FullDocumentDiagnosticReport{Kind: string(protocol.DocumentDiagnosticReportKindFull), Items: diagnostics}, nil
}

func (d *fileView) staticDiagnostics() []protocol.Diagnostic {
	all := d.file.Diagnostics()
	if len(all) > mostDiagnostics {
		first := all[mostDiagnostics]
		first.Code, first.Message = "too-many", fmt.Sprintf("%d more problems from here on are not shown", len(all)-mostDiagnostics)
		all = append(all[:mostDiagnostics], first)
	}
	return convert(all, d.diagnostic)
}

func (d *fileView) diagnostic(diagnostic checker.Diagnostic) protocol.Diagnostic {
	severity := protocol.DiagnosticSeverityError
	if diagnostic.Severity == typing.Warning {
		severity = protocol.DiagnosticSeverityWarning
	}
	return protocol.Diagnostic{
		Range:    d.rangeOf(diagnostic.Range),
		Severity: severity,
		Code:     protocol.String(diagnostic.Code),
		Source:   protocol.NewOptional("seam"),
		Message:  protocol.String(diagnostic.Message),
	}
}

// failure includes the related information whatever the client declared: one that has no use for it skips it.
func (v *view) failure(failure ide.Failure) protocol.Diagnostic {
	diagnostic := v.of(failure.File).diagnostic(checker.Diagnostic{Range: failure.Range, Code: failure.Code, Message: failure.Message})
	if failure.Quiet {
		diagnostic.Severity = protocol.DiagnosticSeverityHint
	}
	for _, note := range failure.Related {
		related := protocol.DiagnosticRelatedInformation{Location: v.location(note.Location), Message: note.Message}
		diagnostic.RelatedInformation = append(diagnostic.RelatedInformation, related)
	}
	return diagnostic
}
