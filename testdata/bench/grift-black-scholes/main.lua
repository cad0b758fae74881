local abs, exp, log, sqrt = math.abs, math.exp, math.log, math.sqrt

local function normal(x)
  local t, density = 1 / (1 + 0.2316419 * abs(x)), 0.3989422804014327 * exp(-0.5 * (x * x))
  local high = 1.781477937 + t * (-1.821255978 + t * 1.330274429)
  local tail = density * (t * (0.319381530 + t * (-0.356563782 + t * high)))
  return x < 0 and tail or 1 - tail
end

local function price(spot, strike, rate, volatility, years, put)
  local spread, growth = volatility * sqrt(years), years * (rate + 0.5 * (volatility * volatility))
  local present, d = strike * exp(-(rate * years)), (log(spot / strike) + growth) / spread
  local call = spot * normal(d) - present * normal(d - spread)
  return put and call + (present - spot) or call
end

local rounds, n = io.read("*n", "*n")
local options, prices, sum = {}, {}, 0.0
for i = 0, n - 1 do
  options[i + 1] = {
    40.0 + i % 61, 45.0 + i % 53, (2 + i % 7) / 100, (10 + i % 41) / 100, (1 + i % 11) / 4, i % 3 == 0,
  }
end
for round = 0, rounds - 1 do
  for i = 1, n do
    local o = options[i]
    prices[i] = price(o[1], o[2], o[3], o[4], o[5], o[6])
  end
  sum = sum + prices[round % n + 1]
end
print(string.format("Int : %d", math.floor(sum)))
