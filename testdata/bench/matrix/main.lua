local n = 320

local function matrix(entry)
  local m = {}
  for i = 0, n - 1 do
    for j = 0, n - 1 do m[i * n + j + 1] = entry(i, j) end
  end
  return m
end

local function multiply(a, b)
  return matrix(function(i, j)
    local sum, size = 0, n
    for k = 0, size - 1 do sum = sum + a[i * size + k + 1] * b[k * size + j + 1] end
    return sum
  end)
end

local left = matrix(function(i, j) return i + j end)
local right = matrix(function(i, j) return i * j % 7 end)
local product, trace = multiply(left, right), 0
for i = 0, n - 1 do trace = trace + product[i * n + i + 1] end
print(trace)
