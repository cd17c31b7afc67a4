#include <stdint.h>
uint16_t seed = 1337;
int main() { return 0; }
