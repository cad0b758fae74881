package record

import (
	"slices"
	"unsafe"

	"seam/checker/core"
	"seam/checker/types"
	"seam/runtime/value"
)

// suspicion is the blame map of Vitousek, Swords and Siek. It goes by identity, where a trail goes with one
// reference, since a write through one alias of a store fails the probe at another.
type suspicion struct {
	// refines says that a cast changes the stores inside a value, which other names reach without taking it apart.
	refines bool
	holders map[unsafe.Pointer]*holder
	// probed has where the value that each probe last tested came from, and taken the same for the last part or item.
	probed map[*core.Site]origin
	taken  origin
	// given has the last few arguments, newest last. A Grift function probes its parameters once it has them all.
	given []argument
	calls []activation
}

// holder is a function or a container that has passed a cast, or that came from one that has.
type holder struct {
	casts   []*core.Site
	origins []origin
	opened  bool // all that it holds is linked to it
}

// origin is a place in a holder. It is zero where no cast can be at fault.
type origin struct {
	holder *holder
	place
}

type argument struct {
	value value.Value
	origin
}

// activation is a call that is no tail call, with the tail calls that it has gone on to.
type activation struct {
	results []origin
	casts   []*core.Site          // that wait for the result
	probes  map[*core.Site]origin // likewise
	next    *core.Site            // the probe around the next tail call
	passing *core.Site            // the cast in progress, which counts only once it has succeeded
}

// mostGiven bounds the parameters of one function that are told apart.
const mostGiven = 32

// suspicionFor is nil for a program without probes.
func suspicionFor(p *core.Program) *suspicion {
	probes, refines := false, false
	for _, b := range p.Bindings {
		core.Walk(b.Value, func(e core.Expr) {
			cast, isCast := e.(*core.Cast)
			prim, isPrim := e.(*core.Prim)
			probes, refines = probes || isCast && cast.Site.IsProbe(), refines || isPrim && prim.Probe != nil
		})
	}
	if !probes && !refines {
		return nil
	}
	return &suspicion{refines: refines, holders: map[unsafe.Pointer]*holder{}, probed: map[*core.Site]origin{}, calls: make([]activation, 1)}
}

func (s *suspicion) top() *activation { return &s.calls[len(s.calls)-1] }

func (s *suspicion) at(v value.Value, p place) origin { return origin{s.holders[v.Identity()], p} }

func (s *suspicion) holderOf(v value.Value) *holder {
	if v.Identity() == nil {
		return &holder{}
	}
	if s.holders[v.Identity()] == nil {
		s.holders[v.Identity()] = &holder{}
	}
	return s.holders[v.Identity()]
}

func addOnce[T comparable](all []T, one T) []T {
	if slices.Contains(all, one) {
		return all
	}
	return append(all, one)
}

// mostOrigins bounds the places that are kept for a value that very many holders share.
const mostOrigins = 64

func (h *holder) add(from origin) {
	h.origins = addOnce(h.origins[max(len(h.origins)-mostOrigins, 0):], from)
}

func (s *suspicion) link(v value.Value, from origin) {
	if from.holder != nil && v.Identity() != nil {
		s.holderOf(v).add(from)
		s.open(v)
	}
}

func (s *suspicion) passed(v value.Value, site *core.Site) {
	if v.Identity() != nil {
		s.holderOf(v).casts = addOnce(s.holderOf(v).casts, site)
		s.open(v)
	}
}

// open links all that lies within v, where casts reach that far. Once is enough, since each write links its item.
func (s *suspicion) open(v value.Value) {
	for waiting := []value.Value{v}; s.refines && len(waiting) > 0; {
		whole := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		h := s.holderOf(whole)
		if h.opened {
			continue
		}
		h.opened = true
		for i, part := range contents(whole) {
			if part.Identity() != nil {
				s.holderOf(part).add(origin{h, placeIn(whole, i)})
				waiting = append(waiting, part)
			}
		}
	}
}

// suspect adds an event, if the program has probes.
func (b *block) suspect(do func(s *suspicion, args []value.Value), args ...core.Expr) {
	if s := b.suspicion; s != nil {
		b.tell(func(args []value.Value) { do(s, args) }, args...)
	}
}

