import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { backpack, type Bus, driver, expectBackpack, expectHello, expectTimed, faultsOf, pinByPin, setAndClear } from './wide-driver';

const ESP: Bus = { head: '#include "driver/gpio.h"', strobe: pinByPin('ESP_ERROR_CHECK(gpio_set_level(GPIO_NUM_28 + n, x))'), pause: 'esp_rom_delay_us(us);' };

test('pins on both sides of 32', () => expectHello(ESP, 'GPIO33'));
test('registers by address', () => expectHello({ ...ESP, strobe: setAndClear('REG_WRITE(GPIO_OUT_W1TS_REG, m)', 'REG_WRITE(GPIO_OUT_W1TC_REG, m)') }, 'GPIO5'));
test('registers by member', () => expectHello({ ...ESP, strobe: setAndClear('GPIO.out1_w1ts.val = m', 'GPIO.out1_w1tc.val = m') }, 'GPIO37'));

test.each(['ets_delay_us(us);', 'int64_t end = esp_timer_get_time() + us; while (esp_timer_get_time() < end);'])('time: %s', (pause) => expectTimed({ ...ESP, pause }));

test('a pin that is not connected is not valid', () => {
  const text = `#include "driver/gpio.h"
    void app_main(void) { lcd_init(); lcd_data('0' + GPIO_IS_VALID_GPIO(GPIO_NUM_NC)); lcd_data('0' + GPIO_IS_VALID_OUTPUT_GPIO(GPIO_NUM_4)); }`;
  expect(rowsOf(analyseFiles({ 'main.c': text }))?.[0]).toBe('01');
});

test('I2C by command link', () => {
  const send = `i2c_cmd_handle_t link = i2c_cmd_link_create(); i2c_master_start(link); i2c_master_write_byte(link, 0x27 << 1 | I2C_MASTER_WRITE, true);
    i2c_master_write(link, b, 2, true); i2c_master_stop(link);
    if (i2c_master_cmd_begin(I2C_NUM_0, link, 10) != ESP_OK) ESP_LOGE("panel", "failed"); i2c_cmd_link_delete(link);`;
  expectBackpack({ ...ESP, strobe: backpack(send) });
});

test('I2C by device handle', () => {
  expectBackpack({
    ...ESP,
    head: '#include "driver/i2c_master.h"\ni2c_master_dev_handle_t device;',
    setUp: `i2c_master_bus_handle_t bus; i2c_master_bus_config_t wires = {.i2c_port = I2C_NUM_0, .flags.enable_internal_pullup = true}; i2c_new_master_bus(&wires, &bus);
      i2c_device_config_t config = {.device_address = 0x27, .scl_speed_hz = 100000}; ESP_ERROR_CHECK(i2c_master_bus_add_device(bus, &config, &device));`,
    strobe: backpack('i2c_master_transmit(device, b, 2, -1);'),
  });
});

test('a delay of less than a tick is a fault only if sdkconfig states the tick', () => {
  const main = `${driver(ESP, 0)}void app_main(void) { start(); vTaskDelay(pdMS_TO_TICKS(5)); say("Hello"); }`;
  const faultsAt = (config: string): string[] => faultsOf(analyseFiles({ 'main/main.c': main, sdkconfig: config }));
  expect([faultsAt(''), faultsAt('CONFIG_FREERTOS_HZ=1000\n'), faultsAt('CONFIG_FREERTOS_HZ=100\r\n')]).toEqual([[], [], ['busy-wait']]);
});

test("sdkconfig's choices are macros", () => {
  const main = `${driver(ESP)}void app_main(void) { start();\n#if CONFIG_GREET\nsay(CONFIG_GREETING);\n#endif\n}`;
  expect(rowsOf(analyseFiles({ 'main/main.c': main, sdkconfig: '# Panel\nCONFIG_GREET=y\nCONFIG_GREETING="Hi"\n' }))).toEqual(['Hi', '']);
});
