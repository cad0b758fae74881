package main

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

// problemsOf lists the diagnostics of files, each file after those that it imports.
func problemsOf(files ...*checker.File) []elaborate.Problem {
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

func isError(problem elaborate.Problem) bool { return problem.Severity == typing.Error }

func statusOfProblems(problems []elaborate.Problem) status {
	if slices.ContainsFunc(problems, isError) {
		return statusStatic
	}
	return statusFine
}

func printProblems(printer *report.Printer, problems []elaborate.Problem) {
	counts := map[typing.Severity]int{}
	for _, problem := range problems {
		if counts[problem.Severity]++; counts[problem.Severity] <= shownDiagnostics {
			printer.Diagnostic(problem.File, problem.Diagnostic)
		}
	}
	if max(counts[typing.Error], counts[typing.Warning]) > shownDiagnostics {
		printf(printer.Out, "%s and %s in all; only the first %d of a kind are shown\n",
			report.Count(counts[typing.Error], "error"), report.Count(counts[typing.Warning], "warning"), shownDiagnostics)
	}
}

func recordProblems(out stdout, printer *report.Printer, problems []elaborate.Problem) {
	for _, problem := range problems {
		out.record(printer.Record(problem.File, problem.Diagnostic))
	}
}

// refuse tells why a program could not be made, of one term or else of the whole file, and gives the
// command's outcome.
func (s *sources) refuse(err error, file *checker.File, term *checker.Item, asJSON bool) error {
	problems, static := errors.AsType[elaborate.StaticErrors](err)
	if !static {
		complain(err)
		return statusRunTime
	}
	if term == nil {
		problems = problemsOf(file)
	}
	out, printer := newStdout(), s.printer(os.Stderr, os.Stderr)
	if asJSON {
		recordProblems(out, printer, problems)
	} else {
		printProblems(printer, problems)
	}
	return out.finish(statusStatic)
}
