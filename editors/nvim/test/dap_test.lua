-- Stands in for nvim-dap, which is two tables to a plugin: it calls an adapter, and each function in a configuration.
local stand_in = "package.preload.dap = function() return { adapters = {}, configurations = { grift = { 1 } } } end"

local launch = [[(function()
  local dap, arguments, answer = require("dap"), {}, ""
  for name, value in pairs(dap.configurations.seam[2]) do
    arguments[name] = type(value) == "function" and value() or value == "${file}" and vim.fn.expand("%:p") or value
  end
  dap.adapters[arguments.type](function(adapter)
    local process = vim.system({ adapter.command, unpack(adapter.args) }, { stdin = true, stdout = function(_, text)
      answer = answer .. (text or "")
    end })
    for seq, command in ipairs({ "initialize", "launch", "configurationDone" }) do
      local message = vim.json.encode({ seq = seq, type = "request", command = command, arguments = arguments })
      process:write(("Content-Length: %d\r\n\r\n%s"):format(#message, message))
    end
    vim.wait(60000, function() return answer:find("terminated") ~= nil end)
    process:write(nil)
  end)
  return { arguments.semantics, answer:match('"output":"(.-)\\n"'), answer:match('"exitCode":(%d)') }
end)()]]

---@param test seam.test.Define
return function(test)
  test("nvim-dap gets an adapter that runs the term under the cursor", function(editor)
    editor:eval("loadstring(...)()", stand_in)
    editor:eval("require('seam').setup({ settings = { semantics = 'agt' } })")
    editor:open("loop.seam")
    editor:type("4G")
    editor:has(launch, { "agt", "42 : Int", "0" })
    editor:open("loop.grift")
    editor:has("require('dap').configurations.grift", { 1 })
  end)
end
