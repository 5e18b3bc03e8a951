import { delay, entryOf, type Library, named, type Native, type Natives, NOP, NOTHING } from '../../interpret/native';
import { fixed } from '../../runtime/format';
import { cycles } from '../parts/delays';
import { I2C_READ, I2C_STOP, i2cStart, i2cWrite } from '../parts/i2c-calls';
import { PLAIN } from '../parts/registers';
import { AVR_BITS, type AvrLayout, avrRegisters, TWI_STATUS } from './registers';
import { AVR_STREAMS } from './streams';
import { EIGHT_BIT, type Platform } from '../platform';
import type { Signs } from '../signs';

/** avr-libc's names for flash, which the Arduino cores keep on every processor. */
export const PROGMEM: Library = {
  macros: `#define PROGMEM
#define PSTR(text) (text)
#define PGM_P const char *
#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_byte_near(address) pgm_read_byte(address)
#define pgm_read_byte_far(address) pgm_read_byte(address)
#define pgm_read_word(address) (*(const __typeof__(sizeof 0) *)(address))
#define pgm_read_word_near(address) pgm_read_word(address)
#define pgm_read_dword(address) (*(const uint32_t *)(address))
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))
#define _BV(bit) (1 << (bit))`,
};

const USUAL_HZ = 8e6;

/** Drivers ask whether a register exists with `#ifdef`. */
const TESTED_REGISTERS = ['PORTA', 'PORTB', 'PORTC', 'PORTD', 'TWCR'];

const MACROS = `${PROGMEM.macros}
${AVR_STREAMS.macros}
${TESTED_REGISTERS.map((name) => `#define ${name} ${name}`).join('\n')}
#define ISR(vector, ...) void vector##_isr(void)
#define __AVR__ 1
#define __AVR 1
#define __GNUC__ 7
#define __GNUC_MINOR__ 3
#define __AVR_LIBC_VERSION__ 20000UL
#define EEMEM
#define _MMIO_BYTE(address) (*(volatile uint8_t *)(address))
#define _SFR_MEM8(address) _MMIO_BYTE(address)
#define _SFR_IO8(address) _MMIO_BYTE((address) + 0x20)
#define _SFR_BYTE(sfr) (sfr)
#define _SFR_MEM_ADDR(sfr) ((uint16_t)&(sfr))
#define _SFR_IO_ADDR(sfr) (_SFR_MEM_ADDR(sfr) - 0x20)
#define TW_STATUS (TWSR & 0xF8)
#define bit_is_set(sfr, bit) ((sfr) & _BV(bit))
#define bit_is_clear(sfr, bit) (!((sfr) & _BV(bit)))
#define loop_until_bit_is_set(sfr, bit) do {} while (bit_is_clear(sfr, bit))
#define loop_until_bit_is_clear(sfr, bit) do {} while (bit_is_set(sfr, bit))`;

const FUNCTIONS: Natives = {
  ...AVR_STREAMS.functions,
  _delay_ms: delay(1000),
  _delay_us: delay(1),
  _delay_loop_1: cycles(3, 0x100),
  _delay_loop_2: cycles(4, 0x10000),
  __builtin_avr_delay_cycles: cycles(1),
  ...named('_NOP __builtin_avr_nop', NOP),
  ...named('sei cli wdt_reset wdt_enable wdt_disable', NOTHING),
};

function constant(layout: AvrLayout, name: string): number | undefined {
  if (/^(P|PIN|PORT|DD|DDR)[A-L][0-7]$/.test(name)) return Number(name.at(-1));
  const [, pin, form] = /^PIN([0-7])_b([mp])$/.exec(name) ?? [];
  if (pin) return form === 'm' ? 1 << Number(pin) : Number(pin);
  // A Makefile usually states it. The clock itself stays unknown, so what is worked out from this is priced generously.
  return name === 'F_CPU' ? USUAL_HZ : (entryOf(AVR_BITS[layout], name) ?? entryOf(TWI_STATUS, name));
}

/** The registers and their bits, for one layout. */
export function avrTables(layout: AvrLayout, isCertain: boolean): Pick<Platform, 'register' | 'registerAt' | 'constant'> {
  const { register, registerAt } = avrRegisters(layout, isCertain);
  return { register: (name) => (/^std(out|err)$/.test(name) ? PLAIN : register(name)), registerAt, constant: (name) => constant(layout, name) };
}

