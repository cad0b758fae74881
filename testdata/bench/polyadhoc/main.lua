local function flip(x)
  if type(x) == "number" then return 1 - x end
  return not x
end

local pong

local function ping(n, f, i, b)
  if n == 0 then return i, b end
  return pong(n - 1, f, f(i), b)
end

function pong(n, f, i, b)
  if n == 0 then return i, b end
  return ping(n - 1, f, i, f(b))
end

print((ping(20000001, flip, 0, true)))
