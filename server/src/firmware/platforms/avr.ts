import type { RegisterSpec } from '../board/registers';
import { delay, type Library, named, NOP, NOTHING } from '../interpret/native';
import { EIGHT_BIT, type Platform } from './platform';

/** PINx, DDRx and PORTx follow one another from these addresses, which drivers rely on: `*(&PORTB - 1)`. */
const PORT_BASES: Readonly<Record<string, number>> = { A: 0x20, B: 0x23, C: 0x26, D: 0x29, E: 0x2c, H: 0x100, J: 0x103, K: 0x106, L: 0x109, F: 0x10c, G: 0x10f };
const PORT_REGISTERS = ['PIN', 'DDR', 'PORT'];

function register(name: string): RegisterSpec | undefined {
  const [, kind, letter] = /^(PIN|DDR|PORT)([A-HJ-L])$/.exec(name) ?? [];
  if (!kind) return /^ADC[WLH]?$/.test(name) ? { kind: 'input', sample: name === 'ADCH' ? 2 : name === 'ADCL' ? 0 : 512 } : undefined;
  const address = PORT_BASES[letter] + PORT_REGISTERS.indexOf(kind);
  return kind === 'DDR' ? { kind: 'direction', port: `DD${letter}`, mask: 0xff, address } : { kind: kind === 'PIN' ? 'levels' : 'latch', port: `P${letter}`, mask: 0xff, address };
}

/** avr-libc's names for flash, which the Arduino cores keep on every processor. */
export const PROGMEM: Library = {
  macros: `#define PROGMEM
#define PSTR(text) (text)
#define PGM_P const char *
#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_byte_near(address) pgm_read_byte(address)
#define pgm_read_word(address) (*(const __typeof__(sizeof 0) *)(address))
#define pgm_read_word_near(address) pgm_read_word(address)
#define pgm_read_dword(address) (*(const uint32_t *)(address))
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))
#define _BV(bit) (1 << (bit))`,
};

export const AVR: Platform = {
  id: 'avr',
  name: 'AVR',
  vendorFiles: /^(avr|util|compat)\//,
  evidence: /^(DDR[A-L]|PIN[A-L]|_delay_[mu]s|_BV|__AVR\w*)$/,
  tools: /atmelavr|avr-g/,
  target: EIGHT_BIT,
  clock: { slowestHz: 1e6, usualHz: 8e6, fastestHz: 20e6, clocksPerInstruction: 1, macros: ['F_CPU'] },
  macros: `${PROGMEM.macros}
#define __AVR__ 1
#define __GNUC__ 7
#define __GNUC_MINOR__ 3
#define bit_is_set(sfr, bit) ((sfr) & _BV(bit))
#define bit_is_clear(sfr, bit) (!((sfr) & _BV(bit)))
#define loop_until_bit_is_set(sfr, bit) do {} while (bit_is_clear(sfr, bit))
#define loop_until_bit_is_clear(sfr, bit) do {} while (bit_is_set(sfr, bit))`,
  register,
  constant: (name) => (/^(P|PIN|PORT|DD)[A-L][0-7]$/.test(name) ? Number(name.at(-1)) : undefined),
  functions: {
    _delay_ms: delay(1000),
    _delay_us: delay(1),
    _NOP: NOP,
    ...named('sei cli wdt_reset wdt_enable wdt_disable', NOTHING),
  },
};
