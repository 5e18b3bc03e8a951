import type { Board } from '../board/board';
import type { Port } from '../board/pins';
import type { RegisterSpec } from '../board/registers';
import type { Machine } from '../interpret/machine';
import { delay, entryOf, input, named, type Native, type Natives, NOP } from '../interpret/native';
import { ADC_SAMPLE_12_BIT, memberOf, readI2c, readLevel, sampleInto, stateI2cSpeed, storeWord, writeI2c } from './parts/io';
import { numberIn, SET_UP } from './parts/part';
import { ARM, type Platform } from './platform';

const PINS = 'GPIO';
const PULL_UP_ONLY = 0;
const GPIO_STEPS = 10;
/** The driver takes a lock, fills the FIFO and waits for an interrupt. */
const I2C_STEPS = 400;
const DEFAULT_TICK_US = 10_000;

const CONSTANTS: Readonly<Record<string, number>> = {
  ESP_OK: 0, ESP_FAIL: -1, ESP_ERR_NO_MEM: 0x101, ESP_ERR_INVALID_ARG: 0x102, ESP_ERR_INVALID_STATE: 0x103, ESP_ERR_INVALID_SIZE: 0x104, ESP_ERR_NOT_FOUND: 0x105,
  ESP_ERR_NOT_SUPPORTED: 0x106, ESP_ERR_TIMEOUT: 0x107, GPIO_NUM_NC: -1, GPIO_NUM_MAX: 49, GPIO_MODE_INPUT: 1, GPIO_MODE_OUTPUT: 2,
  GPIO_PULLUP_DISABLE: 0, GPIO_PULLUP_ENABLE: 1, GPIO_PULLDOWN_DISABLE: 0, GPIO_PULLDOWN_ENABLE: 1, GPIO_PULLUP_ONLY: PULL_UP_ONLY, GPIO_PULLDOWN_ONLY: 1, GPIO_FLOATING: 3,
  I2C_NUM_0: 0, I2C_NUM_1: 1, I2C_NUM_MAX: 2, I2C_MODE_MASTER: 1, I2C_MASTER_WRITE: 0, I2C_MASTER_READ: 1, I2C_MASTER_ACK: 0, I2C_MASTER_NACK: 1, I2C_MASTER_LAST_NACK: 2,
};

const GPIO_BASE = 0x3ff4_4000;
const OFFSETS: Readonly<Record<string, number>> = { out: 0x04, out_w1ts: 0x08, out_w1tc: 0x0c, out1: 0x10, out1_w1ts: 0x14, out1_w1tc: 0x18, in: 0x3c, in1: 0x40 };

function constant(name: string): number | undefined {
  const offset = entryOf(OFFSETS, /^GPIO_(\w+)_REG$/.exec(name)?.[1].toLowerCase() ?? '');
  if (offset !== undefined) return GPIO_BASE + offset;
  const bit = numberIn(name, /^(?:BIT|GPIO_SEL_)(\d\d?)$/);
  return bit === undefined ? (numberIn(name, /^GPIO_NUM_(\d+)$/) ?? entryOf(CONSTANTS, name)) : 2 ** bit;
}

/** Pins from 32 on have registers of their own, whose names end in 1. */
function register(name: string): RegisterSpec | undefined {
  const [, direction, bank, action] = /^GPIO\.(out|in)(1?)(?:_w1t([sc]))?(?:\.\w+)?$/.exec(name) ?? [];
  if (!direction) return undefined;
  const portOf = ({ pins }: Board): Port => pins.numbered(PINS, bank ? 32 : 0).port;
  if (direction === 'in') return { kind: 'custom', read: (board) => board.readPins(name, portOf(board), -1) };
  return {
    kind: 'custom',
    read: (board) => (action ? 0 : board.pins.latch(portOf(board))),
    write: (board, value) => board.pins.write(portOf(board), action ? value : -1, action === 'c' ? 0 : value),
  };
}

const pullUp = ({ pins }: Board, number: number, isOn: boolean): void => pins.setPullUp(pins.numbered(PINS, number), isOn);

function configurePins(board: Board, config: number): void {
  const mask = memberOf(board, config, 'pin_bit_mask');
  for (let pin = 0; pin < CONSTANTS.GPIO_NUM_MAX; pin++) if (Math.floor(mask / 2 ** pin) % 2 === 1) pullUp(board, pin, memberOf(board, config, 'pull_up_en') !== 0);
  // It logs a line for each pin.
  board.clock.waitOpen();
}

/** The older driver queues a transaction's steps on a link, and sends them later. */
type Step = (machine: Machine) => void;
const createLinks = (): Map<number, Step[]> => new Map();

