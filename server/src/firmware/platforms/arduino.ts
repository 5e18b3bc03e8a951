import type { Machine } from '../interpret/machine';
import { delay, entryOf, named, type Native, type Natives, NOTHING } from '../interpret/native';
import { random } from '../runtime/stdlib';
import { AVR, PROGMEM } from './avr';
import { ARM, EIGHT_BIT, type Platform } from './platform';

const INPUT_PULLUP = 2;
const CONSTANTS: Readonly<Record<string, number>> = {
  LOW: 0, HIGH: 1, INPUT: 0, OUTPUT: 1, INPUT_PULLUP, LED_BUILTIN: 13, LSBFIRST: 0, MSBFIRST: 1, CHANGE: 1, FALLING: 2, RISING: 3,
  BYTE: 0, BIN: 2, OCT: 8, DEC: 10, HEX: 16, PI: Math.PI, HALF_PI: Math.PI / 2, TWO_PI: Math.PI * 2, DEG_TO_RAD: Math.PI / 180, RAD_TO_DEG: 180 / Math.PI,
};

const MACROS = `${PROGMEM.macros}
#define ARDUINO 10819
#define F(text) (text)
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define abs(x) ((x) > 0 ? (x) : -(x))
#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define round(x) ((x) >= 0 ? (long)((x) + 0.5) : (long)((x) - 0.5))
#define sq(x) ((x) * (x))
#define radians(degrees) ((degrees) * DEG_TO_RAD)
#define degrees(radians) ((radians) * RAD_TO_DEG)
#define bit(n) (1UL << (n))
#define bitRead(value, n) (((value) >> (n)) & 1)
#define bitSet(value, n) ((value) |= 1UL << (n))
#define bitClear(value, n) ((value) &= ~(1UL << (n)))
#define bitWrite(value, n, level) ((level) ? bitSet(value, n) : bitClear(value, n))
#define lowByte(word) ((uint8_t)(word))
#define highByte(word) ((uint8_t)((word) >> 8))`;

const createWire = (): { address: number; bytes: number[] } => ({ address: 0, bytes: [] });
const createPullUps = (): Set<number> => new Set();

const wireWrite: Native = {
  returns: 'size_t',
  steps: 15,
  run: ([value, count], machine, { types }) => {
    const bytes = types[0]?.kind === 'integer' ? [value] : machine.memory.read(value, count ?? machine.memory.readText(value).length);
    machine.board.state(createWire).bytes.push(...bytes.slice(0, 256));
    return bytes.length;
  },
};

const writePin = ({ board: { pins } }: Machine, pin: number, level: number): void => pins.set(pins.numbered('', pin), level);
/** Named by the pin's number, so that all reads of one pin are one input. */
const pinInput = (name: string, pin: number): string => `${name}(${pin >= 14 && pin < 22 ? `A${pin - 14}` : pin})`;

const FUNCTIONS: Natives = {
  pinMode: { steps: 40, run: ([pin, mode], { board }) => void board.state(createPullUps)[mode === INPUT_PULLUP ? 'add' : 'delete'](pin) },
  digitalWrite: { steps: 40, run: ([pin, level], machine) => writePin(machine, pin, level & 0xff) },
  digitalRead: {
    steps: 40,
    run: ([pin], { board }) => board.readPin(pinInput('digitalRead', pin), board.pins.numbered('', pin), board.state(createPullUps).has(pin) ? 1 : undefined),
  },
  analogRead: { run: ([pin], { board }) => (board.clock.wait(10, 120, 110), board.input(pinInput('analogRead', pin < 8 ? pin + 14 : pin), 512)) },
  ...named('analogWrite analogReference tone noTone attachInterrupt detachInterrupt randomSeed', { steps: 60, run: () => undefined }),
  ...named('interrupts noInterrupts yield', NOTHING),
  delay: delay(1000),
  delayMicroseconds: delay(1),
  millis: { returns: 'unsigned long', steps: 10, run: (_, { board }) => board.timeUs() / 1000 },
  micros: { returns: 'unsigned long', steps: 20, run: (_, { board }) => board.timeUs() },
  map: { returns: 'long', steps: 200, run: (values) => {
    const [x, fromLow, fromHigh, toLow, toHigh] = values.map(Math.trunc);
    return Math.trunc(((x - fromLow) * (toHigh - toLow)) / (fromHigh - fromLow)) + toLow;
  } },
  random: { returns: 'long', steps: 300, run: (values, machine) => {
    const [low, high] = values.length > 1 ? values : [0, values[0]];
    return high > low ? low + (random(machine) % (high - low)) : low;
  } },
  'TwoWire.begin': { run: (_, { board }) => ((board.i2c.hz ??= 100_000), 1) },
  'TwoWire.setClock': { run: ([hz], { board }) => void (board.i2c.hz = hz) },
  'TwoWire.beginTransmission': { steps: 15, run: ([address], { board }) => void Object.assign(board.state(createWire), { address: address & 0x7f, bytes: [] }) },
  ...named('TwoWire.write TwoWire.send', wireWrite),
  'TwoWire.endTransmission': { steps: 100, run: (_, { board }) => board.i2c.write(board.state(createWire).address, board.state(createWire).bytes.splice(0)) },
};

function constant(name: string): number | undefined {
  if (/^B[01]{1,8}$/.test(name)) return parseInt(name.slice(1), 2);
  return /^A\d\d?$/.test(name) ? 14 + Number(name.slice(1)) : entryOf(CONSTANTS, name);
}

/** The AVR boards, and any sketch that does not show its board. */
export const ARDUINO: Platform = {
  ...AVR,
  id: 'arduino',
  name: 'Arduino (AVR)',
  vendorFiles: /^(arduino|wprogram|wconstants|wire|spi|print|stream|wstring|eeprom|softwareserial|pgmspace)\.(h|cpp)$/,
  evidence: /^(digitalWrite|pinMode|delayMicroseconds|LiquidCrystal\w*)$/,
  tools: /arduino/,
  target: EIGHT_BIT,
  clock: { ...AVR.clock, slowestHz: 8e6, usualHz: 16e6 },
  printfLacksFloats: 'On AVR boards the printf family prints "?" for a float; on others it prints the number.',
  macros: `${AVR.macros}\n${MACROS}\n#define ARDUINO_ARCH_AVR 1`,
  types: { byte: 'uint8_t', boolean: '_Bool', word: 'unsigned int', __FlashStringHelper: 'char' },
  objects: { Wire: 'TwoWire', Wire1: 'TwoWire' },
  constant: (name) => constant(name) ?? AVR.constant?.(name),
  functions: { ...AVR.functions, ...FUNCTIONS },
};

/** ESP32, ESP8266, RP2040, SAMD and STM32 boards. */
export const ARDUINO_32: Platform = {
  ...ARDUINO,
  id: 'arduino-32',
  name: 'Arduino (32-bit)',
  vendorFiles: /^(wifi\w*|esp8266\w+|bluetoothserial|httpclient|webserver)\.h$/,
  evidence: /^(WiFi|ESP|IRAM_ATTR|ICACHE_RAM_ATTR|ledcWrite|xTaskCreatePinnedToCore|analogReadResolution)$/,
  tools: /(?=.*arduino)(?=.*(espressif|ststm32|raspberrypi|atmelsam|teensy|nordic))/s,
  target: { ...ARM, charIsSigned: true },
  clock: { ...AVR.clock, slowestHz: 48e6, usualHz: 160e6, fastestHz: 600e6 },
  printfLacksFloats: undefined,
  macros: MACROS,
};
