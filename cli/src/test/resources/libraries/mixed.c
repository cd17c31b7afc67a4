#include "mixed.h"
extern inline uint8_t bump(uint8_t a);
void report(int);
uint8_t blend(uint8_t a, uint8_t b) { return bump(high_product(a, b)); }
int main(void) { report(blend(1, 2)); }