function createLink({ board }: Machine): number {
  const links = board.state(createLinks);
  let handle = 1;
  while (links.has(handle)) handle++;
  links.set(handle, []);
  return handle;
}

function queued(step: (machine: Machine, values: readonly number[]) => void): Native {
  return {
    steps: 40,
    run: ([link, ...values], { board }): void => {
      board.state(createLinks).get(link)?.push((machine) => step(machine, values));
      board.processor.taint = 0;
    },
  };
}

function sendLink(machine: Machine, link: number): void {
  for (const step of machine.board.state(createLinks).get(link) ?? []) step(machine);
  machine.processor.taint = 0;
}

/** A device's handle is its address above this. */
const FIRST_DEVICE = 0x100;

function addDevice(machine: Machine, config: number, handle: number): void {
  const { board, processor } = machine;
  stateI2cSpeed(board, memberOf(board, config, 'scl_speed_hz'));
  processor.taint = 0;
  storeWord(machine, handle, FIRST_DEVICE + memberOf(board, config, 'device_address'));
}

const transfer = (run: (values: readonly number[], machine: Machine) => void): Native => ({ steps: I2C_STEPS, run });

function exchange([address, from, written, to, read]: readonly number[], machine: Machine): void {
  writeI2c(machine, address, from, written);
  readI2c(machine, address & 0x7f, to, read);
}

const I2C: Natives = {
  i2c_param_config: { run: ([, config], { board }) => (stateI2cSpeed(board, memberOf(board, config, 'master', 'clk_speed')), void (board.processor.taint = 0)) },
  ...named('i2c_cmd_link_create i2c_cmd_link_create_static', { steps: 100, run: (_, machine) => createLink(machine) }),
  ...named('i2c_cmd_link_delete i2c_cmd_link_delete_static', { steps: 100, run: ([link], { board }) => void board.state(createLinks).delete(link) }),
  i2c_master_start: queued(({ board }) => board.i2c.start()),
  i2c_master_stop: queued(({ board }) => board.i2c.stop()),
  i2c_master_write_byte: queued(({ board }, [value]) => board.i2c.send(value)),
  i2c_master_write: queued(({ board, memory }, [buffer, count]) => memory.read(buffer, count).forEach((value) => board.i2c.send(value))),
  i2c_master_read_byte: queued((machine, [buffer]) => readI2c(machine, 0, buffer, 1)),
  i2c_master_read: queued((machine, [buffer, count]) => readI2c(machine, 0, buffer, count)),
  i2c_master_cmd_begin: transfer(([, link], machine) => sendLink(machine, link)),
  i2c_master_write_to_device: transfer(([, address, buffer, count], machine) => writeI2c(machine, address, buffer, count)),
  i2c_master_read_from_device: transfer(([, address, buffer, count], machine) => readI2c(machine, address, buffer, count)),
  i2c_master_write_read_device: transfer((values, machine) => exchange(values.slice(1), machine)),

  ...named('i2c_new_master_bus i2c_master_get_bus_handle', { run: ([, handle], machine) => ((machine.processor.taint = 0), storeWord(machine, handle, 1)) }),
  i2c_master_bus_add_device: { run: ([, config, handle], machine) => addDevice(machine, config, handle) },
  i2c_master_probe: transfer(([, address], machine) => writeI2c(machine, address, 0, 0)),
  i2c_master_transmit: transfer(([device, buffer, count], machine) => writeI2c(machine, device, buffer, count)),
  i2c_master_receive: transfer(([device, buffer, count], machine) => readI2c(machine, device & 0x7f, buffer, count)),
  i2c_master_transmit_receive: transfer(exchange),
};

