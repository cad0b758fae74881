--- The language server. One serves all buffers, so that each sees the others' unsaved text.
local config = require("seam.config")
local decorations = require("seam.decorations")
local message = require("seam.message")

local M = {}

local name = "seam"

--- A server that dies this often in this time is left dead.
local most_deaths, death_memory_milliseconds = 5, 180000

--- The id of the client that was started last, and has not been told to stop.
---@type integer?
local current

---@return vim.lsp.Client?
function M.client()
  return current and vim.lsp.get_client_by_id(current)
end

--- Calls a client's method, which takes no `self` before Neovim 0.11.
---@param client vim.lsp.Client
---@param method string
local function call(client, method, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[method](client, ...)
  end
  return client[method](...)
end

--- The folder in which to look for the files that import this one.
---@param buffer integer
---@return string?
local function root_of(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  if vim.bo[buffer].readonly or vim.fn.isdirectory(vim.fs.dirname(path)) == 0 then
    return nil
  end
  return vim.fs.root(buffer, ".git") or vim.fs.dirname(path)
end

---@param client vim.lsp.Client
---@param buffer integer
local function on_attach(client, buffer)
  local root = root_of(buffer)
  local known = vim.iter(client.workspace_folders or {}):any(function(folder)
    return folder.name == root
  end)
  if root and not known then
    -- Not `vim.lsp.buf.add_workspace_folder`, which tells every server of the buffer.
    local folder = { uri = vim.uri_from_fname(root), name = root }
    client.workspace_folders = vim.list_extend(client.workspace_folders or {}, { folder })
    call(client, "notify", "workspace/didChangeWorkspaceFolders", { event = { added = { folder }, removed = {} } })
  end
  decorations.enable(buffer)
end

--- Makes a stop that anyone asks for, such as `:lsp stop`, differ from the server's death.
---@param client vim.lsp.Client
local function on_init(client)
  local stop = client.stop
  client.stop = function(...)
    current = current ~= client.id and current or nil
    return stop(...)
  end
end

--- When the server has died lately, in milliseconds.
---@type integer[]
local deaths = {}

---@param id integer
local function revive(_, _, id)
  if id ~= current or vim.v.exiting ~= vim.NIL then
    return
  end
  local now = vim.uv.now()
  deaths = vim.tbl_filter(function(time)
    return now - time < death_memory_milliseconds
  end, deaths)
  table.insert(deaths, now)
  if #deaths >= most_deaths then
    deaths, current = {}, nil
    return message.problem("the server keeps ending: see :checkhealth seam, then :SeamRestart")
  end
  M.restart()
  message.brief("Seam: the server ended, and was restarted", vim.log.levels.WARN)
end

---@param buffer integer
local function start(buffer)
  local binary, problem = config.binary()
  if not binary then
    vim.notify_once("Seam: " .. problem, vim.log.levels.WARN)
    return
  end
  current = vim.lsp.start({
    name = name,
    cmd = { binary, "lsp" },
    root_dir = root_of(buffer),
    init_options = vim.tbl_extend("force", config.options.settings, { outputNotifications = true }),
    settings = { seam = config.options.settings },
    handlers = {
      ["seam/output"] = require("seam.output").receive,
      ["workspace/inlayHint/refresh"] = decorations.refresh_hints,
      ["$/progress"] = require("seam.output").progress,
    },
    on_init = on_init,
    on_attach = on_attach,
    on_exit = vim.schedule_wrap(revive),
  }, {
    bufnr = buffer,
    reuse_client = function(client)
      return client.id == current
    end,
  })
end

---@param buffer integer
---@return string
local function group_of(buffer)
  return "seam.server." .. (buffer == 0 and vim.api.nvim_get_current_buf() or buffer)
end

---@param buffer integer
local function disconnect(buffer)
  for _, client in ipairs(vim.lsp.get_clients({ name = name, bufnr = buffer })) do
    vim.lsp.buf_detach_client(buffer, client.id)
  end
end

--- Connects a buffer, now or once it has a name: the protocol knows a document by its name.
---@param buffer integer
function M.attach(buffer)
  if vim.bo[buffer].buftype ~= "" then
    return
  end
  local function connect()
    if vim.api.nvim_buf_get_name(buffer) ~= "" then
      start(buffer)
    end
  end
  local group = vim.api.nvim_create_augroup(group_of(buffer), {})
  vim.api.nvim_create_autocmd({ "BufFilePost", "BufWritePost" }, { group = group, buffer = buffer, callback = connect })
  vim.api.nvim_create_autocmd("BufFilePre", {
    group = group,
    buffer = buffer,
    callback = function()
      disconnect(buffer)
    end,
  })
  connect()
end

--- Undoes `attach`.
---@param buffer integer
function M.detach(buffer)
  vim.api.nvim_create_augroup(group_of(buffer), { clear = true })
  disconnect(buffer)
end

function M.restart()
  local buffers = vim.tbl_filter(function(buffer)
    return vim.list_contains({ "seam", "grift" }, vim.bo[buffer].filetype) and vim.api.nvim_buf_is_loaded(buffer)
  end, vim.api.nvim_list_bufs())
  vim.iter(buffers):each(disconnect)
  for _, client in ipairs(vim.lsp.get_clients({ name = name })) do
    call(client, "stop")
  end
  current = nil
  vim.iter(buffers):each(M.attach)
end

--- Tells a running server the settings as they are now.
function M.send_settings()
  local client = M.client()
  if client then
    client.settings = { seam = config.options.settings }
    if client.initialized then
      call(client, "notify", "workspace/didChangeConfiguration", { settings = client.settings })
    end
  end
end

--- Has the server carry out a command, and reports a refusal.
---@param command string
---@param argument? { uri: string, line?: integer, character?: integer, semantics?: seam.Semantics }
---@param on_answer? fun(answer: table)
function M.execute(command, argument, on_answer)
  local client = M.client()
  if not (client and client.initialized) then
    return message.problem("the server is not running: see :checkhealth seam")
  end
  local params = { command = command, arguments = { argument } }
  local buffer = argument and vim.uri_to_bufnr(argument.uri)
  call(client, "request", "workspace/executeCommand", params, function(failure, answer)
    if failure then
      message.problem(failure.message)
    elseif on_answer then
      on_answer(answer)
    end
  end, buffer)
end

return M
