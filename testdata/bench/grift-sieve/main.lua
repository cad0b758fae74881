local function from(n)
  return { n, function() return from(n + 1) end }
end

local function without(factor, s)
  while s[1] % factor == 0 do s = s[2]() end
  return { s[1], function() return without(factor, s[2]()) end }
end

local function primes(s)
  local prime = s[1]
  return { prime, function() return primes(without(prime, s[2]())) end }
end

local s = primes(from(2))
for _ = 1, io.read("*n") do s = s[2]() end
print(string.format("Int : %d", s[1]))
