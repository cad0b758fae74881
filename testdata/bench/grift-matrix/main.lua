local function matrix(n, seed)
  local m = {}
  for i = 0, n - 1 do
    for j = 0, n - 1 do m[i * n + j + 1] = (i * seed + j) % 100 end
  end
  return m
end

local function product(a, b, n)
  local c = {}
  for i = 0, n - 1 do
    for j = 1, n do
      local sum = 0
      for k = 0, n - 1 do sum = sum + a[i * n + k + 1] * b[k * n + j] end
      c[i * n + j] = sum
    end
  end
  return c
end

local rounds, n = io.read("*n", "*n")
local sum = 0
for round = 0, rounds - 1 do
  local c = product(matrix(n, round), matrix(n, 7), n)
  for i = 1, #c do sum = sum + c[i] end
end
print(string.format("Int : %d", sum))
