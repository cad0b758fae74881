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

local function fold(f, acc, xs)
  for i = 1, #xs do acc = f(acc, xs[i]) end
  return acc
end

local function worth(items, raise)
  local raised = map(function(item)
    return { id = item.id, price = item.price + raise, count = item.count }
  end, items)
  local kept = filter(function(item) return item.price % 3 ~= 0 end, raised)
  return fold(function(sum, item) return sum + item.price * item.count end, 0, kept)
end

local items, total = {}, 0
for n = 1, 1000 do items[n] = { id = n, price = n * 7 % 100, count = n % 13 } end
for n = 3000, 1, -1 do total = total + worth(items, n) end
print(total)
