#include <stdio.h>
#include <stdlib.h>

static void swap(long *v, long i, long j) {
  long kept = v[i];
  v[i] = v[j];
  v[j] = kept;
}

static long partition(long *v, long low, long high) {
  long pivot = v[high], next = low;
  for (long i = low; i < high; i++)
    if (v[i] < pivot) swap(v, i, next++);
  swap(v, next, high);
  return next;
}

static void sort(long *v, long low, long high) {
  if (low >= high) return;
  long middle = partition(v, low, high);
  sort(v, low, middle - 1);
  sort(v, middle + 1, high);
}

int main(void) {
  long rounds, n, sum = 0;
  if (scanf("%ld %ld", &rounds, &n) != 2) return 1;
  long *v = calloc(n, sizeof(long));
  for (long round = 0; round < rounds; round++) {
    for (long i = 0, x = round + 1; i < n; i++, x = x * 48271 % 2147483647) v[i] = x;
    sort(v, 0, n - 1);
    sum += v[n / 2];
  }
  printf("Int : %ld\n", sum);
}
