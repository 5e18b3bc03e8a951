import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';

test('a sketch may drive its pins through the SDK that its core is built on', () => {
  const analysis = analyseFiles({
    'lcd.ino': `#include "driver/gpio.h"
      void put(int rs, byte v) {
        gpio_set_level(GPIO_NUM_2, rs);
        for (int i = 0; i < 8; i++) gpio_set_level(12 + i, bitRead(v, i));
        gpio_set_level(GPIO_NUM_4, HIGH); delay(1); gpio_set_level(GPIO_NUM_4, LOW); delay(2);
      }
      void setup() { delay(50); put(0, 0x38); put(0, 0x0C); put(0, 1); put(0, 6); put(0, 0x80); for (char c : String("Both")) put(1, c); }
      void loop() {}`,
  });
  expect(rowsOf(analysis)?.[0]).toBe('Both');
});
