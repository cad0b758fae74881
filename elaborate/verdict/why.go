package verdict

import (
	"fmt"
	"strings"

	"seam/checker/core"
	"seam/checker/types"
	"seam/elaborate/flow"
)

// maxSorts is the longest list of sorts of value that is worth reading.
const maxSorts = 6

func (p *prover) whyProved(site *core.Site, f *finding, home core.Binding, reached bool) string {
	when, operands := "Whatever the input", f.fromTerms
	if !reached {
		when, operands = "However "+nameOf(home)+" is used", f.operands
	}
	switch {
	case len(operands) == 0 && !p.Semantics.TrustsTypes():
		return when + ", no value that could fail its test gets here."
	case len(operands) == 0 && reached:
		return when + ", no term gets here."
	case len(operands) == 0:
		return when + ", nothing gets here."
	}
	target := p.File.Dialect.Notation.Print(site.Target)
	why := fmt.Sprintf("%s, every value that gets here fits %s.", when, target)
	if sorts := listSorts(operands); sorts != "" && site.Target.Kind() == types.KindBasic {
		why = fmt.Sprintf("%s, only %s can get here.", when, sorts)
	} else if sorts != "" {
		why = fmt.Sprintf("%s, all that gets here fits %s: %s.", when, target, sorts)
	}
	if f.guards {
		why += " So does all that goes through its guard."
	}
	return why
}

func whyOpen(f *finding, home core.Binding, reached bool) string {
	if !reached && f.blamed == byAnyUser {
		return "No term uses " + nameOf(home) + ", so a caller could pass anything that its type allows."
	}
	if sorts := listSorts(f.operands); sorts != "" && !f.guards {
		return "What may get here: " + sorts + "."
	}
	return "The analysis cannot rule out a value that fails it."
}

func nameOf(b core.Binding) string {
	if b.Global.Name == "" || strings.ContainsAny(b.Global.Name, " (") {
		return "this definition"
	}
	return b.Global.Name
}

// listSorts is empty if there are too many to list.
func listSorts(values []flow.Value) string {
	switch sorts := flow.Sorts(values...); {
	case len(sorts) == 0 || len(sorts) > maxSorts:
		return ""
	case len(sorts) == 1:
		return sorts[0]
	default:
		return strings.Join(sorts[:len(sorts)-1], ", ") + " and " + sorts[len(sorts)-1]
	}
}
