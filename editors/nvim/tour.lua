--- The configuration that `make tour` starts Neovim with: the plugin, and a bar that names its keys.
vim.opt.runtimepath:prepend(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h"))
vim.g.maplocalleader = " "
vim.o.number = true
vim.o.signcolumn = "yes"
vim.o.showtabline = 2
vim.o.tabline = " Space then: r run  c compare  t trace  e casts  m semantics │ K hover │ :qa! quit"
vim.diagnostic.config({ virtual_text = true })
