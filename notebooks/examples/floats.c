/* The float operations that the lectures measure fixed point against. */
#include <math.h>

float quotient(float a, float b) { return a / b; }

float root(float x) { return sqrtf(x); }

float sine(float x) { return sinf(x); }
