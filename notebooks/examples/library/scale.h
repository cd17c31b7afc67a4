// Eight-bit helpers for LEDs, as a header-only C++ library has them.
#pragma once
#include <stdint.h>

namespace led {

typedef uint8_t fraction;  // in 256ths

inline uint8_t scale(uint8_t value, fraction by) {
  return uint16_t(value) * by >> 8;
}

inline uint8_t dim(uint8_t value) {
  return scale(value, value);
}

inline uint16_t dim(uint16_t value) {
  return uint32_t(value) * value >> 16;
}

}  // namespace led
