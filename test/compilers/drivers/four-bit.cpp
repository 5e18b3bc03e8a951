// Four wires, behind a class with a virtual method.
#define F_CPU 16000000UL
#include <avr/io.h>
#include <util/delay.h>

template <uint8_t Bit>
struct Pin {
  void set(bool level) { if (level) PORTB |= 1 << Bit; else PORTB &= ~(1 << Bit); }
};

class Writer {
 public:
  virtual void write(char) {}
  void print(const char *text) { while (*text) write(*text++); }
  void print(unsigned value) {
    if (value >= 10) print(value / 10);
    write('0' + value % 10);
  }
};

class Display : public Writer {
 public:
  explicit Display(volatile uint8_t &port) : port(port) {}
  void begin() {
    _delay_ms(50);
    for (uint8_t count = 0; count < 3; count++) { nibble(3); _delay_ms(5); }
    nibble(2);
    _delay_us(100);
    const uint8_t start[] = { 0x28, 0x0C, 0x06, 0x01 };
    for (uint8_t command : start) send(command);
    _delay_ms(2);
  }
  void write(char value) override { send(value, true); }
  void send(uint8_t value, bool isData = false) {
    rs.set(isData);
    nibble(value >> 4);
    nibble(value);
    _delay_us(50);
  }

 private:
  void nibble(uint8_t value) {
    port = (port & 0x0F) | (value << 4);
    e.set(true);
    _delay_us(1);
    e.set(false);
  }
  volatile uint8_t &port;
  Pin<0> rs;
  Pin<2> e;
};

Display display(PORTD);

int main() {
  DDRB = DDRD = 0xFF;
  display.begin();
  display.print("Four wires");
  display.send(0xC0);
  // 16 bits are too few for this product, as they often are in sketches.
  volatile unsigned reading = 700;
  display.print(reading * 500 / 1023);
  display.print(54321u);
}
