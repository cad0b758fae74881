package semantics

// Under AGT the evidence that a function has a type is the meet of all the types that it has passed through,
// which is the middle type of its threesome. A cast fails when that holds ⊥ at any depth. The theory has no
// labels, so the blame is the one that lazy D would have given at the leftmost ⊥.
var agt = rules{
	name:      "agt",
	summary:   "a cast on a function fails as soon as the types that it has passed through have no meet",
	source:    "Garcia, Clark and Tanter 2016",
	functions: GuardWhileMeet,
	safe:      safeUnderD,
}
