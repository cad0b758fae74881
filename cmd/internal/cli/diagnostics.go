package cli

import (
	"errors"
	"os"
	"slices"

	"seam/checker"
	"seam/checker/typing"
	"seam/elaborate"
	"seam/runtime/report"
)

// shownDiagnostics is how many of each severity a person is shown. JSON has them all.
const shownDiagnostics = 100

// ProblemsOf lists the diagnostics of files, each file after those that it imports.
func ProblemsOf(files ...*checker.File) []elaborate.Problem {
	var problems []elaborate.Problem
	seen := map[*checker.File]bool{nil: true}
	var visit func(file *checker.File)
	visit = func(file *checker.File) {
		if seen[file] {
			return
		}
		seen[file] = true
		for _, imported := range file.Imports() {
			visit(imported.File)
		}
		for _, d := range file.Diagnostics() {
			problems = append(problems, elaborate.Problem{File: file, Diagnostic: d})
		}
	}
	for _, file := range files {
		visit(file)
	}
	return problems
}

// IsError tells an error from a warning.
func IsError(problem elaborate.Problem) bool { return problem.Severity == typing.Error }

// StatusOfProblems is StatusStatic if any is an error.
func StatusOfProblems(problems []elaborate.Problem) Status {
	if slices.ContainsFunc(problems, IsError) {
		return StatusStatic
	}
	return StatusFine
}

// PrintProblems writes the first problems of each severity for a person.
func PrintProblems(printer *report.Printer, problems []elaborate.Problem) {
	counts := map[typing.Severity]int{}
	for _, problem := range problems {
		if counts[problem.Severity]++; counts[problem.Severity] <= shownDiagnostics {
			printer.Diagnostic(problem.File, problem.Diagnostic)
		}
	}
	if max(counts[typing.Error], counts[typing.Warning]) > shownDiagnostics {
		Printf(printer.Out, "%s and %s in all; only the first %d of a kind are shown\n",
			report.Count(counts[typing.Error], "error"), report.Count(counts[typing.Warning], "warning"), shownDiagnostics)
	}
}

// RecordProblems writes every problem as JSON.
func RecordProblems(out Stdout, printer *report.Printer, problems []elaborate.Problem) {
	for _, problem := range problems {
		out.Record(printer.Record(problem.File, problem.Diagnostic))
	}
}

// Refuse tells why a program could not be made, of one term or else of the whole file, and gives the
// command's outcome.
func (s *Sources) Refuse(err error, file *checker.File, term *checker.Item, asJSON bool) error {
	problems, static := errors.AsType[elaborate.StaticErrors](err)
	if !static {
		Complain(err)
		return StatusRunTime
	}
	if term == nil {
		problems = ProblemsOf(file)
	}
	out, printer := NewStdout(), s.Printer(os.Stderr, os.Stderr)
	if asJSON {
		RecordProblems(out, printer, problems)
	} else {
		PrintProblems(printer, problems)
	}
	return out.Finish(StatusStatic)
}
