// As much of Arduino's header as an export meets: what it calls, and names that it must keep clear of.
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define B1 1
#define min(a, b) ((a) < (b) ? (a) : (b))

typedef unsigned int word;
static const uint8_t A0 = 14;

void setup();
void loop();
void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void delay(unsigned long ms);
void delayMicroseconds(unsigned int us);
