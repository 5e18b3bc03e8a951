// Runs a sketch's setup(), and reports RS and DB7..DB0 to GPIOR0 at each falling edge of E that writes.
#include <Arduino.h>

enum { RW = 10, E = 11, RS = 12 };
static uint8_t levels[20];

void pinMode(uint8_t, uint8_t) {}
int digitalRead(uint8_t) { return LOW; }
void delay(unsigned long) {}
void delayMicroseconds(unsigned int) {}

void digitalWrite(uint8_t pin, uint8_t level)
{
    if (pin == E && levels[E] && !level && !levels[RW]) {
        uint8_t value = 0;
        for (uint8_t data_pin = 2; data_pin <= 9; data_pin++) value = value << 1 | levels[data_pin];
        GPIOR0 = levels[RS];
        GPIOR0 = value;
    }
    levels[pin] = level;
}

int main() { setup(); }
