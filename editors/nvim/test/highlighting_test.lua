local Editor = require("editor")

local kind_of_group = {
  [""] = "name",
  Character = "string",
  Comment = "comment",
  Conditional = "keyword",
  Constant = "tag",
  Keyword = "keyword",
  Label = "label",
  Number = "number",
  Special = "dynamic",
  String = "string",
  Type = "type",
}

--- The standard group that the syntax item at a byte links to.
local group_at = [[(function(byte)
  local line = vim.fn.byte2line(byte)
  local item = vim.fn.synIDattr(vim.fn.synID(line, byte - vim.fn.line2byte(line) + 1, true), "name")
  return item ~= "" and vim.api.nvim_get_hl(0, { name = item }).link or ""
end)(...)]]

---@param test seam.test.Define
return function(test)
  test("the syntax files tell the parts of a program apart", function(editor)
    local wrong = {}
    for _, case in ipairs(vim.fn.json_decode(vim.fn.readfile(Editor.testdata .. "/highlighting.json"))) do
      local language, text, part, kind = unpack(case)
      editor:eval("vim.api.nvim_buf_set_lines(0, 0, -1, true, ...)", vim.split(text, "\n"))
      editor:eval("vim.cmd.set(...)", "syntax=" .. language)
      local first, last = assert(text:find(part, 1, true))
      for byte = first, last do
        local group = editor:eval(group_at, byte)
        if kind_of_group[group] ~= kind then
          table.insert(wrong, ("%q in %q is %q, not a %s"):format(part, text, group, kind))
          break
        end
      end
    end
    assert(#wrong == 0, table.concat(wrong, "\n"))
  end)
end
