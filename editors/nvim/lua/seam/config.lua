---@alias seam.Semantics "lazy-d"|"lazy-ud"|"eager-d"|"eager-ud"|"agt"|"monotonic"|"transient"|"erasure"
---@alias seam.CastHints "all"|"unsafe"|"none"
---@alias seam.HintStyle "compact"|"full"

--- The server's settings. One that is left out has the server's default.
---@class seam.Settings
---@field semantics? seam.Semantics
---@field hints? { casts?: seam.CastHints, style?: seam.HintStyle, types?: boolean, extents?: boolean }
---@field verdicts? { prove?: boolean, search?: boolean }
---@field run? { timeout?: string, maxMemory?: string }

---@class seam.Options
---@field binary? string The `seam` program.
---@field keys? boolean Whether to map keys in Seam and Grift buffers.
---@field settings? seam.Settings

local M = {}

---@type seam.Options
M.options = { keys = true, settings = { semantics = "lazy-d", hints = { casts = "all", style = "compact" } } }

local option_types = { binary = "string", keys = "boolean", settings = "table" }

---@param options seam.Options
function M.merge(options)
  for name, value in pairs(options) do
    if not option_types[name] then
      error(("seam: there is no option %q; the options are binary, keys and settings"):format(name), 0)
    elseif type(value) ~= option_types[name] then
      error(("seam: the option %q must be a %s"):format(name, option_types[name]), 0)
    end
  end
  M.options = vim.tbl_deep_extend("force", M.options, options)
end

--- The chosen program, or the one built in the checkout that holds this plugin, or the one on PATH.
---@return string? path
---@return string? problem
function M.binary()
  local chosen = M.options.binary
  if chosen then
    local path = vim.fn.exepath(vim.fs.normalize(chosen))
    if path == "" then
      return nil, ("the option binary is %q, which is not a program"):format(chosen)
    end
    return path
  end
  local this_file = vim.fn.resolve(debug.getinfo(1, "S").source:sub(2))
  local checkout = vim.fn.fnamemodify(this_file, ":p:h:h:h:h:h")
  for _, candidate in ipairs({ vim.fs.joinpath(checkout, "bin", "seam"), "seam" }) do
    if vim.fn.executable(candidate) == 1 then
      return vim.fn.exepath(candidate)
    end
  end
  return nil, "the seam program was not found: put it on PATH, or run `make build` in Seam's checkout"
end

return M
