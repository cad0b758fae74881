local function step(x)
  return (x * 31 + 7) % 1000003
end

local function pass(n, f)
  if n == 0 then return f end
  return pass(n - 1, f)
end

local f, x = pass(1000, step), 1
for _ = 1, 20000000 do x = f(x) end
print(x)