const PART_MACRO = /^__AVR_(AT\w+)__$/;
const CLASSIC_PART = /mega(8|16|32|64|128|162|8515|8535)a?(?![\da-z])/i;
const MODERN_PART = /mega(48|88|168|328|164|324|644|1284|640|1280|256[01]|\d+u\d)|tiny\d/i;
const CLASSIC_NAMES = /^(TCCR[02]|OCR[02]|UCSR[ABC]|UDR|GICR|MCUCSR|SFIOR)$/;
const MODERN_NAMES = /^(TCCR[02][AB]|TIFR[012]|TIMSK[012]|PCICR|PORT[HJKL])$/;
/** A pointer cast of an address among the classic parts' ports; the modern ones' lie lower. */
const CLASSIC_ADDRESS = /(\*\s*\)|BASE\w*|_ADDR\w*)[\s(]*0x0*3[0-9ab]u?\b|_SFR_IO8\s*\(\s*0x1[0-9ab]\b/i;
/** For a program that asks which part it is on, and is not told: the most common first. */
const USUAL_PARTS: Readonly<Record<AvrLayout, readonly string[]>> = {
  classic: ['ATmega32', 'ATmega16', 'ATmega32A', 'ATmega16A', 'ATmega8'],
  modern: ['ATmega328P', 'ATmega328', 'ATmega2560', 'ATmega168', 'ATmega32U4'],
};

function layoutOf(signs: Signs): AvrLayout | undefined {
  const stated = [...signs.stated, signs.tools].join(' ');
  if (MODERN_PART.test(stated) || /\b(uno|nano)/.test(stated) || signs.includes(MODERN_PART)) return 'modern';
  if (CLASSIC_PART.test(stated) || signs.includes(CLASSIC_PART)) return 'classic';
  const [classic, modern] = [signs.uses(CLASSIC_NAMES), signs.uses(MODERN_NAMES)];
  if (classic !== modern) return classic ? 'classic' : 'modern';
  return signs.contains(CLASSIC_ADDRESS) ? 'classic' : undefined;
}

function configure(signs: Signs): Platform {
  const known = layoutOf(signs);
  const asked = signs.stated.some((name) => PART_MACRO.test(name)) ? [] : signs.names(PART_MACRO);
  const candidates = known ? USUAL_PARTS[known] : [...USUAL_PARTS.modern, ...USUAL_PARTS.classic];
  const part = candidates.find((name) => asked.includes(`__AVR_${name}__`));
  const layout = known ?? (part && CLASSIC_PART.test(part) ? 'classic' : 'modern');
  const tables = avrTables(layout, known !== undefined);
  if (signs.includes(CODEVISION_HEADER) || signs.includes(/^alcd\.h$/)) return { ...CODEVISION, ...tables, id: `codevision ${layout}` };
  const charIsSigned = !signs.tools.includes('-funsigned-char') && (/atmel(mega)?avr/.test(signs.tools) || !signs.contains(IDE_STAMP));
  const id = ['avr', layout, part, charIsSigned && 'signed'].filter(Boolean).join(' ');
  return { ...AVR, ...tables, id, target: { ...AVR.target, charIsSigned }, macros: part ? `${MACROS}\n#define __AVR_${part}__ 1` : MACROS };
}

/** Atmel Studio, MPLAB X and Eclipse date each new file. Unlike avr-gcc alone, and PlatformIO, they make `char` unsigned. */
const IDE_STAMP = /^[ \t]*\*[ \t]+Created(:| on)/m;
const CODEVISION_HEADER = /^((mega|tiny|90s)\d+[a-z\d]*(_bits)?)\.h$/;

export const AVR: Platform = {
  id: 'avr',
  name: 'AVR',
  vendorFiles: new RegExp(`^(avr|compat)/|^util/(delay|delay_basic|twi|atomic|crc16|parity|setbaud)\\.h$|${CODEVISION_HEADER.source}`),
  evidence: /^(DDR[A-L]|PIN[A-L]|_delay_[mu]s|_BV|__AVR\w*|TWCR|ADMUX|TCCR\d\w?)$/,
  tools: /atmel(mega)?avr|avr-g/,
  target: { ...EIGHT_BIT, bitFieldsStraddle: true },
  clock: { slowestHz: 1e6, usualHz: USUAL_HZ, fastestHz: 20e6, clocksPerInstruction: 1, macros: ['F_CPU'] },
  printfLacksFloats: 'avr-libc prints "?" for a float unless the program is linked with its larger printf.',
  macros: MACROS,
  types: AVR_STREAMS.types,
  functions: FUNCTIONS,
  ...avrTables('modern', false),
  configure,
};

const ftoa: Native = { steps: 1500, run: ([value, decimals, buffer], { memory }) => memory.writeText(buffer, `${fixed(value, decimals)}\0`) };

const CODEVISION: Platform = {
  ...AVR,
  name: 'AVR (CodeVisionAVR)',
  target: { ...EIGHT_BIT, charIsSigned: false },
  clock: { ...AVR.clock, macros: ['_MCU_CLOCK_FREQUENCY_'] },
  printfLacksFloats: 'CodeVisionAVR prints floats only if the project is set up for it.',
  macros: '#define __CODEVISIONAVR__ 3120',
  types: { bit: '__flag' },
  functions: {
    delay_ms: delay(1000),
    delay_us: delay(1),
    ftoa,
    i2c_init: NOTHING,
    i2c_start: i2cStart(1),
    i2c_write: i2cWrite(1),
    i2c_read: I2C_READ,
    i2c_stop: I2C_STOP,
  },
};
