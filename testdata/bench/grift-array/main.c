#include <stdio.h>
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

typedef struct { long length, items[]; } vector;

static vector *make_vector(long n) {
  vector *v = calloc(n + 1, sizeof(long));
  v->length = n;
  return v;
}

static vector *ascending(long n, long first) {
  vector *result = make_vector(n);
  for (long i = 0; i < n; i++) result->items[i] = first + i;
  return result;
}

static vector *reversed(vector *source) {
  long n = source->length;
  vector *result = make_vector(n);
  for (long i = 0; i < n; i++) result->items[i] = source->items[n - 1 - i];
  return result;
}

int main(void) {
#ifdef __GLIBC__
  /* Otherwise each vector goes back to the system, and page faults take most of the time. */
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
  long count, n, sum = 0;
  if (scanf("%ld %ld", &count, &n) != 2) return 1;
  for (long left = count; left > 0; left--) {
    vector *up = ascending(n, left), *down = reversed(up);
    sum += down->items[left % n];
    free(up);
    free(down);
  }
  printf("Int : %ld\n", sum);
}
