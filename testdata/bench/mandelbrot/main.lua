local size = 600

local function escapes(cr, ci)
  local zr, zi = 0.0, 0.0
  for _ = 0, 100 do
    local rr, ii = zr * zr, zi * zi
    if rr + ii > 4.0 then return true end
    zr, zi = rr - ii + cr, 2.0 * zr * zi + ci
  end
  return false
end

local function scale(i)
  return 2.0 * i / size
end

local inside = 0
for y = 0, size - 1 do
  for x = 0, size - 1 do
    if not escapes(scale(x) - 1.5, scale(y) - 1.0) then inside = inside + 1 end
  end
end
print(inside)
