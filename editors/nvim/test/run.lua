--- Usage: nvim --clean --headless -l run.lua [PATTERN]
--- Runs the tests whose names match, each in an editor of its own.
local here = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
package.path = here .. "/?.lua;" .. package.path
local Editor = require("editor")

local passed, failed = 0, 0

---@alias seam.test.Define fun(name: string, steps: fun(editor: seam.test.Editor), arguments?: string[])

---@type seam.test.Define
local function test(name, steps, arguments)
  if not name:find(arg[1] or "") then
    return
  end
  local editor = Editor.start(arguments)
  local ok, problem = pcall(function()
    steps(editor)
    local last_error = editor:eval("vim.v.errmsg")
    assert(last_error == "", last_error)
  end)
  editor:stop()
  if ok then
    passed = passed + 1
    io.stdout:write("ok    ", name, "\n")
  else
    failed = failed + 1
    io.stdout:write("FAIL  ", name, "\n", tostring(problem), "\n")
  end
end

for _, file in ipairs(vim.fn.glob(here .. "/*_test.lua", false, true)) do
  dofile(file)(test)
end
io.stdout:write(("neovim: %d passed, %d failed\n"):format(passed, failed))
vim.cmd.cquit({ count = (failed > 0 or passed == 0) and 1 or 0 })
