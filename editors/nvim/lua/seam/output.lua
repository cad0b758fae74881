--- Shows what runs print, and how they end.
local message = require("seam.message")
local pane = require("seam.pane")

local M = {}

local output = pane.new({ name = "output", syntax = "seamreport" })
local report = pane.new({ name = "report", syntax = "seamreport" })

---@class seam.OutputParams
---@field kind "output"|"report"
---@field command string
---@field uri string
---@field line integer
---@field text string
---@field failed? boolean

--- The heading of the run that is writing to the output pane.
---@type string?
local writing

--- Adds to the output pane, under a heading that names the term. Places below it start at the term's folder.
---@param params seam.OutputParams
local function append(params)
  local heading = ("── %s:%d:1\n"):format(vim.uri_to_fname(params.uri), params.line + 1)
  local line_end = output:last_line() == "" and "" or "\n"
  if heading ~= writing then
    output:append(line_end .. heading .. params.text)
  else
    output:append((params.kind == "report" and line_end or "") .. params.text)
  end
  writing = params.kind == "output" and heading or nil
end

--- Handles `seam/output`.
---@param params seam.OutputParams
function M.receive(_, params)
  if params.kind == "output" then
    output:open()
    append(params)
  elseif params.command == "seam.run" then
    append(params)
    message.brief(params.text, params.failed and vim.log.levels.WARN or vim.log.levels.INFO)
  else
    report.folder = vim.fs.dirname(vim.uri_to_fname(params.uri))
    report:replace(params.text)
    vim.api.nvim_win_set_cursor(report:open(), { 1, 0 })
  end
end

--- The tokens of the runs that have been announced.
---@type table<integer|string, boolean>
local announced = {}

--- Handles `$/progress`, which Neovim records for `vim.lsp.status` and does not show. A run is announced.
---@param params lsp.ProgressParams
function M.progress(failure, params, ...)
  if params.value.kind == "begin" and params.value.cancellable then
    announced[params.token] = true
    message.brief(params.value.title .. "… (:SeamStop ends it)")
  elseif params.value.kind == "end" and announced[params.token] then
    announced[params.token] = nil
    vim.api.nvim_echo({}, false, {})
  end
  return vim.lsp.handlers["$/progress"](failure, params, ...)
end

function M.show()
  output:open()
  output:append("")
end

return M
