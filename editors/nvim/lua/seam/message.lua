local M = {}

--- Shows the first line of a text, cut to fit, so that it never asks for a key press.
---@param text string
---@param level? integer One of `vim.log.levels`.
function M.brief(text, level)
  local line = vim.fn.strtrans(text:match("[^\n]*"))
  local room = vim.v.echospace - 1
  if vim.fn.strdisplaywidth(line) > room then
    line = vim.fn.matchstr(line, ("^.*\\%%<%dv"):format(room + 1)) .. "…"
  end
  vim.notify(line, level or vim.log.levels.INFO)
end

---@param problem string
function M.problem(problem)
  vim.notify("Seam: " .. problem, vim.log.levels.WARN)
end

return M
