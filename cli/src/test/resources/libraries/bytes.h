// Byte arithmetic with inline assembly, forced inline. It counts on its includer for stdint.h.
#ifndef BYTES_H
#define BYTES_H
#define ALWAYS __attribute__((always_inline)) static inline

ALWAYS uint8_t add_sat(uint8_t i, uint8_t j) {
  asm volatile("add %0, %1 \n brcc L_%= \n ldi %0, 0xFF \n L_%=:" : "+a"(i) : "a"(j));
  return i;
}

ALWAYS uint8_t mean(uint8_t i, uint8_t j) {
  auto sum = (uint32_t) i * 1000 + (uint32_t) j * 1000;
  return sum / 2000;
}

ALWAYS int8_t mean(int8_t i, int8_t j) { return (i + j) >> 1; }

extern uint16_t seed;

ALWAYS uint16_t next() { return seed = seed * 2053 + 13849; }
#endif
