local M = {}

--- Changes the options. The plugin works without this call.
---@param options? seam.Options
function M.setup(options)
  require("seam.config").merge(options or {})
  -- A plugin manager may have added this folder to 'runtimepath' too late for Neovim to load these itself.
  vim.cmd("runtime! ftdetect/seam.lua plugin/seam.lua")
  require("seam.server").send_settings()
end

return M
