/* Functions of two 16-bit arguments that between them use most of what avr-gcc can emit. */
#include <avr/pgmspace.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TEST(name) __attribute__((noinline)) int16_t test_##name(int16_t a, int16_t b)
#define APART __attribute__((noinline, noclone)) static

TEST(multiply) { return (int32_t)a * b >> 8; }
TEST(divide) { return b ? ((int32_t)a << 8) / b : 0; }
TEST(remainder) { return b ? a % b + (uint8_t)a / (uint8_t)(b | 1) : 0; }
TEST(wide) { return ((int64_t)a * a * b * 12345 / ((int64_t)b * b + 1)) >> (b & 15); }

TEST(choose) {
  switch (a & 15) {
    case 0: return b + 1;
    case 1: return b * 3;
    case 2: return b >> 2;
    case 3: return -b;
    case 4: return b ^ a;
    case 5: return b / 7;
    case 6: return b & 0x55;
    case 7: return b | a;
    case 8: return b << 5;
    case 9: return b - a;
    default: return 0;
  }
}

APART int16_t fibonacci(uint8_t n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
TEST(recursion) { return fibonacci(a & 7) + b; }

static const int16_t in_flash[8] PROGMEM = {2, 3, 5, 7, 11, 13, 17, 19};
int16_t in_data[8] = {1, -1, 2, -3, 5, -8, 13, -21};
int16_t in_bss[8];
TEST(tables) {
  in_bss[a & 7] += pgm_read_word(in_flash + (b & 7));
  in_data[b & 7] += a;
  return in_data[a & 7] + in_bss[b & 7];
}

static int compare(const void *x, const void *y) { return *(const int8_t *)x - *(const int8_t *)y; }
TEST(sort) {
  int8_t items[12];
  for (uint8_t i = 0; i < sizeof items; i++) items[i] = a = a * 31 + b;
  qsort(items, sizeof items, 1, compare);
  return items[2] * items[9];
}

TEST(growing_frame) {
  volatile uint8_t items[(a & 7) + 1];
  for (uint8_t i = 0; i < sizeof items; i++) items[i] = b + i;
  return items[sizeof items - 1];
}

struct partly { uint8_t low : 3, middle : 2, high : 3; int16_t unused, used; };
APART int16_t use(struct partly *p) { struct partly copy = *p; return copy.middle + copy.used; }
TEST(partly_set_struct) {
  struct partly p;
  p.middle = a;
  p.used = b;
  return use(&p);
}

APART int16_t sum(int count, ...) {
  va_list rest;
  va_start(rest, count);
  int16_t total = 0;
  while (count--) total += va_arg(rest, int);
  va_end(rest);
  return total;
}
TEST(variadic) { return sum(a & 3, a, b, 7); }

TEST(text) {
  char text[20];
  snprintf(text, sizeof text, "%d%x", a, b & 0xff);
  return strtol(text, 0, 10) + strlen(itoa(b, text, 7));
}

static jmp_buf escape;
APART void leave(int16_t with) { if (with & 1) longjmp(escape, 1); }
TEST(long_jump) {
  if (setjmp(escape)) return 1;
  leave(a + b);
  return 0;
}

/* Floats from raw bits take in NaNs, infinities and subnormals; b chooses tame ones half the time. */
APART float real(int16_t a, int16_t b) {
  union { int16_t half[2]; float whole; } bits = {{b, a}};
  return b & 2 ? bits.whole : a / 4096.0f;
}
APART int16_t fold(float x) {
  union { float whole; int16_t half[2]; } bits = {x};
  return isnan(x) ? 0 : bits.half[0] ^ bits.half[1];
}
#define FLOAT(name, value) \
  int16_t float_##name(int16_t a, int16_t b) { float x = real(a, b), y = real(b, a); (void)y; return fold(value); }

FLOAT(arithmetic, x * y + x / y - x)
FLOAT(comparison, x < y ? fmin(x, 1) : fmax(x, y))
/* For a NaN or an infinity, avr-libc's sin, cos and tan do branch on whatever r30 holds. */
FLOAT(trigonometry, isfinite(x) ? sin(x) + cos(x) + tan(x) : 0)
FLOAT(sqrt, sqrt(x) + hypot(x, y) + cbrt(y))
FLOAT(exp_log, exp(x) + log(y) + pow(x, y) + tanh(y))
FLOAT(inverse, atan2(x, y) + asin(x) + acos(y))
FLOAT(rounding, floor(x) + ceil(y) + round(x) + fmod(x, y) + lrint(y) + (int32_t)x)

int main(void) { return 0; }
