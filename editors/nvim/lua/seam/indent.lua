local M = {}

--- How a line ends when an indented one follows.
local openers = { "[=(%[{]$", "%->$", "→$", "%f[%w_]then$", "%f[%w_]else$", "%f[%w_]do$", "%f[%w_]begin$" }

--- The indent of a line. A line that has text keeps its own, since the first column is what starts an item.
---@param line integer
---@return integer
function M.of_line(line)
  if vim.fn.getline(line):find("%S") then
    return -1
  end
  local above = vim.fn.getline(line - 1)
  local code = vim.trim((above:gsub("//.*", "")))
  local opens = vim.iter(openers):any(function(pattern)
    return code:find(pattern)
  end)
  return math.max(vim.fn.indent(line - 1), 0) + (opens and vim.fn.shiftwidth() or 0)
end

return M
