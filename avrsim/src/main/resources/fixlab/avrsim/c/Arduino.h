/* Stands in for Arduino's header, so that a sketch compiles. Its arithmetic works; what needs the
   board is only declared, and links nowhere. The names are those of Arduino's language reference. */
#ifndef Arduino_h
#define Arduino_h

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint8_t byte;
typedef unsigned int word;
typedef bool boolean;

#define PI M_PI
#define HALF_PI M_PI_2
#define TWO_PI 6.283185307179586
#define DEG_TO_RAD 0.017453292519943295
#define RAD_TO_DEG 57.29577951308232
#define EULER M_E

/* Macros, as on the board: an argument may be evaluated twice, and keeps its type. */
#undef abs
#define abs(x) ((x) > 0 ? (x) : -(x))
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define constrain(x, least, most) ((x) < (least) ? (least) : (x) > (most) ? (most) : (x))
#define round(x) ((x) >= 0 ? (long) ((x) + 0.5) : (long) ((x) - 0.5))
#define sq(x) ((x) * (x))
#define radians(x) ((x) * DEG_TO_RAD)
#define degrees(x) ((x) * RAD_TO_DEG)
#define lowByte(x) ((uint8_t) (x))
#define highByte(x) ((uint8_t) ((x) >> 8))
#define bit(n) (1UL << (n))
#define bitRead(x, n) ((x) >> (n) & 1)
#define bitSet(x, n) ((x) |= 1UL << (n))
#define bitClear(x, n) ((x) &= ~(1UL << (n)))
#define bitWrite(x, n, on) ((on) ? bitSet(x, n) : bitClear(x, n))
#define interrupts() sei()
#define noInterrupts() cli()
#define F(text) (text)
#define digitalPinToInterrupt(pin) ((pin) - 2)

enum { LOW, HIGH };
enum { INPUT, OUTPUT, INPUT_PULLUP };
enum { CHANGE = 1, FALLING, RISING };
enum { EXTERNAL, DEFAULT, INTERNAL = 3 };
enum { LSBFIRST, MSBFIRST };
enum { BIN = 2, OCT = 8, DEC = 10, HEX = 16 };
enum { LED_BUILTIN = 13, A0, A1, A2, A3, A4, A5, A6, A7 };

void pinMode(uint8_t, uint8_t);
void digitalWrite(uint8_t, uint8_t);
int digitalRead(uint8_t);
int analogRead(uint8_t);
void analogReference(uint8_t);
void analogWrite(uint8_t, int);
unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long);
void delayMicroseconds(unsigned int);
void attachInterrupt(uint8_t, void (*)(void), int);
void detachInterrupt(uint8_t);
void shiftOut(uint8_t, uint8_t, uint8_t, uint8_t);
uint8_t shiftIn(uint8_t, uint8_t, uint8_t);

#ifdef __cplusplus
inline long map(long x, long fromLow, long fromHigh, long toLow, long toHigh) {
  return toLow + (toHigh - toLow) * (x - fromLow) / (fromHigh - fromLow);
}

long random(long);
long random(long, long);
void randomSeed(unsigned long);
void tone(uint8_t, unsigned int, unsigned long = 0);
void noTone(uint8_t);
unsigned long pulseIn(uint8_t, uint8_t, unsigned long = 0);

struct String {
  template <class... T> String(const T &...);
  template <class T> String &operator+=(const T &);
  bool operator==(const String &) const;
  unsigned int length() const;
  long toInt() const;
  float toFloat() const;
};

String operator+(const String &, const String &);

struct Print {
  template <class... T> size_t print(const T &...);
  template <class... T> size_t println(const T &...);
  template <class... T> size_t write(const T &...);
  void flush();
};

struct Stream : Print {
  int available();
  int read();
  int peek();
  long parseInt();
  float parseFloat();
};

extern struct HardwareSerial : Stream {
  void begin(unsigned long);
  void end();
  operator bool();
} Serial;
#endif

#endif
