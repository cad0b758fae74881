#include <stdio.h>

static long tak(long x, long y, long z) {
  return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z;
}

int main(void) {
  long x, y, z;
  if (scanf("%ld %ld %ld", &x, &y, &z) != 3) return 1;
  printf("Int : %ld\n", tak(x, y, z));
}
