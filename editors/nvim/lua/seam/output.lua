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
---@field text string
---@field failed? boolean

--- Handles `seam/output`.
---@param params seam.OutputParams
function M.receive(_, params)
  local folder = vim.fs.dirname(vim.uri_to_fname(params.uri))
  if params.kind == "output" then
    output:open()
    output:append(params.text)
  elseif params.command == "seam.run" then
    output.folder = folder
    output:append((output:last_line() == "" and "" or "\n") .. params.text)
    message.brief(params.text, params.failed and vim.log.levels.WARN or vim.log.levels.INFO)
  else
    report.folder = folder
    report:replace(params.text)
    vim.api.nvim_win_set_cursor(report:open(), { 1, 0 })
  end
end

--- Handles `$/progress`, which Neovim records and does not show.
---@param params lsp.ProgressParams
function M.progress(failure, params, ...)
  if params.value.kind == "begin" then
    message.brief(params.value.title .. "… (:SeamStop ends it)")
  elseif params.value.kind == "end" then
    vim.api.nvim_echo({}, false, {})
  end
  return vim.lsp.handlers["$/progress"](failure, params, ...)
end

function M.show()
  output:open()
  output:append("")
end

return M
