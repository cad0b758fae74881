--- The user's commands. Each loads what it needs when it is first used, since this module loads at start-up.
local M = {}

local semantics = { "lazy-d", "lazy-ud", "eager-d", "eager-ud", "agt", "monotonic", "transient", "erasure" }

---@param settings seam.Settings
local function change(settings)
  require("seam.config").merge({ settings = settings })
  require("seam.server").send_settings()
end

--- Wraps an action so that it runs only in a buffer that the server knows.
---@param action fun(buffer: integer, choice?: string)
---@return fun(choice?: string)
local function on_source(action)
  return function(choice)
    local buffer = vim.api.nvim_get_current_buf()
    if not vim.list_contains({ "seam", "grift" }, vim.bo.filetype) then
      require("seam.message").problem("this is not a Seam or Grift buffer")
    elseif vim.api.nvim_buf_get_name(buffer) == "" then
      require("seam.message").problem("this buffer needs a name first, as in :file scratch." .. vim.bo.filetype)
    else
      action(buffer, choice)
    end
  end
end

---@param command string
---@return fun(choice?: string)
local function on_term(command)
  return on_source(function(_, choice)
    local server = require("seam.server")
    local client = server.client()
    local at = vim.lsp.util.make_position_params(0, client and client.offset_encoding or "utf-16")
    server.execute(command, vim.tbl_extend("error", at.position, { uri = at.textDocument.uri, semantics = choice }))
  end)
end

local function stop()
  require("seam.server").execute("seam.stop", nil, function(answer)
    if answer.stopped == 0 then
      require("seam.message").brief("Nothing is running")
    end
  end)
end

--- Which casts get a hint again after `none`.
---@type seam.CastHints
local shown_casts = "all"

local next_look = { compact = "full", full = "none", none = "compact" }

---@param choice? seam.CastHints|seam.HintStyle
local function cast_hints(choice)
  local now = require("seam.config").options.settings.hints
  if now.casts ~= "none" then
    shown_casts = now.casts
  end
  choice = choice or next_look[now.casts == "none" and "none" or now.style] or "compact"
  local is_style = choice == "compact" or choice == "full"
  change({ hints = is_style and { style = choice, casts = shown_casts } or { casts = choice } })
  require("seam.message").brief("Cast hints: " .. choice)
end

---@param choice? seam.Semantics
local function select_semantics(choice)
  if choice then
    change({ semantics = choice })
    return require("seam.message").brief("Semantics: " .. choice)
  end
  local prompt = ("Semantics (now %s):"):format(require("seam.config").options.settings.semantics)
  vim.ui.select(semantics, { prompt = prompt }, function(selected)
    if selected then
      select_semantics(selected)
    end
  end)
end

---@class seam.Command
---@field description string
---@field key string What follows <LocalLeader>.
---@field choices? string[] The values of its optional argument.
---@field run fun(choice?: string)

---@type table<string, seam.Command>
M.all = {
  SeamRun = { description = "Run the term", key = "r", choices = semantics, run = on_term("seam.run") },
  SeamCompare = { description = "Compare the semantics", key = "c", run = on_term("seam.compare") },
  SeamTrace = { description = "Trace the term", key = "t", choices = semantics, run = on_term("seam.trace") },
  SeamProfile = { description = "Profile the term", key = "p", choices = semantics, run = on_term("seam.profile") },
  SeamStop = { description = "Stop the runs", key = "s", run = stop },
  SeamHints = {
    description = "Cycle the cast hints",
    key = "h",
    choices = { "compact", "full", "none", "all", "unsafe" },
    run = cast_hints,
  },
  SeamSemantics = { description = "Select the semantics", key = "m", choices = semantics, run = select_semantics },
  SeamElaborated = {
    description = "Show the elaborated program",
    key = "e",
    run = on_source(function(buffer)
      require("seam.elaborated").show(buffer)
    end),
  },
  SeamOutput = {
    description = "Show the output",
    key = "o",
    run = function()
      require("seam.output").show()
    end,
  },
  SeamRestart = {
    description = "Restart the server",
    key = "R",
    run = function()
      require("seam.server").restart()
    end,
  },
}

function M.define()
  for name, command in pairs(M.all) do
    local choices = command.choices
    vim.api.nvim_create_user_command(name, function(call)
      local choice = call.fargs[1] and vim.trim(call.fargs[1])
      if choice and not vim.list_contains(choices, choice) then
        return require("seam.message").problem((":%s takes one of %s"):format(name, table.concat(choices, ", ")))
      end
      command.run(choice)
    end, {
      desc = command.description,
      bar = true,
      nargs = choices and "?" or 0,
      complete = choices and function(typed)
        return vim.tbl_filter(function(choice)
          return vim.startswith(choice, typed)
        end, choices)
      end,
    })
  end
end

return M
