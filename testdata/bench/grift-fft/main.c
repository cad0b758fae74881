#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void swap(double *data, long i, long j) {
  double kept = data[i];
  data[i] = data[j];
  data[j] = kept;
}

static void shuffle(double *data, long n) {
  for (long i = 0, j = 0; i < n; i += 2) {
    if (i < j) swap(data, i, j), swap(data, i + 1, j + 1);
    long bit = n >> 1;
    for (; bit >= 2 && j >= bit; bit >>= 1) j -= bit;
    j += bit;
  }
}

static void butterflies(double *data, long start, long span, double c, double s) {
  double wr = 1, wi = 0;
  for (long i = start; i < start + span; i += 2) {
    long j = i + span;
    double re = wr * data[j] - wi * data[j + 1], im = wr * data[j + 1] + wi * data[j];
    double x = data[i], y = data[i + 1], turned = wr * c - wi * s;
    data[j] = x - re, data[j + 1] = y - im, data[i] = x + re, data[i + 1] = y + im;
    wi = wi * c + wr * s, wr = turned;
  }
}

static double transform(double *data, long n, long round) {
  for (long i = 0; i < n; i++) data[i] = (i + round) % 17;
  shuffle(data, n);
  for (long span = 2; span < n; span *= 2) {
    double angle = 6.283185307179586 / span, c = cos(angle), s = sin(angle);
    for (long start = 0; start < n; start += 2 * span) butterflies(data, start, span, c, s);
  }
  return fabs(data[2]);
}

int main(void) {
  long rounds, points;
  if (scanf("%ld %ld", &rounds, &points) != 2) return 1;
  double *data = calloc(2 * points, sizeof(double)), sum = 0;
  for (long round = 0; round < rounds; round++) sum += transform(data, 2 * points, round);
  printf("Int : %ld\n", (long)(0.5 + sum));
}
