local function count(n)
  local prime, found = {}, 0
  for i = 1, n do prime[i] = true end
  for i = 2, n - 1 do
    if prime[i] then
      found = found + 1
      for j = i + i, n - 1, i do prime[j] = false end
    end
  end
  return found
end

local total = 0
for _ = 1, 200 do total = total + count(50000) end
print(total)
