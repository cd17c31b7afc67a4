#include <stdint.h>
void attach(int pin);
struct Motor { int pin; Motor(int p) : pin(p) { attach(p); } } motor(3);
int16_t negate(int16_t x) { return -x; }
int16_t pinned(int16_t x) { return x + motor.pin; }
