local function make(first, rest)
  return { first = first, rest = rest }
end

local function unfold(s)
  return s.first, s.rest()
end

local function get(s, i)
  for _ = 1, i do s = s.rest() end
  return s.first
end

local function count_from(n)
  return make(n, function() return count_from(n + 1) end)
end

local function sift(n, s)
  local first, rest = unfold(s)
  if first % n == 0 then return sift(n, rest) end
  return make(first, function() return sift(n, rest) end)
end

local function sieve(s)
  local first, rest = unfold(s)
  return make(first, function() return sieve(sift(first, rest)) end)
end

print(get(sieve(count_from(2)), 1200))
