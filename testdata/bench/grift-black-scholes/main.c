#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { double spot, strike, rate, volatility, years; int put; } option;

static double normal(double x) {
  double t = 1 / (1 + 0.2316419 * fabs(x)), density = 0.3989422804014327 * exp(-0.5 * (x * x));
  double high = 1.781477937 + t * (-1.821255978 + t * 1.330274429);
  double tail = density * (t * (0.319381530 + t * (-0.356563782 + t * high)));
  return x < 0 ? tail : 1 - tail;
}

static double price(option o) {
  double spread = o.volatility * sqrt(o.years), growth = o.years * (o.rate + 0.5 * (o.volatility * o.volatility));
  double present = o.strike * exp(-(o.rate * o.years)), d = (log(o.spot / o.strike) + growth) / spread;
  double call = o.spot * normal(d) - present * normal(d - spread);
  return o.put ? call + (present - o.spot) : call;
}

int main(void) {
  long rounds, n;
  if (scanf("%ld %ld", &rounds, &n) != 2) return 1;
  option *options = calloc(n, sizeof(option));
  double *prices = calloc(n, sizeof(double)), sum = 0;
  for (long i = 0; i < n; i++)
    options[i] = (option){40 + i % 61, 45 + i % 53, (2 + i % 7) / 100.0, (10 + i % 41) / 100.0, (1 + i % 11) / 4.0, i % 3 == 0};
  for (long round = 0; round < rounds; round++) {
    for (long i = 0; i < n; i++) prices[i] = price(options[i]);
    sum += prices[round % n];
  }
  printf("Int : %ld\n", (long)sum);
}
