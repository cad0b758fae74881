--- Read-only windows for output, reports and the elaborated program.
local M = {}

---@param name string
---@param folder? string
---@return integer?
local function buffer_named(name, folder)
  for _, path in ipairs({ vim.fs.joinpath(folder or ".", name), name }) do
    if vim.fn.bufexists(path) == 1 or vim.fn.filereadable(path) == 1 then
      return vim.fn.bufadd(path)
    end
  end
end

---@alias seam.Place { buffer: integer, row: integer, column: integer }

--- The first place, FILE:LINE:COLUMN, that ends after a byte of a line, or else the last.
---@param line string
---@param byte integer
---@param folder? string
---@return seam.Place?
local function place_in(line, byte, folder)
  local place
  for before, row, column, finish in line:gmatch("(.-):(%d+):(%d+)()") do
    -- A path may hold spaces, so try the longest first.
    for start in before:gmatch("()%f[^%s%z(]") do
      local buffer = buffer_named(before:sub(start), folder)
      if buffer then
        place = { buffer = buffer, row = tonumber(row), column = tonumber(column) }
        break
      end
    end
    if place and finish > byte then
      break
    end
  end
  return place
end

--- The nearest line at or above the cursor that matches a Vim pattern.
---@param pattern string
---@return string
local function line_above(pattern)
  return vim.fn.getline(vim.fn.search(pattern, "bcnW"))
end

--- The place that a quoted line of source, or the carets under it, show. The line above the quotation names its file.
---@param folder? string
---@return seam.Place?
local function quoted_place(folder)
  local place = place_in(line_above([[^\S]]), 0, folder)
  local row = line_above([[^ *\d\+ | ]]):match("%d+")
  local indent = vim.api.nvim_get_current_line():match("^ *| ( *)%^") or ""
  return place and row and { buffer = place.buffer, row = tonumber(row), column = #indent + 1 }
end

--- Goes to the place at the cursor.
---@param folder? string Where a relative name starts, unless a run's heading above says otherwise.
local function follow_place(folder)
  local heading = line_above("^── "):match("^── (.*):%d+:%d+$")
  folder = heading and vim.fs.dirname(heading) or folder
  local line = vim.api.nvim_get_current_line()
  local place = line:find("^ *%d* | ") and quoted_place(folder) or place_in(line, vim.fn.col("."), folder)
  if not place then
    return require("seam.message").problem("there is no place on this line")
  end
  local window = vim.fn.bufwinid(place.buffer)
  if window == -1 then
    vim.cmd("wincmd p")
    vim.cmd.buffer(place.buffer)
    vim.bo.buflisted = true
  else
    vim.api.nvim_set_current_win(window)
  end
  vim.cmd("normal! m'")
  vim.fn.setcursorcharpos(place.row, place.column)
end

---@class seam.Pane
---@field name string
---@field syntax string
---@field vertical? boolean
---@field folder? string Where the relative names in its text start.
---@field private buffer? integer
local Pane = {}
Pane.__index = Pane

---@param fields { name: string, syntax: string, vertical?: boolean }
---@return seam.Pane
function M.new(fields)
  return setmetatable(fields, Pane)
end

---@private
---@return integer
function Pane:loaded_buffer()
  if not (self.buffer and vim.api.nvim_buf_is_loaded(self.buffer)) then
    if self.buffer and vim.api.nvim_buf_is_valid(self.buffer) then
      vim.api.nvim_buf_delete(self.buffer, { force = true })
    end
    self.buffer = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_buf_set_name(self.buffer, "seam://" .. self.name)
    vim.bo[self.buffer].undolevels = -1
    vim.keymap.set("n", "q", "<Cmd>close<CR>", { buffer = self.buffer, desc = "Close the window" })
    vim.keymap.set("n", "<CR>", function()
      follow_place(self.folder)
    end, { buffer = self.buffer, desc = "Go to the place" })
    vim.keymap.set("n", "<2-LeftMouse>", "<CR>", { buffer = self.buffer, remap = true, desc = "Go to the place" })
  end
  return self.buffer
end

--- The window that shows the pane in this tab page.
---@return integer?
function Pane:window()
  local window = vim.fn.bufwinid(self:loaded_buffer())
  return window ~= -1 and window or nil
end

--- Shows the pane, and leaves the cursor where it is.
---@return integer window
function Pane:open()
  local window = self:window()
  if not window then
    local layout = self.vertical and { split = "right" } or { split = "below", win = -1, height = 12 }
    window = vim.api.nvim_open_win(self:loaded_buffer(), false, layout)
    vim.wo[window][0].number, vim.wo[window][0].relativenumber = false, false
  end
  vim.bo[self.buffer].syntax = self.syntax
  return window
end

---@private
---@param first integer The line from which to replace.
---@param text string
function Pane:write(first, text)
  local buffer = self:loaded_buffer()
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, first, -1, false, vim.split(text, "\n", { plain = true }))
  vim.bo[buffer].modifiable = false
end

---@param text string
function Pane:replace(text)
  self:write(0, (text:gsub("\n$", "")))
end

--- The last line, which is empty after a whole one.
---@return string
function Pane:last_line()
  return vim.api.nvim_buf_get_lines(self:loaded_buffer(), -2, -1, true)[1]
end

--- Adds text at the end, and scrolls to it.
---@param text string
function Pane:append(text)
  self:write(-2, self:last_line() .. text)
  local window = self:window()
  if window then
    vim.api.nvim_win_set_cursor(window, { vim.api.nvim_buf_line_count(self.buffer), 0 })
  end
end

return M
