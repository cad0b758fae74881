local sqrt = math.sqrt

local function planet(n)
  local radius = 5.0 * n
  return { radius, 0.0, radius / 50, 0.0, sqrt(40 / radius), 0.0, 0.01 / radius }
end

local function attract(a, b, dt)
  local dx, dy, dz = a[1] - b[1], a[2] - b[2], a[3] - b[3]
  local square = dx * dx + dy * dy + dz * dz
  local scale = dt / (square * sqrt(square))
  local on_a, on_b = b[7] * scale, a[7] * scale
  a[4], a[5], a[6] = a[4] - dx * on_a, a[5] - dy * on_a, a[6] - dz * on_a
  b[4], b[5], b[6] = b[4] + dx * on_b, b[5] + dy * on_b, b[6] + dz * on_b
end

local function drift(b, dt)
  b[1], b[2], b[3] = b[1] + dt * b[4], b[2] + dt * b[5], b[3] + dt * b[6]
end

local function advance(bodies, dt)
  local n = #bodies
  for i = 1, n do
    for j = i + 1, n do attract(bodies[i], bodies[j], dt) end
  end
  for i = 1, n do drift(bodies[i], dt) end
end

local bodies = { { 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 40.0 } }
for i = 1, 4 do bodies[i + 1] = planet(i) end
for _ = 1, io.read("*n") do advance(bodies, 0.01) end
print(string.format("Int : %d", (math.modf(1000000 * bodies[2][1]))))
