import type { Machine } from '../../interpret/machine';
import { delay, entryOf, input, named, type Natives, NOTHING } from '../../interpret/native';
import { random } from '../../runtime/stdlib';
import { AVR, avrTables, PROGMEM } from '../avr';
import { ARM, EIGHT_BIT, type Platform } from '../platform';
import type { Signs } from '../signs';
import { SENSORS } from './sensors';
import { WIRE } from './wire';

const INPUT_PULLUP = 2;
const MSBFIRST = 1;
/** The GPIO numbers behind a NodeMCU's D0 to D8. */
const ESP8266_PINS = [16, 5, 4, 0, 2, 14, 12, 13, 15];
/** An echo from about 20 cm. */
const PULSE_SAMPLE_US = 1166;
const CONSTANTS: Readonly<Record<string, number>> = {
  LOW: 0, HIGH: 1, INPUT: 0, OUTPUT: 1, INPUT_PULLUP, LED_BUILTIN: 13, LSBFIRST: 0, MSBFIRST, CHANGE: 1, FALLING: 2, RISING: 3,
  SDA: 18, SCL: 19, NO_KEY: 0,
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
#define bitToggle(value, n) ((value) ^= 1UL << (n))
#define bitWrite(value, n, level) ((level) ? bitSet(value, n) : bitClear(value, n))
#define FPSTR(text) (text)
#define digitalPinToInterrupt(pin) (pin)
#define lowByte(word) ((uint8_t)(word))
#define highByte(word) ((uint8_t)((word) >> 8))`;

const writePin = ({ board: { pins } }: Machine, pin: number, level: number): void => pins.set(pins.numbered('', pin), level);
/** Named by the pin's number, so that all reads of one pin are one input. */
const pinInput = (name: string, pin: number): string => `${name}(${pin >= 14 && pin < 22 ? `A${pin - 14}` : pin})`;

const CHARACTER_CLASSES: Readonly<Record<string, RegExp>> = {
  isAlpha: /[a-z]/i, isAlphaNumeric: /[a-z\d]/i, isAscii: /[^\x80-\xff]/, isControl: /[^ -~\x80-\xff]/, isDigit: /\d/, isGraph: /[!-~]/,
  isHexadecimalDigit: /[\da-f]/i, isLowerCase: /[a-z]/, isPrintable: /[ -~]/, isPunct: /[!-/:-@[-`{-~]/, isSpace: /[ \t-\r]/, isUpperCase: /[A-Z]/, isWhitespace: /[ \t]/,
};

const CHARACTERS: Natives = {
  ...Object.fromEntries(Object.entries(CHARACTER_CLASSES).map(([name, members]) => [name, { returns: '_Bool', run: ([code]) => Number(members.test(String.fromCharCode(code & 0xff))) }])),
  toUpperCase: { run: ([code]) => (CHARACTER_CLASSES.isLowerCase.test(String.fromCharCode(code)) ? code - 0x20 : code) },
  toLowerCase: { run: ([code]) => (CHARACTER_CLASSES.isUpperCase.test(String.fromCharCode(code)) ? code + 0x20 : code) },
};

function shiftOut(machine: Machine, [data, clock, order, value]: readonly number[]): void {
  for (let step = 0; step < 8; step++) {
    machine.board.clock.spend(120);
    writePin(machine, data, (value >> (order === MSBFIRST ? 7 - step : step)) & 1);
    writePin(machine, clock, 1);
    writePin(machine, clock, 0);
  }
}

const FUNCTIONS: Natives = {
  ...CHARACTERS,
  ...SENSORS,
  ...WIRE,
  shiftOut: { run: (values, machine) => shiftOut(machine, values) },
  shiftIn: input(0, 'uint8_t'),
  ...named('pulseIn pulseInLong', input(PULSE_SAMPLE_US, 'unsigned long')),
  makeWord: { returns: 'uint16_t', run: (values) => (values.length > 1 ? (values[0] << 8) | values[1] : values[0]) },
  pinMode: { steps: 40, run: ([pin, mode], { board: { pins } }) => pins.setPullUp(pins.numbered('', pin), mode === INPUT_PULLUP) },
  digitalWrite: { steps: 40, run: ([pin, level], machine) => writePin(machine, pin, level & 0xff) },
  digitalRead: {
    steps: 40,
    run: ([pin], { board }) => board.readPin(pinInput('digitalRead', pin), board.pins.numbered('', pin)),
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
};

function constant(name: string): number | undefined {
  if (/^B[01]{1,8}$/.test(name)) return parseInt(name.slice(1), 2);
  if (/^D[0-8]$/.test(name)) return ESP8266_PINS[Number(name[1])];
  return /^A\d\d?$/.test(name) ? 14 + Number(name.slice(1)) : entryOf(CONSTANTS, name);
}

/** The names that STM32 and ESP32 cores give their pins. Any numbers serve that tell them apart. */
function pinName(name: string): number | undefined {
  const [, letter, bit] = /^P([A-H])_?(1?\d)$/.exec(name) ?? [];
  if (letter) return 16 * (letter.charCodeAt(0) - 'A'.charCodeAt(0)) + Number(bit);
  const [, number] = /^(?:GPIO_NUM_|D)(\d\d?)$/.exec(name) ?? [];
  return number ? Number(number) : undefined;
}

const UNO = avrTables('modern', true);
const AVR_HZ = 16e6;
const TYPES = { byte: 'uint8_t', boolean: '_Bool', word: 'unsigned int', __FlashStringHelper: 'char' };

/** The AVR boards, and any sketch that does not show its board. */
export const ARDUINO: Platform = {
  ...AVR,
  ...UNO,
  id: 'arduino',
  name: 'Arduino (AVR)',
  // Not spi.h or eeprom.h, which on any other platform are the program's own.
  vendorFiles: /^(arduino|wprogram|wconstants|wire|print|stream|wstring|softwareserial|pgmspace)\.(h|cpp)$/,
  evidence: /^(digitalWrite|pinMode|delayMicroseconds|LiquidCrystal\w*)$/,
  tools: /arduino/,
  target: EIGHT_BIT,
  clock: { ...AVR.clock, slowestHz: 8e6, usualHz: AVR_HZ },
  printfLacksFloats: 'On AVR boards the printf family prints "?" for a float; on others it prints the number.',
  macros: `${AVR.macros}\n${MACROS}\n#define ARDUINO_ARCH_AVR 1`,
  types: { ...AVR.types, ...TYPES },
  objects: { Wire: 'TwoWire', Wire1: 'TwoWire' },
  constant: (name) => (name === 'F_CPU' ? AVR_HZ : (constant(name) ?? UNO.constant?.(name))),
  functions: { ...AVR.functions, ...FUNCTIONS },
  configure: undefined,
};

/** Libraries choose their code by these macros. */
function withCore(signs: Signs): Platform {
  const stated = [...signs.stated, signs.tools].join(' ');
  const isEsp8266 = /8266/.test(stated) || signs.includes(/^esp8266/) || signs.uses(/^ICACHE_RAM_ATTR$/);
  const showsEsp32 = signs.includes(/^(wifi|bluetoothserial|httpclient)\.h$/) || signs.uses(/^(ledcWrite|xTaskCreatePinnedToCore|IRAM_ATTR)$/);
  const core = isEsp8266 ? 'ESP8266' : /espressif32|esp32/i.test(stated) || (signs.tools === '' && showsEsp32) ? 'ESP32' : undefined;
  return core ? { ...ARDUINO_32, id: `arduino ${core}`, name: `Arduino (${core})`, macros: `${MACROS}\n#define ${core} 1\n#define ARDUINO_ARCH_${core} 1` } : ARDUINO_32;
}

/** ESP32, ESP8266, RP2040, SAMD and STM32 boards. */
export const ARDUINO_32: Platform = {
  id: 'arduino-32',
  name: 'Arduino (32-bit)',
  vendorFiles: /^(wifi(client\w*|udp|server|multi|manager|nina|101|s3)?|esp8266[a-z]+|bluetoothserial|httpclient|webserver)\.h$/,
  evidence: /^(WiFi|ESP|IRAM_ATTR|ICACHE_RAM_ATTR|ledcWrite|xTaskCreatePinnedToCore|analogReadResolution|GPIO_NUM_\d+|ets_delay_us|P[AB](1[0-5]|[89])|PC1[345])$/,
  tools: /(?=.*arduino)(?=.*(espressif|ststm32|raspberrypi|atmelsam|teensy|nordic))/s,
  target: { ...ARM, charIsSigned: true },
  clock: { ...AVR.clock, slowestHz: 48e6, usualHz: 160e6, fastestHz: 600e6 },
  macros: MACROS,
  types: TYPES,
  objects: ARDUINO.objects,
  constant: (name) => constant(name) ?? pinName(name),
  functions: { ...FUNCTIONS, ...named('ets_delay_us esp_rom_delay_us _delay_us', delay(1)), _delay_ms: delay(1000) },
  configure: withCore,
};
