// Sends the analog pins to Timbrel as OSC over SLIP: "/sensor", the channel, and a value from 0 to 1.
// In Timbrel, pick the port under Settings > OSC and set the same baud rate. It needs no library.
#include <Arduino.h>

// A message takes 22 bytes or a few more, so 1,300 a second need 290,000 baud. A 16 MHz board makes 500,000 exactly.
const unsigned long BAUD_RATE = 500000;
// A0 and the pins after it. One with nothing on it picks up noise, so count only those in use.
const uint8_t CHANNELS = 6;
const float FULL_SCALE = 1023;

const uint8_t SLIP_END = 0xC0;
const uint8_t SLIP_ESCAPE = 0xDB;
const uint8_t SLIP_ESCAPED_END = 0xDC;
const uint8_t SLIP_ESCAPED_ESCAPE = 0xDD;

// The address and the types, each padded to four bytes.
const char HEADER[] = "/sensor\0,if";

void sendByte(uint8_t value) {
  if (value == SLIP_END || value == SLIP_ESCAPE) {
    Serial.write(SLIP_ESCAPE);
    value = value == SLIP_END ? SLIP_ESCAPED_END : SLIP_ESCAPED_ESCAPE;
  }
  Serial.write(value);
}

void sendWord(uint32_t bits) {
  for (int8_t shift = 24; shift >= 0; shift -= 8) sendByte(bits >> shift);
}

void sendSensor(uint8_t channel, float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  Serial.write(SLIP_END);
  Serial.write(HEADER, sizeof HEADER);
  sendWord(channel);
  sendWord(bits);
  Serial.write(SLIP_END);
}

void setup() {
  Serial.begin(BAUD_RATE);
}

void loop() {
  for (uint8_t channel = 0; channel < CHANNELS; channel++) sendSensor(channel, analogRead(A0 + channel) / FULL_SCALE);
}
