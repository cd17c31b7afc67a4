#include "q16.h"

#define ONE 65536L

/* Taylor's series, until its terms vanish. */
q16 q16_exp(q16 x) {
  q16 sum = ONE, term = ONE;
  for (uint8_t n = 1; term != 0 && n < 30; n++) {
    term = q16_mul(term, x) / n;
    sum += term;
  }
  return sum;
}
