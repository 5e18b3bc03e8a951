import type { Board } from '../board/board';
import type { Port } from '../board/pins';
import type { RegisterSpec } from '../board/registers';
import { delay, entryOf, input, named, type Native, type Natives, NOTHING, waitFor } from '../interpret/native';
import { startTask } from '../libraries/kernels/scheduler';
import { cortexM } from './parts/cortex-m';
import { ADC_SAMPLE_12_BIT, readI2c, readLevel, stateI2cSpeed, togglePins, writeI2c } from './parts/io';
import { combine, type Part, SET_UP } from './parts/part';
import { ARM, type Platform } from './platform';

const PINS = 'GP';
const DIRECTIONS = 'GP direction ';
const ALL_PINS = 0x3fff_ffff;
/** A sleep sets an alarm and ends on a whole microsecond, and its code may have to come from flash first. */
const SLEEP_SLACK_US = 2;
const I2C_STEPS = 100;

const CONSTANTS: Readonly<Record<string, number>> = {
  GPIO_IN: 0, GPIO_OUT: 1, GPIO_FUNC_I2C: 3, GPIO_FUNC_PWM: 4, GPIO_FUNC_SIO: 5, PICO_OK: 0, PICO_ERROR_TIMEOUT: -1, PICO_ERROR_GENERIC: -2,
  i2c0: 0x4004_4000, i2c1: 0x4004_8000, NUM_BANK0_GPIOS: 30, SIO_BASE: 0xd000_0000,
};

const SIO: Readonly<Record<string, { offset: number; kind: 'levels' | 'latch' | 'set' | 'clear' | 'toggle' }>> = {
  'sio_hw.gpio_in': { offset: 0x04, kind: 'levels' },
  'sio_hw.gpio_out': { offset: 0x10, kind: 'latch' },
  'sio_hw.gpio_set': { offset: 0x14, kind: 'set' },
  'sio_hw.gpio_clr': { offset: 0x18, kind: 'clear' },
  'sio_hw.gpio_togl': { offset: 0x1c, kind: 'toggle' },
};

function register(name: string): RegisterSpec | undefined {
  if (/^timer_hw\.(timerawl|timelr)$/.test(name)) return { kind: 'custom', read: (board) => Math.floor(board.timeUs()) };
  const kind = entryOf(SIO, name)?.kind;
  return kind && { kind, port: PINS, mask: ALL_PINS };
}

const onPins = (run: (board: Board, port: Port, values: readonly number[]) => number | void): Native => ({ run: (values, { board }) => run(board, board.pins.port(PINS), values) });
const reset = (board: Board, port: Port, mask: number): void => (board.clock.spend(40), board.pins.write(port, mask, 0));
const timeUs: Native = { returns: 'uint64_t', steps: 6, run: (_, { board }) => board.timeUs() };
const time = (run: (values: readonly number[], board: Board) => number): Native => ({ returns: 'int64_t', steps: 6, run: (values, { board }) => run(values, board) });

