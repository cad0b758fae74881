local function partition(a, low, high)
  local pivot, i = a[high], low
  for j = low, high - 1 do
    if a[j] < pivot then
      a[i], a[j] = a[j], a[i]
      i = i + 1
    end
  end
  a[i], a[high] = a[high], a[i]
  return i
end

local function sort(a, low, high)
  if low < high then
    local middle = partition(a, low, high)
    sort(a, low, middle - 1)
    return sort(a, middle + 1, high)
  end
end

local numbers, seed = {}, 1
for i = 1, 600000 do
  numbers[i] = seed
  seed = seed * 48271 % 2147483647
end
sort(numbers, 1, #numbers)
local sum = 0
for i = 1, #numbers do sum = (sum * 31 + numbers[i]) % 1000000007 end
print(sum)
