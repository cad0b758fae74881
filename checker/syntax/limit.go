package syntax

// The limits that let every later pass recurse over the tree.
const (
	// MaxNesting bounds how deep brackets, functions, `let`, `if`, `match` and prefixes nest.
	MaxNesting = 10_000
	// MaxChain bounds a chain of operators, arguments, parameters or fields, such as a long sum.
	MaxChain = 100_000
	// maxHeight bounds chains that hang from the start of other chains. One level of nesting may be
	// several nodes.
	maxHeight = MaxChain + 4*MaxNesting

	// TooDeep is the error for passing MaxNesting.
	TooDeep = "this is nested more than 10,000 deep, which is the limit"
	tooLong = "this chain is more than 100,000 long, which is the limit"
)

func (p *parser) descend() {
	if p.nesting++; p.nesting > MaxNesting {
		p.giveUp(p.token.span(), TooDeep)
	}
}

func (p *parser) ascend() { p.nesting-- }

// link counts one more step of a chain. Whoever reads the chain restores p.chain after it.
func (p *parser) link() {
	if p.chain++; p.chain > MaxChain {
		p.giveUp(p.token.span(), tooLong)
	}
}

// giveUp makes a limit the item's only error, and moves to the end so that every caller returns.
func (p *parser) giveUp(span Span, message string) {
	if p.gaveUp {
		return
	}
	p.errors, p.gaveUp, p.incomplete = []Error{{span, message}}, true, false
	p.index = len(p.tokens) - 1
	p.token = p.tokens[p.index]
	p.end = int(p.token.end)
}

// enforceLimits leaves only the defined names of a declaration that is past a limit.
func (p *parser) enforceLimits(decl Decl) {
	if !p.gaveUp && len(p.tokens) > maxHeight && higherThan(decl, maxHeight) {
		p.giveUp(p.tokens[0].span(), tooLong)
	}
	if !p.gaveUp {
		return
	}
	switch decl := decl.(type) {
	case *Term:
		decl.Expr = &Bad{decl.Span}
	case *TypeDecl:
		for _, alias := range decl.Aliases {
			alias.Type = &Bad{alias.Type.Range()}
		}
	case *LetDecl:
		for _, bind := range decl.Binds {
			if _, named := bind.Pattern.(*NamePattern); !named {
				bind.Pattern = &Bad{bind.Pattern.Range()}
			}
			bind.Signature, bind.Value = Signature{}, &Bad{bind.Value.Range()}
		}
	}
}

func higherThan(node Node, height int) bool {
	higher := height == 0
	if !higher {
		Children(node, func(child Node) { higher = higher || higherThan(child, height-1) })
	}
	return higher
}
