/* Reads a knob { and prints it. */
const int KNOB = A0;
struct Gain { int k; };

void setup() {
  Serial.begin(9600);
  pinMode(LED_BUILTIN, OUTPUT);
}

void loop() {
  Serial.print(F("level }"));
  Serial.println(level(analogRead(KNOB)), DEC);
  delay(10);
}

byte level(int reading)
{
  return limited(reading) >> 2;
}

static int limited(int x) { return constrain(x, 0, 1023); }
