// Functions for each form of type that •FFI can declare.
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define FOR_NUMBER(name, T)                          \
  T same_##name(T x) { return x; }                   \
  double sum_##name(const T *items, int32_t count) { \
    double total = 0;                                \
    while (count--) total += items[count];           \
    return total;                                    \
  }                                                  \
  void count_##name(T *items, int32_t count) {       \
    for (int32_t i = 0; i < count; i++) items[i] += i; \
  }

FOR_NUMBER(i8, int8_t)
FOR_NUMBER(i16, int16_t)
FOR_NUMBER(i32, int32_t)
FOR_NUMBER(i64, int64_t)
FOR_NUMBER(u8, uint8_t)
FOR_NUMBER(u16, uint16_t)
FOR_NUMBER(u32, uint32_t)
FOR_NUMBER(u64, uint64_t)
FOR_NUMBER(f32, float)
FOR_NUMBER(f64, double)

static int32_t calls;
int32_t tick(void) { return ++calls; }
void reset(void) { calls = 0; }
int32_t größe(void) { return 42; }
bool invert(bool x) { return !x; }
double reciprocal(double x) { return 1 / x; }
double first_reciprocal(const double *x) { return 1 / *x; }
bool is_null(const void *pointer) { return !pointer; }
void *null(void) { return NULL; }
void *same_pointer(void *pointer) { return pointer; }
const char *greeting(void) { return "hello"; }
void say(const char *text) { puts(text); }

int32_t digits(int8_t a, uint16_t b, int32_t c) { return 100 * a + 10 * b + c; }

// More of each kind than there are registers for.
double many(int8_t a, double b, int16_t c, float d, int32_t e, double f, int64_t g, double h, uint8_t i, double j,
            uint16_t k, double l, uint32_t m, double n, uint64_t o, double p, int8_t q, float r) {
  double all[] = {a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r}, total = 0;
  for (int at = 0; at < 18; at++) total += (at + 1) * all[at];
  return total;
}

double last_of_ten(double a, double b, double c, double d, double e, double f, double g, double h, double i, double j) {
  return j;
}

int32_t divide(int32_t a, int32_t b, int32_t *quotient, double *ratio) {
  *quotient = a / b;
  *ratio = (double)a / b;
  return a % b;
}

typedef struct { float x, y; } Point;
typedef struct { int8_t tag; double weight; int16_t code; } Padded;
typedef struct { int32_t count; float scale; } Mixed;
typedef struct { Point corners[2]; uint8_t colour[3]; int64_t id; } Box;
typedef struct { const int32_t *items; int32_t count; } Slice;
typedef struct { char name[4]; uint64_t bits; } Label;

Point flip(Point p) { return (Point){p.y, p.x}; }
Padded bump(Padded p) { return (Padded){p.tag + 1, p.weight * 2, p.code - 1}; }
Mixed rescale(Mixed m) { return (Mixed){m.count + 1, m.scale * m.count}; }
Box turn(Box b) { return (Box){{b.corners[1], b.corners[0]}, {b.colour[2], b.colour[1], b.colour[0]}, -b.id}; }
Label relabel(Label l) { return (Label){{l.name[3], l.name[2], l.name[1], l.name[0]}, ~l.bits}; }
double sum_slice(Slice s) { return sum_i32(s.items, s.count); }
double sum_slices(const Slice *s, int32_t count) { return count ? sum_slice(*s) + sum_slices(s + 1, count - 1) : 0; }
Slice rest(Slice s) { return (Slice){s.items + 1, s.count - 1}; }
void bump_all(Padded *p, int32_t count) { while (count--) p[count] = bump(p[count]); }

size_t total_length(const char **texts, int32_t count) {
  return count ? strlen(*texts) + total_length(texts + 1, count - 1) : 0;
}

static int32_t primes[] = {2, 3, 5, 7, 11};
int32_t *get_primes(void) { return primes; }
void find_primes(int32_t **place) { *place = primes; }
