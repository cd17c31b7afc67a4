/* The macro of Cornell ECE 476's page on fixed-point maths, and the float that it competes with. */
#define multfixSlow(a, b) ((int)((((long)(a)) * ((long)(b))) >> 8))

int macro(int a, int b) { return multfixSlow(a, b); }

float floating(float a, float b) { return a * b; }
