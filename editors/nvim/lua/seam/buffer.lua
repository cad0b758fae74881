--- What Seam and Grift buffers have in common.
local M = {}

local shared_options = { expandtab = true, shiftwidth = 2, softtabstop = -1 }

--- Sets the options and keys of the current buffer, and connects it to the server.
---@param options table<string, string|boolean>
function M.prepare(options)
  if vim.fn.has("nvim-0.10") == 0 then
    return vim.notify_once("Seam: the plugin needs Neovim 0.10 or later", vim.log.levels.WARN)
  end
  local undo = { "lua require('seam.server').detach(0)" }
  for name, value in pairs(vim.tbl_extend("error", shared_options, options)) do
    vim.bo[name] = value
    table.insert(undo, 1, ("setlocal %s<"):format(name))
  end
  if require("seam.config").options.keys then
    for name, command in pairs(require("seam.commands").all) do
      local keys = "<LocalLeader>" .. command.key
      vim.keymap.set("n", keys, ("<Cmd>%s<CR>"):format(name), { buffer = true, desc = command.description })
      table.insert(undo, 1, ("silent! execute 'nunmap <buffer> %s'"):format(keys))
    end
  end
  vim.b.undo_ftplugin = table.concat(undo, " | ")
  require("seam.dap").register(vim.bo.filetype)
  require("seam.server").attach(vim.api.nvim_get_current_buf())
end

return M
