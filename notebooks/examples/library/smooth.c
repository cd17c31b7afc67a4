#include <stdint.h>

/* A low-pass filter that keeps its state between calls. */
int16_t smooth(int16_t x) {
  static int16_t y;
  y += (x - y) >> 3;
  return y;
}
