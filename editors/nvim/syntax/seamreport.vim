if exists("b:current_syntax")
  finish
endif

syntax match seamreportPlace "\S\+:\d\+:\d\+"
syntax match seamreportSemantics "\<\%(\%(lazy\|eager\)-u\=d\|agt\|monotonic\|transient\|erasure\)\>"
syntax match seamreportBlame "\<blame [^ :]\+"
syntax match seamreportGutter "^ *\d* [|=]\ze\%( \|$\)"
syntax match seamreportCaret "\%(^ *| *\)\@<=\^\+"
syntax match seamreportCast "⟨.\{-}⟩"

highlight default link seamreportPlace Underlined
highlight default link seamreportSemantics Keyword
highlight default link seamreportBlame DiagnosticError
highlight default link seamreportGutter LineNr
highlight default link seamreportCaret DiagnosticError
highlight default link seamreportCast Type

let b:current_syntax = "seamreport"
