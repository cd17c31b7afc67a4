#include <stdint.h>
#ifdef __cplusplus
extern "C" {
#endif
uint8_t high_product(uint8_t a, uint8_t b);
uint8_t flip(uint8_t a);
uint8_t blend(uint8_t a, uint8_t b);
inline uint8_t bump(uint8_t a) { return a + STEP; }
#ifdef __cplusplus
}
#endif
