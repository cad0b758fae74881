local function map(f, xs)
  local result = {}
  for i = 1, #xs do result[i] = f(xs[i]) end
  return result
end

local function filter(keep, xs)
  local result = {}
  for i = 1, #xs do
    if keep(xs[i]) then result[#result + 1] = xs[i] end
  end
  return result
end

local function score(xs, shift)
  local shifted = map(function(x) return x + shift end, xs)
  local tripled = map(function(x) return x * 3 end, shifted)
  local sum = 0
  for _, x in ipairs(filter(function(x) return x % 2 == 0 end, tripled)) do sum = sum + x end
  return sum
end

local xs, total = {}, 0
for i = 1, 1000 do xs[i] = i - 1 end
for n = 3000, 1, -1 do total = total + score(xs, n) end
print(total)
