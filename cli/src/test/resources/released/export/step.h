/* Written by fixlab export; checksum 86fe7ca8. */
#ifndef FIXLAB_step_H
#define FIXLAB_step_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * step(k, x, y) = k*x + y
 *
 * Arguments are 8:8 fixed point: the value times 256.
 * The result is 8:8 fixed point: the value times 256.
 * Rounding: truncate. Overflow: wrap.
 *
 * Measured on an emulated atmega32 for k=0..1:0.125 x=-8..8 y=-1,1:
 *   rows         73,746
 *   worst error  0.003418 (0.875 LSB) at k=0.125 x=-7.97265625 y=-1
 *   RMS error    0.001676 (0.4289 LSB)
 *   cycles       least 22, mean 22, most 22
 *   flash        30 bytes
 * Cycles count from the first instruction through ret, without the call.
 */
int16_t step(int16_t /* k */, int16_t /* x */, int16_t /* y */);

#ifdef __cplusplus
}
#endif

#endif
