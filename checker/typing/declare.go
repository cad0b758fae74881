package typing

import (
	"fmt"

	"seam/checker/syntax"
	"seam/checker/types"
)

// Declared holds the aliases of some items.
type Declared struct {
	aliases     map[string]*types.Alias
	diagnostics map[*syntax.Item][]Diagnostic
}

// Lookup is the alias of that name, or nil. Of two declarations the first counts.
func (d *Declared) Lookup(name string) *types.Alias { return d.aliases[name] }

// Diagnostics are the errors in how the item's aliases fit with the others. Check reports the rest.
func (d *Declared) Diagnostics(item *syntax.Item) []Diagnostic { return d.diagnostics[item] }

// declaration is an alias where it is written.
type declaration struct {
	item *syntax.Item
	*syntax.Alias
}

// Declare defines the aliases of items, which may mention each other and those of env.
func Declare(items []*syntax.Item, env Env) *Declared {
	d := &Declared{map[string]*types.Alias{}, map[*syntax.Item][]Diagnostic{}}
	declarations := d.name(items)
	aliases, bodies := make([]*types.Alias, len(declarations)), make([]*types.Type, len(declarations))
	for i, written := range declarations {
		aliases[i] = d.aliases[written.Name.Name]
		aliases[i].Params, bodies[i] = newChecker(written.item, declaring{env, d}, Seam).aliasBody(written.Alias)
	}
	for i, err := range types.Define(aliases, bodies) {
		if err != nil {
			d.report(declarations[i], codeBadType, err.Error())
		}
	}
	return d
}

// name makes an alias for the first declaration of each name, and lists those.
func (d *Declared) name(items []*syntax.Item) (declarations []declaration) {
	for _, item := range items {
		decl, ok := item.Decl.(*syntax.TypeDecl)
		if !ok {
			continue
		}
		for _, alias := range decl.Aliases {
			switch name := alias.Name.Name; {
			case name == "":
			case d.aliases[name] != nil:
				d.report(declaration{item, alias}, codeDuplicate, fmt.Sprintf("the type `%s` is already defined in this file", name))
			default:
				d.aliases[name] = types.NewAlias(name, make([]string, len(alias.Params)))
				declarations = append(declarations, declaration{item, alias})
			}
		}
	}
	return declarations
}

func (d *Declared) report(at declaration, code, message string) {
	d.diagnostics[at.item] = append(d.diagnostics[at.item], Diagnostic{Span: at.Name.Span, Code: code, Message: message})
}

// declaring is an Env in which the aliases being declared replace their old versions.
type declaring struct {
	Env
	declared *Declared
}

func (d declaring) Alias(module, name string) (*types.Alias, bool) {
	if alias := d.declared.aliases[name]; alias != nil && module == "" {
		return alias, false
	}
	return d.Env.Alias(module, name)
}

func (c *checker) aliasBody(alias *syntax.Alias) (params []string, body *types.Type) {
	defer c.restore(c.mark())
	params = c.declareTypes(alias.Params, alias.Span)
	return params, c.resolve(alias.Type)
}

// describeAlias records the names in an alias that is already declared, and the errors in its body.
func (c *checker) describeAlias(alias *syntax.Alias) {
	_, body := c.aliasBody(alias)
	c.noteSymbol(Symbol{Span: alias.Name.Span, Kind: TypeAlias, Name: alias.Name.Name, Type: body, Binder: alias.Name.Span})
}
