#include "q16.h"

/* The middle 32 bits of the product, from four of 16 by 16 bits. -DQ16_ROUND rounds to nearest. */
q16 q16_mul(q16 a, q16 b) {
  int16_t a_high = a >> 16, b_high = b >> 16;
  uint16_t a_low = a, b_low = b;
  uint32_t lowest = (uint32_t) a_low * b_low;
#ifdef Q16_ROUND
  lowest += 0x8000;
#endif
  return ((uint32_t) a_high * b_high << 16) + (uint32_t) a_high * b_low + (uint32_t) b_high * a_low
         + (lowest >> 16);
}
