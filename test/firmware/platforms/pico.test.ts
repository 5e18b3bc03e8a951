import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { backpack, type Bus, driver, expectBackpack, expectHello, expectTimed, pinByPin, run, setAndClear } from './wide-driver';

const PICO: Bus = { head: '#include "pico/stdlib.h"', strobe: pinByPin('gpio_put(n, x)'), pause: 'sleep_us(us);' };

test.each([
  ['single pins', PICO.strobe],
  ['masks', setAndClear('gpio_set_mask(m)', 'gpio_clr_mask(m)')],
  ['masked values', setAndClear('gpio_put_masked(m, ~0u)', 'gpio_put_masked(m, 0)')],
  ['the SIO registers', setAndClear('sio_hw->gpio_set = m', 'sio_hw->gpio_clr = m')],
])('pins: %s', (_, strobe) => expectHello({ ...PICO, strobe }, 'GP5'));

test.each([
  'sleep_us(us);',
  'uint32_t from = time_us_32(); while (time_us_32() - from < us) tight_loop_contents();',
  'sleep_until(make_timeout_time_us(us));',
])('time: %s', (pause) => expectTimed({ ...PICO, pause }));

test('I2C', () => {
  expectBackpack({ ...PICO, setUp: 'i2c_init(i2c_default, 100000);', strobe: backpack('if (i2c_write_blocking(i2c_default, 0x27, b, 2, false) != 2) for (;;) {}') });
});

test('the second core runs', () => {
  const text = `${driver(PICO)}void second(void) { say("Core 1"); }\nint main(void) { start(); multicore_launch_core1(second); while (true) tight_loop_contents(); }`;
  expect(rowsOf(analyseFiles({ 'main.c': text }))).toEqual(['Core 1', '']);
});

test('PIO is said not to be followed', () => {
  expect(run(PICO, 2000, 'pio_sm_put_blocking(pio0, 0, 1);').run?.notes.map(({ message }) => message)).toEqual([expect.stringContaining('PIO')]);
});

test('std::string_view is text', () => {
  const source = '#include "pico/stdlib.h"\nvoid show(std::string_view text) { for (char c : text) lcd_data(c); }\nint main() { lcd_init(); show("seen"); }';
  expect(rowsOf(analyseFiles({ 'a.cpp': source }))?.[0]).toBe('seen');
});
