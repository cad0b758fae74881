local M = {}

local version_timeout_milliseconds = 30000

local function check_binary()
  local binary, problem = require("seam.config").binary()
  if not binary then
    return vim.health.error(problem, "See :help seam-install")
  end
  local result = vim.system({ binary, "version" }, { text = true }):wait(version_timeout_milliseconds)
  if result.code == 0 and vim.startswith(result.stdout, "seam ") then
    vim.health.ok(("%s at %s"):format(vim.trim(result.stdout), binary))
  else
    vim.health.error(("%s is not Seam: `version` gave %q"):format(binary, vim.trim(result.stdout .. result.stderr)))
  end
end

function M.check()
  vim.health.start("Seam")
  if vim.fn.has("nvim-0.10") == 0 then
    return vim.health.error("the plugin needs Neovim 0.10 or later")
  end
  vim.health.ok("Neovim " .. tostring(vim.version()))
  check_binary()
  local client = require("seam.server").client()
  if client then
    vim.health.ok(("the server is running, for %d buffer(s)"):format(vim.tbl_count(client.attached_buffers)))
  else
    vim.health.info("the server is not running: it starts with the first Seam or Grift file, or by :SeamRestart")
  end
  vim.health.info("settings: " .. vim.inspect(require("seam.config").options.settings, { newline = " ", indent = "" }))
end

return M