const FUNCTIONS: Natives = {
  ...I2C,
  gpio_set_level: {
    steps: GPIO_STEPS,
    run: ([pin, level], { board: { pins, processor } }): void => {
      if (pin >= 0) pins.set(pins.numbered(PINS, pin), level);
      processor.taint = 0;
    },
  },
  gpio_get_level: { steps: GPIO_STEPS, run: ([pin], { board }) => readLevel(board, 'gpio_get_level', board.pins.numbered(PINS, pin)) },
  gpio_config: { run: ([config], { board }) => configurePins(board, config) },
  gpio_set_pull_mode: { steps: 100, run: ([pin, mode], { board }) => pullUp(board, pin, mode === PULL_UP_ONLY) },
  gpio_pullup_en: { steps: 100, run: ([pin], { board }) => pullUp(board, pin, true) },
  ...named('gpio_set_direction gpio_pad_select_gpio esp_rom_gpio_pad_select_gpio gpio_pullup_dis gpio_pulldown_en gpio_pulldown_dis', { steps: 100, run: () => undefined }),
  ...named('ets_delay_us esp_rom_delay_us os_delay_us', delay(1, 1)),
  // From one tick up it sleeps, in whole ticks.
  usleep: { isInert: true, run: (values, machine, site, self) => delay(1, values[0] < 1000 ? 1 : DEFAULT_TICK_US).run(values, machine, site, self) },
  sleep: delay(1e6, DEFAULT_TICK_US),
  esp_timer_get_time: { returns: 'int64_t', steps: 15, run: (_, { board }) => board.timeUs() },
  esp_log_timestamp: { returns: 'uint32_t', steps: 15, run: (_, { board }) => board.timeUs() / 1000 },
  esp_err_to_name: { returns: 'char*', run: ([code], machine) => machine.literal(code === 0 ? 'ESP_OK' : 'ESP_FAIL') },
  adc1_get_raw: input(ADC_SAMPLE_12_BIT),
  ...named('adc_oneshot_read adc2_get_raw', sampleInto(2, 0)),
  ...named('NOP _NOP', NOP),
  ...named('GPIO_IS_VALID_GPIO GPIO_IS_VALID_OUTPUT_GPIO', { run: ([pin]) => Number(pin >= 0 && pin < CONSTANTS.GPIO_NUM_MAX) }),
  ...named('esp_log_write esp_log_level_set gpio_reset_pin i2c_driver_install i2c_driver_delete nvs_flash_init adc1_config_width adc1_config_channel_atten', SET_UP),
  ...named('adc_oneshot_new_unit adc_oneshot_config_channel gpio_install_isr_service gpio_isr_handler_add ledc_timer_config ledc_channel_config', SET_UP),
};

const MACROS = `#define ESP_PLATFORM 1
#define ESP_IDF_VERSION_MAJOR 5
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION ESP_IDF_VERSION_VAL(5, 3, 0)
#define IRAM_ATTR
#define DRAM_ATTR
#define RTC_DATA_ATTR
#define BIT(n) (1UL << (n))
#define BIT64(n) (1ULL << (n))
#define REG_READ(address) (*(volatile uint32_t *)(address))
#define REG_WRITE(address, value) (REG_READ(address) = (value))
#define REG_SET_BIT(address, bits) (REG_READ(address) |= (bits))
#define REG_CLR_BIT(address, bits) (REG_READ(address) &= ~(bits))
#define READ_PERI_REG(address) REG_READ(address)
#define WRITE_PERI_REG(address, value) REG_WRITE(address, value)
${[...'EWI'].map((level) => `#define ESP_LOG${level}(...) esp_log_write()`).join('\n')}
#define ESP_LOGD(...) ((void)0)
#define ESP_LOGV(...) ((void)0)
#define ESP_ERROR_CHECK(result) ((void)(result))
#define ESP_ERROR_CHECK_WITHOUT_ABORT(result) (result)
#define ESP_RETURN_ON_ERROR(result, ...) do { int error_ = (result); if (error_) return error_; } while (0)
#define ESP_RETURN_ON_FALSE(test, error, ...) do { if (!(test)) return error; } while (0)
#define ESP_GOTO_ON_ERROR(result, label, ...) do { int error_ = (result); if (error_) { ret = error_; goto label; } } while (0)
#define ESP_GOTO_ON_FALSE(test, error, label, ...) do { if (!(test)) { ret = error; goto label; } } while (0)`;

export const ESP_IDF: Platform = {
  id: 'esp-idf',
  name: 'ESP-IDF',
  vendorFiles: /^(freertos|soc|esp32\w*|esp_adc)\/|^rom\/(ets_sys|gpio)\.h$|^driver\/(gpio|i2c|i2c_master|adc|ledc|timer|gptimer|uart)\.h$|^esp_(log|err|check|system|timer|rom_\w+|wifi|event|attr)\.h$/,
  evidence: /^(app_main|gpio_set_(level|direction)|GPIO_NUM_\d+|ESP_(LOG[EWI]|OK|ERROR_CHECK)|esp_err_t|ets_delay_us|esp_rom_delay_us|i2c_master_cmd_begin)$/,
  tools: /espidf|xtensa-esp|riscv32-esp/,
  target: ARM,
  clock: { slowestHz: 80e6, usualHz: 160e6, fastestHz: 240e6, clocksPerInstruction: 1, macros: [] },
  macros: MACROS,
  types: { esp_err_t: 'int', gpio_num_t: 'int', i2c_port_t: 'int' },
  constant,
  register,
  registerAt: (address) => Object.keys(OFFSETS).filter((name) => GPIO_BASE + OFFSETS[name] === address).map((name) => `GPIO.${name}`).at(0),
  functions: FUNCTIONS,
};
