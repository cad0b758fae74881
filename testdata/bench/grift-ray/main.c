#include <math.h>
#include <stdio.h>

enum { SPHERES = 36 };

typedef struct { double x, y, z; } point;
typedef struct { point centre; double radius; } sphere;

static const double far = 1e30;

static point minus(point a, point b) { return (point){a.x - b.x, a.y - b.y, a.z - b.z}; }
static point scaled(double k, point a) { return (point){k * a.x, k * a.y, k * a.z}; }
static double dot(point a, point b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static point unit(point a) { return scaled(1 / sqrt(dot(a, a)), a); }

static double distance(point ray, sphere s) {
  double along = dot(ray, s.centre), inside = along * along - dot(s.centre, s.centre) + s.radius * s.radius;
  return inside < 0 ? far : along - sqrt(inside);
}

static double shade(point ray, sphere s, double at) {
  return fmax(0, dot(ray, unit(minus(s.centre, scaled(at, ray)))));
}

static double trace(sphere *world, point ray) {
  long nearest = -1;
  double least = far;
  for (long i = 0; i < SPHERES; i++) {
    double d = distance(ray, world[i]);
    if (d < least) nearest = i, least = d;
  }
  return nearest < 0 ? 0 : shade(ray, world[nearest], least);
}

static double across(long pixel, long size) { return (double)pixel / size - 0.5; }

int main(void) {
  long size, sum = 0;
  if (scanf("%ld", &size) != 1) return 1;
  sphere world[SPHERES];
  for (long n = 0; n < SPHERES; n++)
    world[n] = (sphere){{3 * (n % 6) - 7.5, 3 * (n / 6) - 7.5, 16 + n % 5}, 1 + n % 4 / 4.0};
  for (long y = 0; y < size; y++)
    for (long x = 0; x < size; x++)
      sum += (long)(255 * trace(world, unit((point){across(x, size), across(y, size), 1})));
  printf("Int : %ld\n", sum);
}
