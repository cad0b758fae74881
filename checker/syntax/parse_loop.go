package syntax

// upTo reads a part of the form that opener started, and the closing word after it, which it returns.
func (p *parser) upTo(opener token, words Shadowed, what string) (Expr, Shadowed) {
	outer := p.awaited
	p.awaited = awaited{words, outer.words}
	p.forms++
	var e Expr
	if words&(wordDone|wordEnd) != 0 && p.token.word&words != 0 && p.atClosingWord() {
		e = &Literal{p.from(p.end), Unit{}}
	} else {
		e = p.expr()
	}
	p.forms--
	p.awaited = outer
	if p.token.word&words != 0 {
		return e, p.keyword().word
	}
	p.unclosed++
	if p.atEnd() || p.token.kind.closes() {
		p.failFirst(opener.span(), "this "+p.quote(opener)+" needs "+what+p.indentAdvice())
	} else {
		p.expected(what)
	}
	return salvage(e), p.skipToWord(words)
}

// skipToWord moves past the next of the words, if there is one nearby.
func (p *parser) skipToWord(words Shadowed) Shadowed {
	for distance := 0; distance < maxSkip && len(p.errors) < MaxErrors && p.peek(distance).kind != tEnd; distance++ {
		if p.peek(distance).word&words != 0 {
			for range distance {
				p.next()
			}
			p.unclosed--
			p.hush()
			return p.keyword().word
		}
	}
	return 0
}

func (p *parser) forLoop() Expr {
	opener, outer := p.keyword(), p.shadowed
	loop := &For{}
	if p.at(tUnderscore) {
		loop.Index = &Wildcard{p.next().span()}
	} else {
		loop.Index = p.binder("a name, as in `for i = 1 to n do ... done`")
	}
	inner := p.shadowed
	p.shadowed = outer
	p.bounds(opener, loop)
	p.shadowed = inner
	loop.Body, _ = p.upTo(opener, wordDone, "`done`")
	p.shadowed = outer
	loop.Span = p.from(int(opener.start))
	return loop
}

// bounds reads `= from to to do`.
func (p *parser) bounds(opener token, loop *For) {
	if p.at(tIn) {
		p.failOnce("a loop counts, as in `for i = 1 to n do ... done`; `List.iter` goes through a list")
		loop.From = &Bad{p.next().span()}
		list, _ := p.upTo(opener, wordDo, "`do`")
		loop.To = salvage(list)
		return
	}
	p.expect(tEqual, "`=`")
	from, direction := p.upTo(opener, wordTo|wordDownto, "`to` or `downto`")
	loop.From, loop.Down = from, direction == wordDownto
	loop.To, _ = p.upTo(opener, wordDo, "`do`")
}

func (p *parser) whileLoop() Expr {
	opener := p.keyword()
	cond, _ := p.upTo(opener, wordDo, "`do`")
	body, _ := p.upTo(opener, wordDone, "`done`")
	return &While{p.from(int(opener.start)), cond, body}
}

// block reads `begin ... end`.
func (p *parser) block() Expr {
	opener := p.keyword()
	e, _ := p.upTo(opener, wordEnd, "`end`")
	span := p.from(int(opener.start))
	if unit, ok := e.(*Literal); ok && unit.Start == unit.End {
		return &Literal{span, Unit{}}
	}
	return &Paren{span, e}
}
