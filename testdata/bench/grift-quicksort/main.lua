local function partition(v, low, high)
  local pivot, next = v[high], low
  for i = low, high - 1 do
    if v[i] < pivot then
      v[i], v[next] = v[next], v[i]
      next = next + 1
    end
  end
  v[next], v[high] = v[high], v[next]
  return next
end

local function sort(v, low, high)
  if low >= high then return end
  local middle = partition(v, low, high)
  sort(v, low, middle - 1)
  return sort(v, middle + 1, high)
end

local rounds, n = io.read("*n", "*n")
local v, sum = {}, 0
for round = 1, rounds do
  local x = round
  for i = 1, n do v[i], x = x, x * 48271 % 2147483647 end
  sort(v, 1, n)
  sum = sum + v[math.floor(n / 2) + 1]
end
print(string.format("Int : %d", sum))
