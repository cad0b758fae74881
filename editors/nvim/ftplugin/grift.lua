require("seam.buffer").prepare({
  commentstring = "; %s",
  comments = ":;;;,:;;,:;",
  iskeyword = "@,48-57,_,192-255,!,$,%,&,*,+,-,.,/,:,<,=,>,?,~,^",
  lisp = true,
  lispwords = "define,lambda,let,letrec,repeat,switch,begin",
})
