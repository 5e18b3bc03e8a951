import { delay, input, named, type Native, type Natives, NOTHING } from '../../interpret/native';
import { STDIO } from '../../runtime/stdio';
import { cycles, fixedDelay } from '../parts/delays';
import { I2C_READ, I2C_STOP, i2cStart, i2cWrite } from '../parts/i2c-calls';
import { ADC_SAMPLE_10_BIT } from '../parts/registers';
import { type PicFamily, picRegisters } from './registers';
import type { Platform } from '../platform';
import type { Signs } from '../signs';

const CONVERSION_STEPS = 400;
const FLOAT_DIGITS = 7;

export const isMikroC = (signs: Signs): boolean => signs.uses(/^(sbit|\w+\d_bit|_?Lcd_(Out|Chr)(_Cp)?|_LCD_CLEAR|Delay_[mu]s)$/i);

const conversion = (spell: (value: number) => string): Native => ({
  steps: CONVERSION_STEPS,
  run: ([value, buffer], { memory }) => memory.writeText(buffer, `${spell(value)}\0`),
});

/** `IntToStr` and its kin fill a fixed width from the right. */
function integerConversions(name: string, bits: number, isSigned: boolean, width: number): Natives {
  const narrowed = (value: number, signed = isSigned): number => (signed ? (value << (32 - bits)) >> (32 - bits) : (value << (32 - bits)) >>> (32 - bits));
  const withZeros = (value: number): string => (value < 0 ? `-${String(-value).padStart(width - 1, '0')}` : String(value).padStart(width, '0'));
  return {
    [`${name}tostr`]: conversion((value) => String(narrowed(value)).padStart(width)),
    [`${name}tostrwithzeros`]: conversion((value) => withZeros(narrowed(value))),
    [`${name}tohex`]: conversion((value) => narrowed(value, false).toString(16).toUpperCase().padStart(bits / 4, '0')),
  };
}

/** Seven digits, cut off and not rounded, with an exponent for anything below 1. */
function spellFloat(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return value === 0 ? '0' : Number.isNaN(value) ? 'NaN' : `${value < 0 ? '-' : ''}INF`;
  const [mantissa, exponent] = Number(value.toPrecision(FLOAT_DIGITS + 1)).toExponential(FLOAT_DIGITS).split('e');
  const [cut, power] = [Number(mantissa.slice(0, -1)), Number(exponent)];
  return power >= 0 && power < FLOAT_DIGITS ? String(Number(`${cut}e${power}`)) : `${cut}e${power}`;
}

const trimmer = (trim: (text: string) => string): Native => ({
  returns: 'char*',
  steps: 60,
  run: ([text], { memory }) => (memory.writeText(text, `${trim(memory.readText(text))}\0`), text),
});

/** What mikroC has built in on every processor, in lower case. */
export const MIKROC_FUNCTIONS: Natives = {
  ...named('delay_ms vdelay_ms', delay(1000)),
  delay_us: delay(1),
  delay_cyc: cycles(10),
  ...Object.fromEntries([1, 10, 22, 50, 80, 500, 5500].map((us) => [`delay_${us}us`, fixedDelay(us)])),
  ...Object.fromEntries([1, 5, 8, 10, 100].map((ms) => [`delay_${ms}ms`, fixedDelay(ms * 1000)])),
  delay_1sec: fixedDelay(1e6),
  ...integerConversions('byte', 8, false, 3),
  ...integerConversions('short', 8, true, 4),
  ...integerConversions('word', 16, false, 5),
  ...integerConversions('int', 16, true, 6),
  ...integerConversions('longword', 32, false, 10),
  ...integerConversions('long', 32, true, 11),
  ...integerConversions('longint', 32, true, 11),
  floattostr: conversion(spellFloat),
  ltrim: trimmer((text) => text.trimStart()),
  rtrim: trimmer((text) => text.trimEnd()),
  dec2bcd: { run: ([value]) => (Math.trunc(value / 10) << 4) | value % 10 },
  bcd2dec: { run: ([value]) => (value >> 4) * 10 + (value & 15) },
  ...(STDIO.functions && named('sprinti sprintl', STDIO.functions.sprintf)),
  ...named('adc_read adc_get_sample adc1_read adc1_get_sample', input(ADC_SAMPLE_10_BIT, 'unsigned int')),
  ...named('adc_init soft_i2c_init', NOTHING),
  i2c1_init: { run: ([hz], { board }) => void (board.i2c.hz = hz) },
  i2c1_is_idle: { run: () => 1 },
  ...named('i2c1_start i2c1_repeated_start', i2cStart()),
  i2c1_wr: i2cWrite(),
  ...named('i2c1_rd soft_i2c_read', I2C_READ),
  ...named('i2c1_stop soft_i2c_stop', I2C_STOP),
  // The software bus runs at a pace of its own.
  soft_i2c_start: { run: (_, { board }) => (board.clock.waitOpen(), board.i2c.start()) },
  soft_i2c_write: { run: ([value], { board }) => (board.clock.waitOpen(), board.i2c.send(value)) },
};

const BYTES_OF = `#define Lo(value) (((char *)&(value))[0])
#define Hi(value) (((char *)&(value))[1])`;

/** mikroC PRO for PIC. It ignores letter case by default; here the built-in names do, and the program's own do not. */
export function mikroC(pic: Platform, family: PicFamily): Platform {
  return {
    ...pic,
    ...picRegisters(family, true),
    id: `mikroc ${family}`,
    name: 'PIC (mikroC)',
    macros: `#define __MIKROC_PRO_FOR_PIC__ 1\n${BYTES_OF}`,
    types: { bit: '__bit', short: 'int8_t', 'signed short': 'int8_t', 'unsigned short': 'uint8_t' },
    ignoresCase: true,
    functions: MIKROC_FUNCTIONS,
  };
}
