--- Shows a program with its casts written out, beside the source.
local server = require("seam.server")

local M = {}

local pane = require("seam.pane").new({ name = "elaborated", syntax = "seam", vertical = true })

--- The elaborated program has the lines of its source.
---@param buffer integer
local function follow_cursor(buffer)
  local source, window = vim.fn.bufwinid(buffer), pane:window()
  if source ~= -1 and window then
    vim.api.nvim_win_call(window, function()
      vim.fn.winrestview({ lnum = vim.fn.line(".", source), topline = vim.fn.line("w0", source) })
    end)
  end
end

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
        follow_cursor(buffer)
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
