import type { Board } from '../../board/board';
import type { RegisterMap, RegisterSpec } from '../../board/registers';
import { entryOf } from '../../interpret/native';
import { control, counter, flagRegister, setWide, type TimerFlag, wide, wideValue } from '../parts/flag-timer';
import { divideI2c } from '../parts/i2c-calls';
import { ADC_SAMPLE_10_BIT, addressIn, addressMap, bitNumbers, sameAs, store, stored } from '../parts/registers';

/** `pic24` also stands for the dsPIC, and for the PIC32's ports. */
export type PicFamily = 'pic16' | 'pic18' | 'pic24';

const CLOCKS_PER_CYCLE = 4;
const ports = (kind: string): string => [...'ABCDE'].map((letter) => kind + letter).join(' ');

const PIC16_ADDRESSES = addressMap({ 0x05: ports('PORT'), 0x85: ports('TRIS') });
const PIC18_ADDRESSES = addressMap({ 0xf80: ports('PORT'), 0xf89: ports('LAT'), 0xf92: ports('TRIS') });

const BITS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  SSPCON2: bitNumbers('SEN RSEN PEN RCEN ACKEN ACKDT ACKSTAT GCEN'),
  SSPSTAT: bitNumbers('BF UA R_nW/R_W/R_NOT_W/READ_WRITE S/I2C_START P/I2C_STOP D_nA CKE SMP'),
  PIR1: bitNumbers('TMR1IF TMR2IF CCP1IF SSPIF/SSP1IF/MI2C1IF TXIF RCIF ADIF'),
  INTCON: bitNumbers('RBIF INTF T0IF/TMR0IF RBIE INTE T0IE/TMR0IE PEIE GIE'),
  OPTION_REG: bitNumbers('PS0 PS1 PS2 PSA T0SE/TMR0SE T0CS/TMR0CS INTEDG nRBPU/RBPU/NOT_RBPU/nWPUEN'),
  T0CON: bitNumbers('T0PS0 T0PS1 T0PS2 PSA T0SE T0CS T08BIT TMR0ON'),
  T1CON: bitNumbers('TMR1ON TMR1CS T1SYNC/nT1SYNC T1OSCEN T1CKPS0 T1CKPS1 T1RUN RD16'),
  T2CON: bitNumbers('T2CKPS0 T2CKPS1 TMR2ON TOUTPS0/T2OUTPS0 TOUTPS1/T2OUTPS1 TOUTPS2/T2OUTPS2 TOUTPS3/T2OUTPS3'),
};
/** Fields of several bits, each with the name of its lowest bit and its width. */
const FIELDS: Readonly<Record<string, readonly [string, number]>> = {
  PS: ['PS0', 3], T0PS: ['T0PS0', 3], T1CKPS: ['T1CKPS0', 2], T2CKPS: ['T2CKPS0', 2], TOUTPS: ['TOUTPS0', 4], T2OUTPS: ['TOUTPS0', 4],
};
/** A part's two serial ports are taken for one, as the board has one I2C bus. */
const ALIASES: Readonly<Record<string, string>> = {
  OPTION: 'OPTION_REG', SSP1CON2: 'SSPCON2', SSP2CON2: 'SSPCON2', SSP1STAT: 'SSPSTAT', SSP2STAT: 'SSPSTAT', I2C1CON: 'SSPCON2', I2C2CON: 'SSPCON2', I2C1CONL: 'SSPCON2', I2C2CONL: 'SSPCON2',
};

const [SEN, RSEN, PEN, RCEN, ACKEN] = [0x01, 0x02, 0x04, 0x08, 0x10];
const [BUFFER_FULL, SAW_START, SAW_STOP, SSPIF] = [0x01, 0x08, 0x10, 0x08];

/** Each step of the MSSP is done at once, and every byte is acknowledged. */
function finishStep(board: Board, status: number): void {
  store(board, 'SSPSTAT', (stored(board, 'SSPSTAT') & ~(BUFFER_FULL | SAW_START | SAW_STOP)) | status);
  store(board, 'PIR1', stored(board, 'PIR1') | SSPIF);
}

