--- A second Neovim with the plugin, used by keys and read from its screen.
---@class seam.test.Editor
---@field folder string A copy of the test project, and the working directory.
---@field private channel integer
local Editor = {}
Editor.__index = Editor

--- How long anything may take. It is reached only by a failure, so it allows for a very slow machine.
local patience_milliseconds = 60000

Editor.plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
Editor.testdata = vim.fs.joinpath(vim.fs.dirname(Editor.plugin), "testdata")

---@param arguments? string[] Neovim's arguments, in place of those that load the plugin.
---@return seam.test.Editor
function Editor.start(arguments)
  local folder = vim.fn.tempname()
  vim.system({ "cp", "-R", vim.fs.joinpath(Editor.testdata, "project"), folder }):wait()
  local command = { vim.v.progpath, "--clean", "--embed", "--headless", "-n", "--cmd", "set columns=160 lines=50" }
  vim.list_extend(command, arguments or { "--cmd", ("lua vim.opt.runtimepath:prepend(%q)"):format(Editor.plugin) })
  local env = { XDG_CACHE_HOME = vim.fn.tempname(), XDG_STATE_HOME = vim.fn.tempname() }
  local channel = vim.fn.jobstart(command, { rpc = true, cwd = folder, env = env })
  return setmetatable({ folder = folder, channel = channel }, Editor)
end

function Editor:stop()
  vim.fn.jobstop(self.channel)
  vim.fn.jobwait({ self.channel }, patience_milliseconds)
end

---@param keys string
function Editor:type(keys)
  vim.rpcrequest(self.channel, "nvim_input", keys)
end

--- The value of a Lua expression in the editor.
---@param expression string
---@return any
function Editor:eval(expression, ...)
  return vim.rpcrequest(self.channel, "nvim_exec_lua", "return " .. expression, { ... })
end

---@return string
function Editor:screen()
  if vim.rpcrequest(self.channel, "nvim_get_mode").blocking then
    return "(waiting for a key)"
  end
  return self:eval([[vim.cmd.redraw() and vim.iter(vim.fn.range(1, vim.o.lines)):map(function(row)
    return (vim.iter(vim.fn.range(1, vim.o.columns)):map(function(column)
      return vim.fn.screenstring(row, column)
    end):join(""):gsub(" +$", ""))
  end):join("\n")]])
end

---@param what string
---@param holds fun(): any
function Editor:await(what, holds)
  local deadline = vim.uv.hrtime() + patience_milliseconds * 1e6
  while not holds() do
    if vim.uv.hrtime() > deadline then
      error(("waited in vain for %s:\n%s"):format(what, (self:screen():gsub("\n~", ""))), 3)
    end
    vim.wait(30)
  end
end

---@param pattern string
function Editor:shows(pattern)
  self:await(pattern, function()
    return self:screen():find(pattern)
  end)
end

---@param pattern string
function Editor:lacks(pattern)
  self:await("no " .. pattern, function()
    return not self:screen():find(pattern)
  end)
end

--- Waits until a Lua expression has a value.
---@param expression string
---@param want any
function Editor:has(expression, want)
  self:await(expression .. " to be " .. vim.inspect(want), function()
    return vim.deep_equal(self:eval(expression), want)
  end)
end

---@param pattern string
function Editor:says(pattern)
  self:await("the message " .. pattern, function()
    return self:eval("vim.fn.execute('messages')"):find(pattern)
  end)
end

--- Opens a file and waits for its hints.
---@param name string
function Editor:open(name)
  self:type((":edit %s<CR>"):format(vim.fn.fnameescape(name)))
  self:has("vim.fn.expand('%:t')", vim.fs.basename(name))
  self:await("hints", function()
    return self:screen():find("⟨") or self:screen():find("·")
  end)
end

--- Waits for the lenses of the line that starts with a pattern. Neovim 0.12 draws them above it, not after it.
---@param line string
function Editor:shows_lenses(line)
  local lenses = "Run | Compare semantics | Trace"
  self:shows(vim.fn.has("nvim-0.12") == 1 and lenses .. "\n *" .. line or line .. "[^\n]*" .. lenses)
end

return Editor
