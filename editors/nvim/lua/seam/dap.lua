--- Tells nvim-dap, if it is there, how to debug Seam and Grift files.
local M = {}

---@return string
local function semantics()
  return require("seam.config").options.settings.semantics
end

---@return integer
local function cursor_line()
  return vim.fn.line(".")
end

---@param start fun(adapter: table)
local function adapter(start)
  local binary, problem = require("seam.config").binary()
  if not binary then
    return vim.notify("Seam: " .. problem, vim.log.levels.ERROR)
  end
  start({ type = "executable", command = binary, args = { "dap" } })
end

--- Leaves alone an adapter or configurations that the user has set.
---@param filetype string
function M.register(filetype)
  local present, dap = pcall(require, "dap")
  if not present then
    return
  end
  dap.adapters.seam = dap.adapters.seam or adapter
  local file = { name = "Debug the file", type = "seam", request = "launch", program = "${file}" }
  file.semantics = semantics
  dap.configurations[filetype] = dap.configurations[filetype]
    or { file, vim.tbl_extend("force", file, { name = "Debug the term under the cursor", line = cursor_line }) }
end

return M
