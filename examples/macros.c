// A display on the processor's bus, driven through macros. No compiler is needed to see it.
// Try taking out the LCD_WAIT_BUSY() in send_command.
// lcd: model PC2002LRU-LWA-B
#include <stdint.h>

#define LCD_CMD(byte) (*(volatile uint8_t *)0x8000 = (byte))
#define LCD_DATA(byte) (*(volatile uint8_t *)0x8001 = (byte))
#define LCD_WAIT_BUSY() while (*(volatile uint8_t *)0x8002 & 0x80)

enum {
  CLEAR_DISPLAY = 0x01,
  ENTRY_INCREMENT = 0x06,
  DISPLAY_ON = 0x0C,
  EIGHT_BITS_TWO_LINES = 0x38,
  SET_DDRAM_ADDRESS = 0x80,
};

static const uint8_t row_start[] = {0x00, 0x40};

void delay_ms(unsigned ms);

static void send_command(uint8_t byte) {
  LCD_WAIT_BUSY();
  LCD_CMD(byte);
}

static void show(int row, int column, const char *text) {
  send_command(SET_DDRAM_ADDRESS | (row_start[row] + column));
  while (*text) {
    LCD_WAIT_BUSY();
    LCD_DATA(*text++);
  }
}

int main(void) {
  delay_ms(50);
  for (int i = 0; i < 3; i++) {
    LCD_CMD(EIGHT_BITS_TWO_LINES);
    delay_ms(5);
  }
  send_command(EIGHT_BITS_TWO_LINES);
  send_command(DISPLAY_ON);
  send_command(CLEAR_DISPLAY);
  send_command(ENTRY_INCREMENT);

  show(0, 0, "Bench supply   CV ON");
  show(1, 0, "12.00 V      0.350 A");
  return 0;
}
