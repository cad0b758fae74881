local function make(x)
  return function(message)
    if message == "x" then return { "number", function() return x end } end
    return { "mover", function(dx) return make(x + dx) end }
  end
end

local points = {}
for i = 1, 50 do points[i] = make(i - 1) end
for n = 20000, 1, -1 do
  local moved = {}
  for i = 1, #points do moved[i] = points[i]("move")[2](n % 7) end
  points = moved
end
local sum = 0
for _, p in ipairs(points) do sum = sum + p("x")[2]() end
print(sum)
