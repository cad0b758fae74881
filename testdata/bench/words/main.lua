local function sentence(n)
  local words = {}
  for i = 0, n - 1 do words[i + 1] = "w" .. i * i % 1009 end
  return table.concat(words, " ")
end

local function letters(text)
  local sum = 0
  for word in text:gmatch("%S+") do
    if word ~= "w4" then sum = sum + #word end
  end
  return sum
end

local total = 0
for _ = 1, 1000 do total = total + letters(sentence(1000)) end
print(total)
