// A class template for fixed point, with operators.
#pragma once
#include <stdint.h>

namespace fx {

template <int F> class Number {
  int16_t bits;

public:
  static constexpr int FRACTION = F;
  constexpr Number() : bits(0) {}
  constexpr explicit Number(int16_t raw) : bits(raw) {}
  constexpr int16_t raw() const { return bits; }
  Number operator+(const Number &other) const { return Number(bits + other.bits); }
  Number operator-() const { return Number(-bits); }
  Number operator-(Number other) const { return Number(bits - other.bits); }
  Number &operator+=(Number other) { bits += other.bits; return *this; }
  static int16_t twice(int16_t x) { return x + x; }
};

template <int F> constexpr Number<F> operator*(const Number<F> &a, const Number<F> &b) {
  return Number<F>(int32_t(a.raw()) * b.raw() >> F);
}

template <class T> T half(T x) { return x >> 1; }

typedef Number<8> Q88;

struct Counted {
  int16_t bits;
  Counted(int16_t raw) : bits(raw) {}
  Counted(const Counted &other) : bits(other.bits) {}
};

inline int16_t open(Counted x) { return x.bits; }

}  // namespace fx
