local function shuffle(data, n)
  local j, half = 0, math.floor(n / 2)
  for i = 0, n - 1, 2 do
    if i < j then
      data[i + 1], data[j + 1] = data[j + 1], data[i + 1]
      data[i + 2], data[j + 2] = data[j + 2], data[i + 2]
    end
    local bit = half
    while bit >= 2 and j >= bit do j, bit = j - bit, bit / 2 end
    j = math.floor(j + bit)
  end
end

local function butterflies(data, start, span, cos, sin)
  local wr, wi = 1.0, 0.0
  for i = start, start + span - 1, 2 do
    local j = i + span
    local re, im = wr * data[j] - wi * data[j + 1], wr * data[j + 1] + wi * data[j]
    local x, y = data[i], data[i + 1]
    data[j], data[j + 1], data[i], data[i + 1] = x - re, y - im, x + re, y + im
    wr, wi = wr * cos - wi * sin, wi * cos + wr * sin
  end
end

local function transform(data, n, round)
  for i = 1, n do data[i] = (i - 1 + round) % 17 + 0.0 end
  shuffle(data, n)
  local span = 2
  while span < n do
    local angle = 6.283185307179586 / span
    local cos, sin = math.cos(angle), math.sin(angle)
    for start = 1, n, 2 * span do butterflies(data, start, span, cos, sin) end
    span = 2 * span
  end
  return math.abs(data[3])
end

local rounds, points = io.read("*n", "*n")
local data, sum = {}, 0.0
for round = 0, rounds - 1 do sum = sum + transform(data, 2 * points, round) end
print(string.format("Int : %d", math.floor(0.5 + sum)))