const MSSP_CONTROL: RegisterSpec = {
  kind: 'custom',
  read: (_, value) => value,
  write: (board, value): void => {
    store(board, 'SSPCON2', value & ~(SEN | RSEN | PEN | RCEN | ACKEN));
    if (value & (SEN | RSEN)) board.i2c.start();
    if (value & PEN) board.i2c.stop();
    if (value & (SEN | RSEN | PEN | RCEN | ACKEN)) finishStep(board, value & PEN ? SAW_STOP : SAW_START | (value & RCEN ? BUFFER_FULL : 0));
  },
};

const MSSP_BUFFER: RegisterSpec = {
  kind: 'custom',
  read: (board) => board.input('SSPBUF', 0),
  write: (board, value): void => {
    // With no start condition, the port is in SPI mode.
    if (!(stored(board, 'SSPSTAT') & SAW_START)) return;
    board.i2c.send(value);
    finishStep(board, SAW_START);
  },
};

/** Timers that were set up through a field that the tables lack. A wait on one is of unknown length. */
const createDoubts = (): Set<string> => new Set();
const doubting = (timer: string): RegisterSpec => ({ kind: 'custom', write: (board, value) => void (value !== 0 && board.state(createDoubts).add(timer)) });

function flag(timer: string, mask: number, cycles: (board: Board) => number | undefined, wrap: (board: Board) => void): TimerFlag {
  const clocks = (board: Board): number | undefined => {
    const count = board.state(createDoubts).has(timer) ? undefined : cycles(board);
    return count && count * CLOCKS_PER_CYCLE;
  };
  return { timer, mask, clocks, wrap };
}

function timer0Cycles(board: Board, family: PicFamily): number | undefined {
  const [on, eightBit, external, unscaled] = [0x80, 0x40, 0x20, 0x08];
  const setting = family === 'pic18' ? stored(board, 'T0CON') : stored(board, 'OPTION_REG') | on | eightBit;
  if (!(setting & on) || setting & external) return undefined;
  const size = setting & eightBit ? 0x100 : 0x10000;
  return (setting & unscaled ? 1 : 2 << (setting & 7)) * (size - (wideValue(board, 'TMR0') % size));
}

function timer1Cycles(board: Board): number | undefined {
  const setting = stored(board, 'T1CON');
  return (setting & 3) === 1 ? (0x10000 - wideValue(board, 'TMR1')) << ((setting >> 4) & 3) : undefined;
}

function timer2Cycles(board: Board): number | undefined {
  const setting = stored(board, 'T2CON');
  return (setting & 0x84) === 0x04 ? 4 ** (setting & 3) * (((setting >> 3) & 15) + 1) * ((stored(board, 'PR2') & 0xff) + 1) : undefined;
}

function timerRegister(name: string, family: PicFamily): RegisterSpec | undefined {
  if (name === 'INTCON') return flagRegister(name, [flag('timer 0', 0x04, (board) => timer0Cycles(board, family), (board) => setWide(board, 'TMR0', 0))]);
  if (name === 'PIR1') return flagRegister(name, [flag('timer 1', 0x01, timer1Cycles, (board) => setWide(board, 'TMR1', 0)), flag('timer 2', 0x02, timer2Cycles, () => undefined)]);
  const timer = `timer ${/\d/.exec(name)?.[0] ?? 0}`;
  if (/^TMR[01]$/.test(name)) return wide(name, timer);
  if (/^(TMR[01][HL]|TMR2)$/.test(name)) return counter(timer);
  if (/^(OPTION_REG|T[012]CON|PR2)$/.test(name)) return control(timer);
  return /^(T0CON[01]|T[12]CLK(CON)?|T2PR|(T[012]CON|OPTION_REG)\w*\.\w+)$/.test(name) ? doubting(timer) : undefined;
}

function peripheral(name: string, family: PicFamily): RegisterSpec | undefined {
  if (name === 'SSPCON2') return MSSP_CONTROL;
  if (/^(SSP[12]?BUF|I2C[12](TRN|RCV))$/.test(name)) return MSSP_BUFFER;
  if (name === 'SSPSTAT') return { kind: 'custom' };
  if (/^SSP[12]?ADD$/.test(name)) return { kind: 'custom', write: (board, value) => divideI2c(board, CLOCKS_PER_CYCLE * ((value & 0xff) + 1)) };
  if (/^(ADRES[HL]?|ADC1?BUF0)$/.test(name)) return { kind: 'input', sample: name === 'ADRESH' ? ADC_SAMPLE_10_BIT >> 8 : name === 'ADRESL' ? ADC_SAMPLE_10_BIT & 0xff : ADC_SAMPLE_10_BIT };
  // The 16-bit parts' timers are laid out otherwise, and waits on them stay open.
  return family === 'pic24' ? undefined : timerRegister(name, family);
}

