//go:build linux && (amd64 || arm64)

package jit_test

import (
	"strings"
	"testing"

	"seam/elaborate/semantics"
	"seam/runtime"
	"seam/runtime/limit"
	"seam/runtime/machine"
)

// Each fills the nursery many times, and keeps young objects in one more sort of place.
var youngObjects = map[string]string{
	"an array": `let cells = Array.make 97 ((0, 0) :: [] : List((Int, Int)))
for i = 1 to 9000 do cells.(i mod 97) <- (i, i * 2) :: List.take 2 cells.(i * 7 mod 97) done; cells`,
	"a reference": `let seen = ref ([] : List({n : Int}))
for i = 1 to 9000 do seen := {n = i} :: (if i mod 50 = 0 then [] else !seen) done; seen := {n = 0} :: !seen; !seen`,
	"a new reference": `let rec go (i : Int) (r : Ref((Int, ?))) : ? = if i = 0 then r else go (i - 1) (ref (i + fst !r, ((i, [i]) : ?)))
go 9000 (ref (0, (0 : ?)))`,
	"a new array": `let rec go (i : Int) (a : Array((Int, Int))) : ? = if i = 0 then a else go (i - 1) (Array.make 2 (i, fst a.(0) + snd a.(1)))
go 9000 (Array.make 2 (0, 0))`,
	"closures that hold each other": `let make (k : Int) : Int -> Int =
  let rec up (n : Int) : Int = if n = 0 then k else 1 + down (n - 1) and down (n : Int) : Int = if n = 0 then 0 - k else 2 * up (n - 1) in up
List.fold_left (fun (s : Int) (f : Int -> Int) -> s + f 5) 0 (List.init 5000 make)`,
	"lists that are turned round": `let rec go (i : Int) (xs : List((Int, String))) : ? =
  if i = 0 then List.take 9 xs
  else go (i - 1) (List.map (fun (n, s) -> (n + i, string_of_int (n + String.length s))) (List.filter (fun _ -> true) xs) @ [(i, "")])
go 12 (List.init 1500 (fun (i : Int) -> (i, "a")))`,
	"frames that move": `let rec down (n : Int) : (Int, List(Int)) =
  if n = 0 then (0, []) else let kept = (n, [n]) in let (s, xs) = down (n - 1) in (s + fst kept + List.length (snd kept), List.hd (snd kept) :: List.take 1 xs)
down 40000`,
	"a tree": `type Tree = #leaf | (Tree, Int, Tree)
let rec add (k : Int) (t : Tree) : Tree = match t with #leaf -> (#leaf, k, #leaf) | (l, n, r) -> if k < n then (add k l, n, r) else (l, n, add k r)
let rec sum (t : Tree) (d : Int) : Int = match t with #leaf -> d | (l, n, r) -> sum l (d + 1) + n * d + sum r (d + 1)
let rec go (i : Int) (t : Tree) : Int = if i = 0 then sum t 0 else go (i - 1) (if t = #leaf || t <> add 0 #leaf then add (i * 7919 mod 3001) t else t)
go 3000 #leaf`,
	"partial applications": `let four (a : Int) (b : (Int, Int)) (c : Int) (d : Int) : Int = a - fst b * c + snd b * d
let start (a : Int) : (Int, Int) -> Int -> Int -> Int = four a
let more (f : ?) (i : Int) : ? = f (i, 2) 3
List.fold_left (fun (s : Int) (f : ?) -> s + f 4) 0 (List.init 4000 (fun (i : Int) -> more (start i) i))`,
	"a generic's closures": `let wrap[a] (x : a) : () -> a = fun () -> x
let rec go (i : Int) (f : () -> Int) : Int = if i = 0 then f () else go (i - 1) (fst ((wrap (f () + 1), 0) : (?, ?)))
go 6000 (fun () -> 0)`,
	"a guarded stream that goes wrong": `type Stream = {first : Int, rest : () -> Stream}
let make first rest = {first = (if first > 7000 then (true : ?) else first), rest = rest}
let rec from (n : Int) : Stream = make n (fun () -> from (n + 1))
let rec odds (s : Stream) : Stream = if s.first mod 2 = 0 then odds (s.rest ()) else make s.first (fun () -> odds (s.rest ()))
let rec nth s n = if n = 0 then s.first else nth (s.rest ()) (n - 1)
nth (odds (odds (from 0))) 3000
nth (odds (odds (from 0))) 4000`,
	"guarded objects that go wrong": `type Point = (#x | #move) -> (#number, () -> Int) | (#mover, Int -> Point)
let rec make x = fun m -> match m with #x -> (#number, fun () -> if x > 5000 then ("far" : ?) else x) | #move -> (#mover, fun dx -> make (x + dx))
let rec go (p : Point) (n : Int) : Int = match p (if n = 0 then #x else #move) with (#number, get) -> get () | (#mover, by) -> go (by 1) (n - 1)
go (make 0) 4000
go (make 0) 6000`,
	"a record of guarded functions": `type Pair = {get : () -> Int, put : Int -> ?, tag : #a | #b}
let rec make n = {get = (fun () -> n), put = (fun m -> make (n + m)), tag = if n > 6000 then (#c : ?) else if n mod 2 = 0 then #a else #b}
let rec go (p : Pair) (n : Int) : Int = if n = 0 then p.get () else go (p.put 1) (n - 1)
go (make 0) 5000
go (make 0) 7000`,
}

func TestYoungObjectsSurvive(t *testing.T) {
	for name, text := range youngObjects {
		t.Run(name, func(t *testing.T) {
			file := check("a.seam", text)
			for i, s := range semantics.All {
				if got := prepare(t, file, text, runtime.Options{Semantics: s, NoOpt: true}).agree(t, machine.Hot/10, 1); i == 0 &&
					strings.Contains(got, " at ") != strings.Contains(name, "guarded") {
					t.Errorf("only the guarded programs should fail, and this gave %.300s", got)
				}
			}
			prepare(t, file, text, runtime.Options{}).agree(t, 0, 2)
		})
	}
}

func TestTheNurseryIsNotChargedToARun(t *testing.T) {
	const text = `let rec go (i : Int) (xs : List(Int)) : Int = if i = 0 then List.length xs else go (i - 1) (List.map inc xs)
go 500 (List.init 10000 inc)`
	if r := last(t, "a.seam", text, runtime.Options{MaxMemory: 3 * limit.MiB}); r.Value != "10000" {
		t.Error(r.Outcome())
	}
}
