local Editor = require("editor")

---@param test seam.test.Define
return function(test)
  test("a restart gives a fresh server, with the same settings", function(editor)
    editor:open("loop.seam")
    editor:type(":SeamHints unsafe<CR>4G\\r")
    editor:shows("= 42")
    editor:type(":SeamRestart<CR>")
    editor:lacks("= 42")
    editor:shows("x⟨.*bump 41%f[ \n]")
    editor:shows_lenses("bump 41")
    editor:has("#vim.lsp.get_clients()", 1)
    editor:type("\\r")
    editor:shows("= 42")
  end)

  local kill = "vim.uv.kill(vim.api.nvim_get_proc_children(vim.fn.getpid())[1], 'sigkill')"

  test("a killed server is restarted, but not for ever", function(editor)
    editor:open("loop.seam")
    for deaths = 1, 5 do
      editor:has("require('seam.server').client().initialized", true)
      editor:type("4G\\r")
      editor:shows("= 42")
      editor:eval(kill)
      editor:says(deaths < 5 and ("was restarted.*"):rep(deaths) or "keeps ending")
      editor:lacks("= 42")
    end
    editor:has("#vim.lsp.get_clients()", 0)
  end)

  test("a server that was told to stop stays stopped", function(editor)
    editor:open("loop.seam")
    editor:eval([[vim.iter(vim.lsp.get_clients()):each(function(client)
      client.stop(vim.fn.has("nvim-0.11") == 0 or client, true)
    end)]])
    editor:has("vim.api.nvim_get_proc_children(vim.fn.getpid())", {})
    editor:type("4G\\r")
    editor:says("the server is not running")
  end)

  test("only Seam's server hears of a new folder", function(editor)
    vim.fn.mkdir(editor.folder .. "/sub")
    vim.fn.writefile({ "let f x = x + 1" }, editor.folder .. "/sub/other.seam")
    editor:open("loop.seam")
    editor:eval([[vim.lsp.start(
      { name = "other", cmd = { require("seam.config").binary(), "lsp" }, root_dir = "/none" }, { attach = false })]])
    editor:has("#vim.lsp.get_clients()", 2)
    editor:eval([[vim.api.nvim_create_autocmd("BufReadPre", { callback = function(event)
      vim.lsp.buf_attach_client(event.buf, 2)
    end })]])
    editor:open("sub/other.seam")
    editor:has("#vim.lsp.get_clients({ bufnr = 0 })", 2)
    editor:has("#vim.lsp.get_client_by_id(1).workspace_folders", 2)
    editor:has("#vim.lsp.get_client_by_id(2).workspace_folders", 1)
  end)

  test("a buffer is served once it has a name, and under a new one", function(editor)
    editor:type(":set filetype=seam<CR>i(6 : ?) * 7<Esc>\\r")
    editor:says("needs a name")
    for _, rename in ipairs({ ":file scratch.seam<CR>", ":saveas other.seam<CR>" }) do
      editor:type(rename)
      editor:lacks("= 42")
      editor:shows("⟨")
      editor:type("\\r")
      editor:shows("= 42")
    end
  end)

  for _, reload in ipairs({ "edit!", "bdelete! | edit loop.seam" }) do
    test("a buffer is still served after :" .. reload, function(editor)
      editor:open("loop.seam")
      editor:type("ggO6 * 7<Esc>")
      editor:shows_lenses("6 %* 7")
      editor:type((":%s<CR>"):format(reload))
      editor:lacks("6 %* 7")
      editor:shows("x⟨")
      editor:shows_lenses("bump 41")
      editor:type("4G\\r")
      editor:shows("= 42")
    end)
  end

  test("another file type takes the keys and the server away", function(editor)
    editor:open("loop.seam")
    editor:type(":set filetype=text<CR>")
    editor:lacks("⟨")
    editor:has("vim.fn.maparg('\\\\r')", "")
  end)

  test("new lines are indented", function(editor)
    editor:open("main.seam")
    editor:type("ggcGlet f x =<CR>if x then<CR>1<CR><C-d>else 2<Esc>")
    editor:has("vim.fn.getline(1, '$')", { "let f x =", "  if x then", "    1", "  else 2" })
  end)

  test("checkhealth finds the server", function(editor)
    editor:open("loop.seam")
    editor:type(":checkhealth seam<CR>")
    editor:shows("OK seam %d+%.%d+.*OK the server is running")
  end)

  test("a missing binary is named", function(editor)
    editor:eval("require('seam').setup({ binary = './no-such-seam', keys = false })")
    editor:type(":edit loop.seam<CR>")
    editor:says("no%-such%-seam\", which is not a program")
    editor:has("vim.fn.maparg('\\\\r')", "")
    editor:type(":checkhealth seam<CR>")
    editor:shows("ERROR [^\n]*no%-such%-seam")
  end)

  test("the help has every command", function(editor)
    local help = table.concat(vim.fn.readfile(Editor.plugin .. "/doc/seam.txt"), "\n")
    for _, name in ipairs(editor:eval("vim.tbl_keys(require('seam.commands').all)")) do
      assert(help:find("*:" .. name .. "*", 1, true), name .. " has no help")
    end
  end)

  local site = vim.fn.tempname()
  vim.fn.mkdir(site .. "/pack/any/start", "p")
  assert(vim.uv.fs_symlink(Editor.plugin, site .. "/pack/any/start/seam"))
  test("the plugin works as a package", function(editor)
    editor:open("loop.seam")
    editor:has("vim.fn.exists(':SeamRun')", 2)
  end, { "--cmd", "set packpath^=" .. site })

  test("the plugin works when a manager adds it after start-up", function(editor)
    editor:eval("vim.opt.runtimepath:append(...)", Editor.plugin)
    editor:eval("require('seam').setup()")
    editor:open("loop.grift")
    editor:has("vim.fn.exists(':SeamRun')", 2)
  end, {})

  test("the tour opens with everything working", function(editor)
    editor:shows("Space then: r run.*⟨")
    local lenses = [[vim.lsp.buf_request_sync(0, "textDocument/codeLens",
      { textDocument = { uri = vim.uri_from_bufnr(0) } }, 60000)]]
    editor:type(editor:eval(lenses .. "[1].result[1].range.start.line + 1") .. "G c")
    editor:shows("every semantics: 42.*seam://report")
  end, { "-u", Editor.plugin .. "/tour.lua", Editor.plugin .. "/../../examples/tour.seam" })
end