const PORT_KINDS = { PORT: 'port', LAT: 'latch', SET: 'set', CLR: 'clear', INV: 'toggle' } as const;

function portRegister(name: string, family: PicFamily): RegisterSpec | undefined {
  const mask = family === 'pic24' ? 0xffff : 0xff;
  if (/^TRIS[A-K]$/.test(name)) return { kind: 'direction', port: name, mask, resetLevels: mask };
  if (name === 'GPIO') return { kind: 'port', port: 'GP', mask };
  const [, kind, letter, operation] = /^(PORT|LAT)([A-K])(SET|CLR|INV)?$/.exec(name) ?? [];
  const portKind = entryOf(PORT_KINDS, operation ?? kind ?? '');
  return portKind && { kind: portKind, port: `R${letter}`, mask };
}

/** One bit or field, as in `RB0`, `_LATB0`, `RB0_bit`, `PORTBbits.RB0` or `SSPCON2.SEN`. */
function bitRegister(written: string, family: PicFamily): RegisterSpec | undefined {
  const [, stated = '', name = ''] = /^(?:(\w+?)(?:bits)?\.)?_?(\w+?)(?:_bit|_BIT)?$/.exec(written) ?? [];
  const owner = entryOf(ALIASES, stated) ?? stated;
  const [, kind, letter, pin] = /^(R|PORT|LAT|L|TRIS)([A-K])(1?\d)$/.exec(name) ?? [];
  if (kind) {
    // The PIC18's headers also have `TRISBbits.RB0`.
    const of = /^(PORT|LAT|TRIS)[A-K]$/.test(owner) ? owner : `${{ R: 'PORT', L: 'LAT' }[kind] ?? kind}${letter}`;
    return { kind: 'bits', of, bit: Number(pin) };
  }
  if (/^GP(IO)?[0-5]$/.test(name)) return { kind: 'bits', of: 'GPIO', bit: Number(name.at(-1)) };
  const [lowest, width] = entryOf(FIELDS, name) ?? [name, 1];
  // A name as short as `S` is a bit only when its register is named too.
  const holders = Object.hasOwn(BITS, owner) ? [owner] : name.length < 2 ? [] : Object.keys(BITS).filter((other) => other !== (family === 'pic18' ? 'OPTION_REG' : 'T0CON'));
  const of = holders.find((holder) => Object.hasOwn(BITS[holder], lowest) && (owner === '' || owner === holder || /IF$/.test(name)));
  return of === undefined ? undefined : { kind: 'bits', of, bit: BITS[of][lowest], width };
}

export function picRegisters(family: PicFamily, ignoresCase = false): Required<RegisterMap> {
  const register = (name: string): RegisterSpec | undefined => {
    const canonical = ignoresCase ? name.toUpperCase().replace('BITS.', 'bits.') : name;
    const alias = entryOf(ALIASES, canonical);
    if (alias) return sameAs(alias);
    const port = portRegister(canonical, family);
    if (port) return { ...port, address: family === 'pic24' ? undefined : addressIn(family === 'pic18' ? PIC18_ADDRESSES : PIC16_ADDRESSES, canonical) };
    const spec = bitRegister(canonical, family) ?? peripheral(canonical, family);
    // These keep their state under one spelling.
    return spec?.kind === 'custom' && canonical !== name && !/BUF/.test(canonical) ? sameAs(canonical, 16) : spec;
  };
  return { register, registerAt: (address) => (family === 'pic24' ? undefined : (PIC18_ADDRESSES.get(address) ?? PIC16_ADDRESSES.get(address))) };
}

/** The timers' settings that are not zero after a reset. */
export function resetPic(board: Board): void {
  for (const name of ['OPTION_REG', 'T0CON', 'PR2']) store(board, name, 0xff);
}
