/* A small 16:16 library. */
#ifndef Q16_H
#define Q16_H
#include <stdint.h>

typedef int32_t q16;

q16 q16_mul(q16 a, q16 b);
q16 q16_exp(q16 x);

#endif