const FUNCTIONS: Natives = {
  gpio_put: { run: ([pin, level], { board: { pins } }) => pins.set(pins.numbered(PINS, pin), level) },
  gpio_put_masked: onPins(({ pins }, port, [mask, levels]) => pins.write(port, mask, levels)),
  gpio_put_all: onPins(({ pins }, port, [levels]) => pins.write(port, ALL_PINS, levels)),
  gpio_set_mask: onPins(({ pins }, port, [mask]) => pins.write(port, mask, -1)),
  gpio_clr_mask: onPins(({ pins }, port, [mask]) => pins.write(port, mask, 0)),
  gpio_xor_mask: onPins((board, port, [mask]) => togglePins(board, port, mask)),
  gpio_init: onPins((board, port, [pin]) => reset(board, port, 1 << pin)),
  gpio_init_mask: onPins((board, port, [mask]) => reset(board, port, mask)),
  gpio_get: { run: ([pin], { board }) => readLevel(board, 'gpio_get', board.pins.numbered(PINS, pin)) },
  gpio_get_all: onPins((board, port) => board.readPins('gpio_get_all()', port, ALL_PINS)),
  gpio_get_out_level: onPins(({ pins }, port, [pin]) => (pins.latch(port) >>> pin) & 1),
  gpio_pull_up: onPins((board, port, [pin]) => board.pins.setPullUp({ port, bit: pin }, true)),
  gpio_set_pulls: onPins((board, port, [pin, isUp]) => board.pins.setPullUp({ port, bit: pin }, isUp !== 0)),
  ...named('gpio_pull_down gpio_disable_pulls', onPins((board, port, [pin]) => board.pins.setPullUp({ port, bit: pin }, false))),
  gpio_set_dir: { run: ([pin, isOutput], { board: { pins } }) => pins.set(pins.numbered(DIRECTIONS, pin, 'direction'), isOutput) },
  ...named('gpio_set_dir_out_masked gpio_set_dir_in_masked gpio_set_dir_masked gpio_set_dir_all_bits gpio_set_function', { steps: 10, run: () => undefined }),

  ...named('sleep_ms busy_wait_ms', delay(1000, SLEEP_SLACK_US)),
  ...named('sleep_us busy_wait_us busy_wait_us_32', delay(1, SLEEP_SLACK_US)),
  ...named('sleep_until busy_wait_until', { run: ([us], { board }) => waitFor(board, 0, us - board.clock.now().likelyUs + SLEEP_SLACK_US) }),
  busy_wait_at_least_cycles: { isInert: true, run: ([clocks], { board }) => board.clock.waitClocks(clocks) },
  tight_loop_contents: NOTHING,
  ...named('time_us_64 get_absolute_time', timeUs),
  time_us_32: { ...timeUs, returns: 'uint32_t' },
  ...named('to_us_since_boot from_us_since_boot', time(([us]) => us)),
  ...named('to_ms_since_boot us_to_ms', { ...time(([us]) => us / 1000), returns: 'uint32_t' }),
  absolute_time_diff_us: time(([from, to]) => to - from),
  delayed_by_us: time(([from, us]) => from + us),
  delayed_by_ms: time(([from, ms]) => from + 1000 * ms),
  make_timeout_time_us: time(([us], board) => board.timeUs() + us),
  make_timeout_time_ms: time(([ms], board) => board.timeUs() + 1000 * ms),
  time_reached: time(([us], board) => Number(board.timeUs() >= us)),
  set_sys_clock_khz: { run: ([kilohertz], { board }) => (board.clock.select(1000 * kilohertz), 1) },
  set_sys_clock_48mhz: { run: (_, { board }) => board.clock.select(48e6) },
  clock_get_hz: { returns: 'uint32_t', run: (_, { board }) => ((board.processor.taint = 0), board.clock.hz) },

  ...named('i2c_init i2c_set_baudrate', { run: ([, hz], { board }) => (stateI2cSpeed(board, hz), hz) }),
  ...named('i2c_write_blocking i2c_write_blocking_until i2c_write_timeout_us i2c_write_timeout_per_char_us', {
    steps: I2C_STEPS,
    run: ([, address, buffer, count], machine) => (writeI2c(machine, address, buffer, count), count),
  }),
  ...named('i2c_read_blocking i2c_read_blocking_until i2c_read_timeout_us', {
    steps: I2C_STEPS,
    run: ([, address, buffer, count], machine) => (readI2c(machine, address, buffer, count), count),
  }),

  adc_read: input(ADC_SAMPLE_12_BIT, 'uint16_t'),
  ...named('stdio_init_all stdio_usb_init stdio_usb_connected', { run: (_, { board }) => (board.clock.waitOpen(), 1) }),
  ...named('adc_init adc_gpio_init adc_select_input adc_set_temp_sensor_enabled cyw43_arch_init cyw43_arch_gpio_put', SET_UP),
  ...named('pio_sm_put pio_sm_put_blocking', { run: (_, { board }) => (board.clock.waitOpen(), board.note('PIO programs are not run, so what they do to the pins is not seen.')) }),
  multicore_launch_core1: { run: ([entry], machine, site) => void startTask(machine, { entry, argument: 0, priority: 0, site }) },
};

const SDK: Part = {
  macros: `#define i2c_default i2c0
#define PICO_DEFAULT_I2C 0
#define PICO_DEFAULT_I2C_SDA_PIN 4
#define PICO_DEFAULT_I2C_SCL_PIN 5
#define PICO_DEFAULT_LED_PIN 25
#define PICO_ON_DEVICE 1
#define bi_decl(...)
#define bi_decl_if_func_used(...)
#define hard_assert(...) ((void)0)
#define __not_in_flash_func(name) name
#define __time_critical_func(name) name
#define __unused
#define count_of(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define _u(number) number##u`,
  types: { absolute_time_t: 'uint64_t' },
  constant: (name) => entryOf(CONSTANTS, name),
  register,
  registerAt: (address) => Object.keys(SIO).find((name) => CONSTANTS.SIO_BASE + SIO[name].offset === address),
  functions: FUNCTIONS,
};

export const PICO: Platform = {
  ...combine(SDK, cortexM()),
  id: 'pico',
  name: 'Raspberry Pi Pico',
  vendorFiles: /^pico(\.h$|\/)|^hardware\/((regs|structs)\/|(gpio|i2c|adc|pwm|pio|timer|clocks|irq|uart|spi|dma|sync|rtc|watchdog|flash)\.h$)/,
  evidence: /^(gpio_put\w*|gpio_set_dir|sleep_[mu]s|stdio_init_all|i2c_write_blocking|PICO_\w+)$/,
  tools: /raspberrypi|rp2040/,
  target: ARM,
  // Loads, stores and branches take two clocks on this core.
  clock: { slowestHz: 125e6, usualHz: 125e6, fastestHz: 200e6, clocksPerInstruction: 2, macros: [] },
};
