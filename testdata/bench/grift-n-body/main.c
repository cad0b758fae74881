#include <math.h>
#include <stdio.h>

enum { BODIES = 5 };

typedef struct { double x, y, z, vx, vy, vz, mass; } body;

static body planet(long n) {
  double radius = 5 * n;
  return (body){.x = radius, .z = radius / 50, .vy = sqrt(40 / radius), .mass = 0.01 / radius};
}

static void attract(body *a, body *b, double dt) {
  double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
  double square = dx * dx + dy * dy + dz * dz, scale = dt / (square * sqrt(square));
  double on_a = b->mass * scale, on_b = a->mass * scale;
  a->vx -= dx * on_a, a->vy -= dy * on_a, a->vz -= dz * on_a;
  b->vx += dx * on_b, b->vy += dy * on_b, b->vz += dz * on_b;
}

static void drift(body *b, double dt) { b->x += dt * b->vx, b->y += dt * b->vy, b->z += dt * b->vz; }

static void advance(body *bodies, double dt) {
  for (long i = 0; i < BODIES; i++)
    for (long j = i + 1; j < BODIES; j++) attract(&bodies[i], &bodies[j], dt);
  for (long i = 0; i < BODIES; i++) drift(&bodies[i], dt);
}

int main(void) {
  long steps;
  if (scanf("%ld", &steps) != 1) return 1;
  body bodies[BODIES] = {{.mass = 40}};
  for (long i = 1; i < BODIES; i++) bodies[i] = planet(i);
  for (long step = 0; step < steps; step++) advance(bodies, 0.01);
  printf("Int : %ld\n", (long)(1000000 * bodies[1].x));
}
