// An ordinary sketch. LCD Lens knows the LiquidCrystal library, and takes the glass from begin().
#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);

const byte THERMOMETER = 1;
byte thermometer[8] = {0b00100, 0b01010, 0b01010, 0b01110, 0b01110, 0b11111, 0b11111, 0b01110};

void showTemperature(byte row, const char *place, float celsius) {
  lcd.setCursor(0, row);
  lcd.write(THERMOMETER);
  lcd.print(' ');
  lcd.print(place);
  lcd.setCursor(10, row);
  lcd.print(celsius, 1);
  lcd.write(0xDF);  // The ROM's degree sign.
  lcd.print('C');
}

void setup() {
  lcd.begin(16, 2);
  lcd.createChar(THERMOMETER, thermometer);
}

void loop() {
  showTemperature(0, "Inside", 21.5);
  showTemperature(1, "Outside", -3.2);
  delay(1000);
}
