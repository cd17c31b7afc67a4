/* A 16:16 multiply on magnitudes, which rounds to nearest and saturates. Each macro plants a bug. */
#include <stdint.h>

int32_t multiply(int32_t a, int32_t b) {
  uint8_t negative = (a < 0) != (b < 0);
  uint32_t x = a < 0 ? -(uint32_t) a : a, y = b < 0 ? -(uint32_t) b : b;
#ifdef MOST_NEGATIVE
  x &= INT32_MAX;
#endif
#ifdef WRONG_SIGN
  /* Negates the halves apart, and forgets the borrow when the low half is zero. */
  if (b < 0) y = (uint32_t) (uint16_t) ~(b >> 16) << 16 | (uint16_t) -(uint16_t) b;
#endif
  uint32_t high = (x >> 16) * (y >> 16), low = (x & 0xffff) * (y & 0xffff);
  uint32_t middle = (x >> 16) * (y & 0xffff) + (x & 0xffff) * (y >> 16);
#ifdef DROPPED_LOW_PRODUCT
  low -= (x & 0xff) * (y & 0xff);
#endif
  uint32_t sum = low + (middle << 16);
  high += middle >> 16;
#ifdef LOST_CARRY
  high += sum < low && (uint16_t) (sum >> 16) != 0;
#else
  high += sum < low;
#endif
  uint32_t rounded = sum + (negative ? 0x7fff : 0x8000);
#ifndef LOST_ROUNDING_CARRY
  high += rounded < sum;
#endif
  if (high > INT16_MAX) return negative ? INT32_MIN : INT32_MAX;
  uint32_t magnitude = high << 16 | rounded >> 16;
  return negative ? -magnitude : magnitude;
}
