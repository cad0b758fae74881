package semantics

// Under eager D a function carries one Coercion, with which each cast composes its own. The cast fails if the
// result does. Any type but ? can be injected, so the coercion of I! and then J?ℓ is that of I ⇒ J under ℓ.
var eagerD = rules{
	name:      "eager-d",
	summary:   "a cast on a function fails as soon as the function's coercion does",
	source:    "Siek, Garcia and Taha 2009; Siek and Garcia 2012",
	functions: GuardCoercion,
	safe:      safeUnderD,
}
