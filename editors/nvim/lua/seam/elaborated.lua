--- Shows a program with its casts written out, beside the source.
local server = require("seam.server")

local M = {}

local pane = require("seam.pane").new({ name = "elaborated", syntax = "seam", vertical = true })

--- Opens the pane for a buffer. It follows the buffer's edits until it is closed.
---@param buffer integer
function M.show(buffer)
  local latest = 0
  local function update()
    latest = latest + 1
    local this = latest
    server.execute("seam.showCasts", { uri = vim.uri_from_bufnr(buffer) }, function(answer)
      if this == latest then
        pane:replace(answer.text)
      end
    end)
  end
  pane.syntax = vim.bo[buffer].filetype
  pane:open()
  update()
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave" }, {
    group = vim.api.nvim_create_augroup("seam.elaborated", {}),
    buffer = buffer,
    callback = function()
      if pane:window() then
        update()
      end
    end,
  })
end

return M
