if exists("b:current_syntax")
  finish
endif

syntax sync minlines=200

" Of two matches at one place, the later wins. `λ` and `Λ` are letters to Vim and never part of a name, so
" names are matched whole here, and `syntax keyword` is of no use.
let s:letter = '\%([λΛ⋆★∀→∨∧¬⟨⟩⇒⇐⟹⟸⟶×∗−≤≥≠⊤⊥]\@!\%([A-Za-z_]\|[^\x00-\xa0]\)\)'
let s:rest = '\%(' . s:letter . '\|[0-9'']\)*?\='
let s:end = '\%(' . s:letter . '\|[0-9''?]\)\@!'

function s:Words(group, words) abort
  execute 'syntax match' a:group '"\%(' . join(split(a:words), '\|') . '\)' . s:end . '"'
endfunction

syntax match seamOperator "[-+*/<>=&|^~!\\→∨∧¬⇒⇐⟹⟸⟶×∗−≤≥≠]\|::\|:="
syntax match seamOperator "\%([-+*/<>]\|[<>]=\)\."
syntax match seamDelimiter "[][(){}⟨⟩,;]"
execute 'syntax match seamName "' . s:letter . s:rest . '"'
execute 'syntax match seamType "\%(Λ\@![[:upper:]]\)' . s:rest . '"'
execute 'syntax match seamTag "#' . s:rest . '"'
execute 'syntax match seamLabel "@' . s:rest . '"'
syntax match seamOperator "@\%(\s\|[[()]\|$\)\@="
execute 'syntax match seamLabel "\%([⇒⇐⟹⟸⟩]\|=>\)\@3<=\%(\^{[^}]*}\|\^\%(' . s:letter . '\|\d\)\+\|[ʰ-˿ᴬ-ᶿ⁰-ⁿ¹²³]\+\|ℓ[0-9₀-₉]*\)"'
syntax match seamLabel "ℓ\d\+⟩\@="
syntax match seamType "[⊤⊥𝟙𝟘]"
execute 'syntax match seamKeyword "[μµ]\%( \=' . s:letter . s:rest . '\.\)\@="'
syntax match seamDynamic "[?⋆★]"
syntax match seamKeyword "[λΛ∀]"
call s:Words('seamKeyword', 'let rec and in fun function forall type ref is mod')
call s:Words('seamConditional', 'if then else match with when')
call s:Words('seamKeyword', 'for to downto while do done begin end')
call s:Words('seamInclude', 'import as')
call s:Words('seamBoolean', 'true false')
call s:Words('seamDynamic', 'Dyn')

syntax match seamNumber "\d[0-9_]*\%(\.\.\@![0-9_]*\)\=\%([eE][-+]\=\d\+\)\="
syntax match seamNumber "0[xXoObB][0-9A-Fa-f_]\+"
syntax match seamCharacter "'\%([^\\]\|\\.[^']\{,8}\)'" contains=seamEscape
syntax region seamString start=+"+ skip=+\\.+ end=+"+ end=+^\ze\%(let\|type\|import\) + contains=seamEscape,@Spell
syntax match seamEscape "\\\%([ntrb\\\"' ]\|\d\{3}\|x\x\x\|o\o\{3}\|u{\x\+}\)" contained

syntax match seamComment "//.*\|\%^#!.*" contains=seamTodo,@Spell
syntax region seamBlockComment start="(\*" end="\*)" contains=seamBlockComment,seamTodo,@Spell
syntax match seamOperator "(\*\.\=)"
syntax match seamOperator "\%([:→⇒⇐⟨>] \=\)\@4<=(\*\%( \=\%(→\|->\|×\)\)\@="
syntax keyword seamTodo TODO FIXME contained

highlight default link seamOperator Operator
highlight default link seamDelimiter Delimiter
highlight default link seamType Type
highlight default link seamTag Constant
highlight default link seamLabel Label
highlight default link seamDynamic Special
highlight default link seamKeyword Keyword
highlight default link seamConditional Conditional
highlight default link seamInclude Include
highlight default link seamBoolean Boolean
highlight default link seamNumber Number
highlight default link seamCharacter Character
highlight default link seamString String
highlight default link seamEscape SpecialChar
highlight default link seamComment Comment
highlight default link seamBlockComment Comment
highlight default link seamTodo Todo
highlight default @lsp.mod.dynamic.seam cterm=italic gui=italic

delfunction s:Words
let b:current_syntax = "seam"