func (b *block) suspectCast(site *core.Site, v core.Expr) {
	told := !b.library
	b.suspect(func(s *suspicion, args []value.Value) {
		switch site.Kind {
		case core.CastSite:
			if told {
				s.top().passing = site
			}
		case core.ParameterProbe:
			s.probed[site] = origin{}
			for _, given := range s.given {
				if value.Same(given.value, args[0]) {
					s.probed[site] = given.origin
				}
			}
		case core.ElementsProbe:
			s.probed[site] = s.at(args[0], place{})
		default:
			s.probed[site] = s.taken
		}
	}, v)
}

// suspectCopy is for what a cast or a native has made of a value.
func (b *block) suspectCopy(copied, original core.Expr) {
	b.suspect(func(s *suspicion, args []value.Value) {
		if top := s.top(); top.passing != nil {
			s.passed(args[1], top.passing)
			top.passing = nil
		}
		if args[0].Identity() != args[1].Identity() {
			s.link(args[0], s.at(args[1], place{}))
		}
	}, copied, original)
}

// suspectPart is for a part that is taken out of a whole, or an item that is read or written.
func (b *block) suspectPart(part, whole core.Expr, at place, probe *core.Site) {
	b.suspect(func(s *suspicion, args []value.Value) {
		s.taken = s.at(args[1], at)
		if s.link(args[0], s.taken); probe != nil {
			s.probed[probe] = s.taken
		}
	}, part, whole)
}

func (b *block) suspectPending(site *core.Site) {
	told := !b.library
	b.suspect(func(s *suspicion, _ []value.Value) {
		switch top := s.top(); {
		case site.IsProbe():
			top.next = site
		case told:
			top.casts = addOnce(top.casts, site)
		}
	})
}

func (b *block) suspectCall(fn, arg core.Expr, tail bool) {
	b.suspect(func(s *suspicion, args []value.Value) {
		result := s.at(args[0], place{step: toResult})
		if args[1].Is(value.KindType) {
			result.step = toInstance
		} else {
			s.given = append(s.given[max(len(s.given)-mostGiven, 0):], argument{args[1], s.at(args[0], place{step: toArgument})})
			s.link(args[1], s.given[len(s.given)-1].origin)
		}
		if !tail {
			s.calls = append(s.calls, activation{results: []origin{result}})
			return
		}
		top := s.top()
		if result.holder != nil && len(top.results) < mostOrigins {
			top.results = addOnce(top.results, result)
		}
		if top.next != nil {
			if top.probes == nil {
				top.probes = map[*core.Site]origin{}
			}
			top.probes[top.next], top.next = result, nil
		}
	}, fn, arg)
}

func (b *block) suspectReturn(result core.Expr) {
	b.suspect(func(s *suspicion, args []value.Value) {
		done := s.calls[len(s.calls)-1]
		s.calls, s.taken = s.calls[:len(s.calls)-1], done.results[0]
		for _, from := range done.results {
			s.link(args[0], from)
		}
		for _, site := range slices.Backward(done.casts) {
			s.passed(args[0], site)
		}
	}, result)
}

// mostProjected bounds the search for suspects, in steps into types.
const mostProjected = 1 << 22

// Suspects lists the casts that may be at fault for the probe that the run has just failed: those that the function
// or the container has passed, or something that held it, and whose two types differ at the place that failed.
func (r *Recorder) Suspects(probe *core.Site) (suspects []*core.Site) {
	s := r.suspicion
	start, pending := s.top().probes[probe]
	if !pending {
		start = s.probed[probe]
	}
	type visit struct {
		holder *holder
		route  *route
	}
	seen, places := map[origin]bool{start: true}, projector{}
	_ = types.Bounded(func() {
		for queue := []visit{{start.holder, &route{start.place, nil}}}; len(queue) > 0 && places.steps < mostProjected; queue = queue[1:] {
			v := queue[0]
			if v.holder == nil {
				continue
			}
			for _, site := range v.holder.casts {
				if !slices.Contains(suspects, site) && !types.Equivalent(places.along(site.Source, v.route), places.along(site.Target, v.route)) {
					suspects = append(suspects, site)
				}
			}
			for _, from := range v.holder.origins {
				if !seen[from] {
					seen[from], queue = true, append(queue, visit{from.holder, &route{from.place, v.route}})
				}
			}
		}
	})
	return suspects
}

// UsersCall is the place at which the user's code last called the standard library, for the call in progress.
func (r *Recorder) UsersCall() core.Pos { return r.top().usersCall.past.origin }
