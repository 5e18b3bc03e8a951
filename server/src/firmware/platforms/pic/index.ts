import { delay, named, type Native, type Natives, NOP, NOTHING } from '../../interpret/native';
import { fixed } from '../../runtime/format';
import { AVR } from '../avr';
import { cycles } from '../parts/delays';
import { I2C_READ, I2C_STOP, i2cStart, i2cWrite } from '../parts/i2c-calls';
import { ccs, CCS_HEADER, isCcs } from './ccs';
import { isMikroC, mikroC } from './mikroc';
import { type PicFamily, picRegisters, resetPic } from './registers';
import { ARM, EIGHT_BIT, type Platform } from '../platform';
import type { Signs } from '../signs';

const USUAL_HZ = 4e6;
const MICROCHIP_HEADER = /^(xc|htc|pic|pic1[0268][a-z\d]*|p1[0268][a-z\d]+|p(24|3[023])[a-z\d]+|libpic30|plib|plib\/\w+)\.h$/;

/** Configuration words stand outside any function, where a call cannot. */
const CONFIGURATION = ['__CONFIG', '__PROG_CONFIG', '__EEPROM_DATA', '__IDLOC', '_CONFIG1', '_CONFIG2', '_CONFIG3', '_FOSC', '_FOSCSEL', '_FWDT', '_FPOR', '_FBORPOR', '_FGS', '_FICD'];
const MACROS = `#define __XC 1\n${CONFIGURATION.map((name) => `#define ${name}(...)`).join('\n')}`;

/** It returns a buffer of its own, with six decimals. */
const ftoa: Native = {
  returns: 'char*',
  steps: 1500,
  run: ([value], { memory, board }): number => {
    const buffer = (board.state(createTextBuffer).address ??= memory.allocate(FTOA_BYTES));
    memory.writeText(buffer, `${fixed(Math.trunc(value * 1e6) / 1e6, 6).slice(0, FTOA_BYTES - 1)}\0`);
    return buffer;
  },
};
const FTOA_BYTES = 17;
const createTextBuffer = (): { address: number | undefined } => ({ address: undefined });

const FUNCTIONS: Natives = {
  ...named('__delay_ms __delaywdt_ms', delay(1000)),
  ...named('__delay_us __delaywdt_us', delay(1)),
  ...named('_delay _delaywdt __delay32', cycles(1)),
  _delay3: cycles(3),
  ...named('NOP Nop _nop __nop __builtin_nop Delay1TCY CLRWDT ClrWdt', NOP),
  ...named('ei di', NOTHING),
  ftoa,
  // C18's libraries, which XC8 kept for a time.
  Delay1TCYx: cycles(1, 0x100),
  Delay10TCYx: cycles(10, 0x100),
  Delay100TCYx: cycles(100, 0x100),
  Delay1KTCYx: cycles(1000, 0x100),
  Delay10KTCYx: cycles(10_000, 0x100),
  ...named('OpenI2C OpenI2C1 IdleI2C IdleI2C1 AckI2C AckI2C1 NotAckI2C NotAckI2C1', NOTHING),
  ...named('StartI2C StartI2C1 RestartI2C RestartI2C1', i2cStart()),
  ...named('WriteI2C WriteI2C1 putcI2C putcI2C1 MasterWriteI2C1', i2cWrite()),
  ...named('ReadI2C ReadI2C1 MasterReadI2C1', I2C_READ),
  ...named('StopI2C StopI2C1', I2C_STOP),
};

function familyOf(signs: Signs): PicFamily {
  const stated = [...signs.stated, signs.tools].join(' ');
  if (/xc(16|32)|pic(24|32)/i.test(stated) || signs.includes(/^(p?(24[fhe]|3[023][fem])|libpic30)/) || signs.uses(/^(FCY|AD1PCFGL?|_(LAT|TRIS)[A-K]\d+|(LAT|TRIS)[A-K](1[0-5]|[89]|SET|CLR))$/)) return 'pic24';
  return /18l?f/i.test(stated) || signs.includes(/^(p|pic)?18/) || signs.uses(/^(T0CON|INTCON2)(bits)?$/) || (signs.uses(/^LAT[A-K]/) && !signs.uses(/^OPTION_REG/)) ? 'pic18' : 'pic16';
}

function microchip(family: PicFamily, signs: Signs): Platform {
  const tables = { ...PIC, ...picRegisters(family), id: family };
  if (family !== 'pic24') return { ...tables, macros: `${MACROS}\n#define __XC8 1\n#define HI_TECH_C 1\n#define ${family === 'pic18' ? '_PIC18' : '_PIC14'} 1` };
  const isPic32 = signs.includes(/^p32/) || signs.uses(/^((LAT|TRIS)[A-K](SET|CLR)|_CP0_GET_COUNT|FPLLMUL)$/);
  return {
    ...tables,
    id: isPic32 ? 'pic32' : family,
    name: isPic32 ? 'PIC32' : 'PIC24 or dsPIC',
    target: isPic32 ? { ...ARM, charIsSigned: true } : { ...EIGHT_BIT, alignment: 2 },
    // These programs state the rate of instructions, not that of the oscillator.
    clock: { slowestHz: 1e6, usualHz: USUAL_HZ, fastestHz: 200e6, clocksPerInstruction: 1, macros: ['FCY'] },
    macros: `${MACROS}\n#define ${isPic32 ? '__XC32' : '__XC16'} 1`,
    types: {},
  };
}

function configure(signs: Signs): Platform {
  // XC8 compiles for AVRs too, behind the same header.
  if (signs.uses(/^DDR[A-L]$/) && !signs.uses(/^TRIS/)) return AVR.configure?.(signs) ?? AVR;
  const family = familyOf(signs);
  if (isCcs(signs)) return ccs(PIC, family, signs);
  return !signs.includes(MICROCHIP_HEADER) && isMikroC(signs) ? mikroC(PIC, family) : microchip(family, signs);
}

/** Microchip's own compilers: XC8, XC16, C18 and HI-TECH C. The others' dialects are variants of it. */
export const PIC: Platform = {
  id: 'pic',
  name: 'PIC',
  vendorFiles: new RegExp(`${MICROCHIP_HEADER.source}|${CCS_HEADER.source}`),
  evidence: /^(TRIS[A-K]\w*|tris[a-e]|(PORT|LAT)[A-K]bits|LAT[A-K]\d*(_bit)?|R[A-E][0-7]_bit|_XTAL_FREQ|__delay_[mu]s|__CONFIG|ADCON[01]|ANSEL\w*|CMCON|fuses|FUSES|set_tris_[a-e]|output_(high|low))$/,
  tools: /xc(8|16|32)|picc|microchippic/,
  target: { ...EIGHT_BIT, charIsSigned: false },
  clock: { slowestHz: 1e6, usualHz: USUAL_HZ, fastestHz: 64e6, clocksPerInstruction: 4, macros: ['_XTAL_FREQ'] },
  macros: MACROS,
  types: { bit: '__bit', __bit: '__bit', uint24_t: 'uint32_t', int24_t: 'int32_t' },
  functions: FUNCTIONS,
  // A project setting may state these. The clock itself stays unknown.
  constant: (name) => (name === '_XTAL_FREQ' || name === 'FCY' ? USUAL_HZ : undefined),
  ...picRegisters('pic16'),
  inputsOf: ({ registers }, { prefix }) => (/^R[A-K]$/.test(prefix) ? registers.readBack(registers.named(`TRIS${prefix[1]}`)) : -1),
  reset: ({ board }) => resetPic(board),
  configure,
};
