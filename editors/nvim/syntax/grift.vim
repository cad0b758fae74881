if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,192-255,!,$,%,&,*,+,-,.,/,:,<,=,>,?,^,~
syntax sync minlines=200

syntax keyword griftKeyword define lambda let letrec begin time repeat ann :
syntax keyword griftConditional if cond switch else and or not
syntax keyword griftType Int Bool Float Char Unit Tuple Ref GRef MRef Vect GVect MVect Rec ->
syntax keyword griftDynamic Dyn
syntax keyword griftForm tuple tuple-proj
syntax match griftForm "\<[gm]\=\%(box\%(-set!\)\=\|unbox\|vector\%(-ref\|-set!\|-length\)\=\)\>\|\<make-vector\>"

syntax match griftDelimiter "[][()]"
syntax match griftNumber "\%(#i\|\<\)[-+]\=\%(\d\+\%(\.\d*\)\=\|\.\d\+\)\%([eE][-+]\=\d\+\)\=\>"
syntax match griftBoolean "#\%(true\|false\|t\|f\)\>"
syntax match griftCharacter "#\\.\w*"
syntax region griftString start=+"+ skip=+\\.+ end=+"+ oneline

syntax match griftComment ";.*" contains=@Spell
syntax region griftBlockComment start="#|" end="|#" contains=griftBlockComment,@Spell
syntax match griftSkip "#;" nextgroup=griftSkippedList,griftSkippedAtom skipwhite skipempty
syntax match griftSkippedAtom "#\\.\w*\|[^][()[:space:];]\+" contained
syntax region griftSkippedList start="[[(]" end="[])]" contained
      \ contains=griftSkippedList,griftSkippedAtom,griftComment

highlight default link griftKeyword Keyword
highlight default link griftConditional Conditional
highlight default link griftType Type
highlight default link griftDynamic Special
highlight default link griftForm Function
highlight default link griftDelimiter Delimiter
highlight default link griftNumber Number
highlight default link griftBoolean Boolean
highlight default link griftCharacter Character
highlight default link griftString String
highlight default link griftComment Comment
highlight default link griftBlockComment Comment
highlight default link griftSkip Comment
highlight default link griftSkippedAtom Comment
highlight default link griftSkippedList Comment
highlight default @lsp.mod.dynamic.grift cterm=italic gui=italic

let b:current_syntax = "grift"
