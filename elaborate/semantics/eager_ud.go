package semantics

// Eager UD is eager D in which only a ground type can be injected: any other arrow goes by way of ? -> ?. That
// leaves more projections and pairs in a Coercion, and a Fail behind one fails nothing yet.
var eagerUD = rules{
	name:      "eager-ud",
	summary:   "a cast on a function fails as soon as its coercion does, and a cast to ? shares the blame",
	source:    "Siek, Garcia and Taha 2009; Siek and Garcia 2012",
	grounds:   true,
	functions: GuardCoercion,
	safe:      safeUnderUD,
}
