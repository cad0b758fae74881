local function ascending(n, first)
  local result = {}
  for i = 1, n do result[i] = first + i - 1 end
  return result
end

local function reversed(source)
  local n, result = #source, {}
  for i = 1, n do result[i] = source[n + 1 - i] end
  return result
end

local count, n = io.read("*n", "*n")
local sum = 0
for left = count, 1, -1 do sum = sum + reversed(ascending(n, left))[left % n + 1] end
print(string.format("Int : %d", sum))
