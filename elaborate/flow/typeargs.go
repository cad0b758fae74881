package flow

import (
	"maps"

	"seam/checker/core"
	"seam/checker/types"
)

// typeArgs is what some type variables stand for. Equal ones are one pointer, and the empty one is nil.
type typeArgs struct {
	given     map[string]*types.Type
	instances map[*types.Type]*types.Type
}

// typeArgsKey adds one variable to others.
type typeArgsKey struct {
	outer *typeArgs
	name  string
	given *types.Type
}

func (args *typeArgs) instance(t *types.Type) *types.Type {
	if t == nil || args == nil || closed(t) {
		return t
	}
	instance := args.instances[t]
	if instance == nil {
		instance = types.Substitute(t, args.given)
		args.instances[t] = instance
	}
	return instance
}

// typeArgsFor adds the types among the first arguments of a function to those of the code around it.
func (a *Analysis) typeArgsFor(fam *family, args []Value) *typeArgs {
	outer := fam.primary.typeArgs
	for i, arg := range args {
		generic, isGeneric := fam.chain[i].(*core.Generic)
		t, known := arg.constant.(*types.Type)
		if !isGeneric || !known {
			continue
		}
		key := typeArgsKey{outer, generic.Var, t}
		if a.typeArgs[key] == nil {
			more := &typeArgs{map[string]*types.Type{}, map[*types.Type]*types.Type{}}
			if outer != nil {
				maps.Copy(more.given, outer.given)
			}
			more.given[generic.Var], a.typeArgs[key] = t, more
		}
		outer = a.typeArgs[key]
	}
	return outer
}
