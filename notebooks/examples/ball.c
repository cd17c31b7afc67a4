/* One frame of lecture 7's ball, in float, for comparison. */
#include <math.h>

volatile float next[4];

float ball(float vx, float vy, float x, float y) {
  vx -= 0.008f * vx;
  vy -= 0.008f * vy + 0.03125f;
  x += vx;
  y += vy;
  next[0] = x > 100 ? -fabsf(vx) : vx;
  next[1] = y < 0 ? fabsf(vy) : vy;
  next[2] = x;
  return next[3] = fabsf(y);
}
