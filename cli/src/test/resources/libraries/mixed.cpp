#include "mixed.h"
#include <fx/number.hpp>
uint8_t top(uint8_t a, uint8_t b) { return fx::half(flip(blend(a, b))); }
int main() { return top(1, 2); }
