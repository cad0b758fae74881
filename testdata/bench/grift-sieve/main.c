#include <stdio.h>
#include <stdlib.h>

typedef struct stream stream;
typedef struct thunk { stream *(*code)(struct thunk *); long number; stream *source; } thunk;
struct stream { long first; thunk *rest; };

static stream *cons(long first, stream *(*code)(thunk *), long number, stream *source) {
  stream *s = malloc(sizeof *s);
  *s = (stream){first, malloc(sizeof(thunk))};
  *s->rest = (thunk){code, number, source};
  return s;
}

/* Each stream is read once, so taking its rest frees it. */
static stream *rest(stream *s) {
  stream *next = s->rest->code(s->rest);
  free(s->rest);
  free(s);
  return next;
}

static stream *from_next(thunk *t) { return cons(t->number + 1, from_next, t->number + 1, NULL); }

static stream *without_next(thunk *t);

static stream *without(long factor, stream *s) {
  while (s->first % factor == 0) s = rest(s);
  return cons(s->first, without_next, factor, s);
}

static stream *without_next(thunk *t) { return without(t->number, rest(t->source)); }

static stream *primes_next(thunk *t);

static stream *primes(stream *s) { return cons(s->first, primes_next, s->first, s); }

static stream *primes_next(thunk *t) { return primes(without(t->number, rest(t->source))); }

int main(void) {
  long n;
  if (scanf("%ld", &n) != 1) return 1;
  stream *s = primes(cons(2, from_next, 2, NULL));
  for (; n > 0; n--) s = rest(s);
  printf("Int : %ld\n", s->first);
}
