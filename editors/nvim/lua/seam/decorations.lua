--- Keeps hints and lenses on the screen and fresh.
local M = {}

local retry_milliseconds = 10

---@param buffer integer
local function enable_lenses(buffer)
  if vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  -- Not `codelens.refresh`, which does nothing while an older request is out.
  local function refresh()
    local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
    vim.lsp.buf_request(buffer, "textDocument/codeLens", params, vim.lsp.codelens.on_codelens, function() end)
  end
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave", "BufEnter" }, {
    group = vim.api.nvim_create_augroup("seam.lenses." .. buffer, {}),
    buffer = buffer,
    callback = refresh,
  })
  refresh()
end

---@param buffer integer
function M.enable(buffer)
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  enable_lenses(buffer)
end

--- Answers `workspace/inlayHint/refresh`. Neovim 0.10 draws only the first answer for each version of a buffer,
--- so it would never show a run's result. Enabling hints anew makes it forget, once no older answer is due.
---@param context lsp.HandlerContext
function M.refresh_hints(_, _, context)
  local function refresh()
    local client = vim.lsp.get_client_by_id(context.client_id)
    if not client then
      return
    end
    for _, request in pairs(client.requests) do
      if request.method == "textDocument/inlayHint" and request.type == "pending" then
        return vim.defer_fn(refresh, retry_milliseconds)
      end
    end
    for buffer in pairs(client.attached_buffers) do
      if vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
        vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
      end
    end
  end
  vim.schedule(refresh)
  return vim.NIL
end

return M
