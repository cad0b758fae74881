local sqrt, floor, far = math.sqrt, math.floor, 1e30

local function minus(a, b) return { a[1] - b[1], a[2] - b[2], a[3] - b[3] } end
local function scaled(k, a) return { k * a[1], k * a[2], k * a[3] } end
local function dot(a, b) return a[1] * b[1] + a[2] * b[2] + a[3] * b[3] end
local function unit(a) return scaled(1 / sqrt(dot(a, a)), a) end

local function distance(ray, s)
  local centre, radius = s[1], s[2]
  local along = dot(ray, centre)
  local inside = along * along - dot(centre, centre) + radius * radius
  return inside < 0 and far or along - sqrt(inside)
end

local function shade(ray, s, at) return math.max(0, dot(ray, unit(minus(s[1], scaled(at, ray))))) end

local function trace(world, ray)
  local nearest, least = nil, far
  for i = 1, #world do
    local d = distance(ray, world[i])
    if d < least then nearest, least = world[i], d end
  end
  return nearest and shade(ray, nearest, least) or 0
end

local size, world, sum = io.read("*n"), {}, 0
for n = 0, 35 do
  world[n + 1] = { { 3 * (n % 6) - 7.5, 3 * floor(n / 6) - 7.5, 16.0 + n % 5 }, 1 + n % 4 / 4 }
end
for y = 0, size - 1 do
  for x = 0, size - 1 do sum = sum + floor(255 * trace(world, unit({ x / size - 0.5, y / size - 0.5, 1.0 }))) end
end
print(string.format("Int : %d", sum))
