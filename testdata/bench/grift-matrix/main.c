#include <stdio.h>
#include <stdlib.h>

static long *matrix(long n, long seed) {
  long *m = calloc(n * n, sizeof(long));
  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++) m[i * n + j] = (i * seed + j) % 100;
  return m;
}

static long *product(long *a, long *b, long n) {
  long *c = calloc(n * n, sizeof(long));
  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++) {
      long sum = 0;
      for (long k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
      c[i * n + j] = sum;
    }
  return c;
}

int main(void) {
  long rounds, n, sum = 0;
  if (scanf("%ld %ld", &rounds, &n) != 2) return 1;
  for (long round = 0; round < rounds; round++) {
    long *a = matrix(n, round), *b = matrix(n, 7), *c = product(a, b, n);
    for (long i = 0; i < n * n; i++) sum += c[i];
    free(a), free(b), free(c);
  }
  printf("Int : %ld\n", sum);
}
