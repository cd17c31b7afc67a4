/* Embedded C's own fixed point. */
_Fract multiply(_Fract a, _Fract b) {
  return a * b;
}
