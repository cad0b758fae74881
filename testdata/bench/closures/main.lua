local function fold(f, acc, xs)
  for i = 1, #xs do acc = f(acc, xs[i] % 10) end
  return acc
end

local function compose(f, g)
  return function(x) return g(f(x)) end
end

local function pipeline(n)
  if n == 0 then return function(x) return x end end
  return compose(function(x) return x + n end, pipeline(n - 1))
end

local xs, total = {}, 0
for i = 1, 100 do xs[i] = i end
for n = 40000, 1, -1 do
  local shift = pipeline(n % 5)
  total = fold(function(sum, x) return sum + shift(x) end, total, xs)
end
print(total)
