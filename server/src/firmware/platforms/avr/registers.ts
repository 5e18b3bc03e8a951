import type { Board } from '../../board/board';
import type { RegisterMap, RegisterSpec } from '../../board/registers';
import { entryOf } from '../../interpret/native';
import { control, counter, flagRegister, setWide, type TimerFlag, wide, wideValue } from '../parts/flag-timer';
import { divideI2c } from '../parts/i2c-calls';
import { ADC_SAMPLE_10_BIT, addressIn, addressMap, bitNumbers, PLAIN, store, stored } from '../parts/registers';

/** The register map of the ATmega8, 16 and 32, or that of the ATmega328P, 2560 and their kin. */
export type AvrLayout = 'classic' | 'modern';

const ports = (letters: string): string => [...letters].map((letter) => `PIN${letter} DDR${letter} PORT${letter}`).join(' ');

/** PINx, DDRx and PORTx follow one another, which drivers rely on: `*(&PORTB - 1)`. */
const ADDRESSES: Readonly<Record<AvrLayout, ReadonlyMap<number, string>>> = {
  classic: addressMap({
    0x20: 'TWBR TWSR TWAR TWDR ADC ADCH ADCSRA ADMUX',
    0x30: ports('DCBA'),
    0x43: 'OCR2 TCNT2 TCCR2 - - - - OCR1AL OCR1AH TCNT1L TCNT1H TCCR1B TCCR1A - - TCNT0 TCCR0 - - TWCR - TIFR - - - OCR0',
    // The larger parts' further ports, at made-up addresses that keep their order.
    0x100: ports('EFG'),
  }),
  modern: addressMap({
    0x20: `${ports('ABCDEFG')} TIFR0 TIFR1 TIFR2`,
    0x44: 'TCCR0A TCCR0B TCNT0 OCR0A',
    0x78: 'ADC ADCH ADCSRA - ADMUX - - - TCCR1A TCCR1B - - TCNT1L TCNT1H - - OCR1AL OCR1AH',
    0xb0: 'TCCR2A TCCR2B TCNT2 OCR2A - - - - TWBR TWSR TWAR TWDR TWCR',
    0x100: ports('HJKL'),
  }),
};

const COMMON_BITS = bitNumbers(
  'TWIE - TWEN TWWC TWSTO TWSTA TWEA TWINT',
  'TWPS0/TWGCE TWPS1',
  'ADPS0 ADPS1 ADPS2 ADIE ADIF ADATE/ADFR ADSC ADEN',
  'MUX0 MUX1 MUX2 MUX3 MUX4 ADLAR REFS0 REFS1',
  'CS00 CS01 CS02 WGM02',
  'CS10 CS11 CS12 WGM12/CTC1 WGM13 - ICES1 ICNC1',
  'CS20 CS21 CS22 WGM22',
  'WGM10 WGM11 - - COM1B0 COM1B1 COM1A0 COM1A1',
  'SPR0 SPR1 CPHA CPOL MSTR DORD SPE SPIE',
  'SPI2X - - - - - WCOL SPIF',
  '- U2X/U2X0 - - - UDRE/UDRE0 TXC/TXC0 RXC/RXC0',
  '- - UCSZ2/UCSZ02 TXEN/TXEN0 RXEN/RXEN0 UDRIE/UDRIE0 TXCIE/TXCIE0 RXCIE/RXCIE0',
  '- UCSZ0/UCSZ00 UCSZ1/UCSZ01 USBS/USBS0 - - - URSEL',
  'ISC00 ISC01 ISC10 ISC11',
);

export const AVR_BITS: Readonly<Record<AvrLayout, Readonly<Record<string, number>>>> = {
  classic: {
    ...COMMON_BITS,
    ...bitNumbers(
      'TOV0/TOIE0 OCF0/OCIE0 TOV1/TOIE1 OCF1B/OCIE1B OCF1A/OCIE1A ICF1/TICIE1 TOV2/TOIE2 OCF2/OCIE2',
      '- - - WGM01/WGM21 COM00/COM20 COM01/COM21 WGM00/WGM20 FOC0/FOC2',
      '- - - - - INT2 INT0 INT1',
    ),
  },
  modern: {
    ...COMMON_BITS,
    ...bitNumbers(
      ...[0, 1, 2].map((n) => `TOV${n}/TOIE${n} OCF${n}A/OCIE${n}A OCF${n}B/OCIE${n}B`),
      ...[0, 2].map((n) => `WGM${n}0 WGM${n}1 - - COM${n}B0 COM${n}B1 COM${n}A0 COM${n}A1`),
      'INT0 INT1 INT2 - - ICF1/ICIE1',
    ),
  },
};

const PRESCALERS = [undefined, 1, 8, 64, 256, 1024];
const TIMER_2_PRESCALERS = [undefined, 1, 8, 32, 64, 128, 256, 1024];

type TimerMode = 'normal' | 'clear-on-match' | 'other';
const modeOf = (bits: number, clearOnMatch: number): TimerMode => (bits === 0 ? 'normal' : bits === clearOnMatch ? 'clear-on-match' : 'other');

/** The overflow and compare flags of timer `n`. */
function timerFlags(layout: AvrLayout, n: number): TimerFlag[] {
  const isOneRegister = layout === 'classic' && n !== 1;
  const [timer, suffix, size] = [`timer ${n}`, isOneRegister ? '' : 'A', n === 1 ? 0x10000 : 0x100];
  const valueOf = (board: Board, name: string): number => (n === 1 ? wideValue(board, name) : stored(board, name) & 0xff);
  const main = (board: Board): number => stored(board, isOneRegister ? `TCCR${n}` : `TCCR${n}B`);
  const mode = (board: Board): TimerMode =>
    isOneRegister ? modeOf(main(board) & 0x48, 0x08) : modeOf((main(board) & 0x18) | (stored(board, `TCCR${n}A`) & 3), n === 1 ? 0x08 : 0x02);
  const until = (board: Board, end: number): number | undefined => {
    const prescaler = (n === 2 ? TIMER_2_PRESCALERS : PRESCALERS).at(main(board) & 7);
    return prescaler && prescaler * (((end - valueOf(board, `TCNT${n}`) + size) % size) + 1);
  };
  const wrap = (board: Board): void => (n === 1 ? setWide(board, 'TCNT1', 0) : store(board, `TCNT${n}`, 0));
  const match = (board: Board): number | undefined => until(board, valueOf(board, `OCR${n}${suffix}`));
  const [overflow, compare] = [`TOV${n}`, `OCF${n}${suffix}`].map((name) => 1 << AVR_BITS[layout][name]);
  return [
    { timer, mask: overflow, wrap, clocks: (board) => (mode(board) === 'normal' ? until(board, size - 1) : undefined) },
    { timer, mask: compare, wrap, clocks: (board) => (mode(board) === 'clear-on-match' ? match(board) : undefined) },
    { timer, mask: compare, clocks: (board) => (mode(board) === 'normal' ? match(board) : undefined) },
  ];
}

function timerRegister(layout: AvrLayout, name: string): RegisterSpec | undefined {
  if (name === 'TIFR' && layout === 'classic') return flagRegister(name, [0, 1, 2].flatMap((n) => timerFlags(layout, n)), 1);
  const [, kind, n] = /^(TIFR|TCNT|TCCR|OCR)([012])[ABHL]*$/.exec(name) ?? [];
  if (kind === 'TIFR') return flagRegister(name, timerFlags('modern', Number(n)), 1);
  if (name === 'TCNT1' || name === 'OCR1A') return wide(name, 'timer 1');
  return kind ? (kind === 'TCNT' ? counter : control)(`timer ${n}`) : undefined;
}

export const TWI_STATUS = {
  TW_START: 0x08, TW_REP_START: 0x10, TW_MT_SLA_ACK: 0x18, TW_MT_SLA_NACK: 0x20, TW_MT_DATA_ACK: 0x28, TW_MT_DATA_NACK: 0x30, TW_MT_ARB_LOST: 0x38,
  TW_MR_SLA_ACK: 0x40, TW_MR_SLA_NACK: 0x48, TW_MR_DATA_ACK: 0x50, TW_MR_DATA_NACK: 0x58, TW_NO_INFO: 0xf8, TW_STATUS_MASK: 0xf8, TW_WRITE: 0, TW_READ: 1,
} as const;

const [TWSTO, TWSTA, TWEA, TWINT] = [0x10, 0x20, 0x40, 0x80];

interface Twi {
  status: number;
  isDone: boolean;
  /** TWDR has been written since the last step. */
  isLoaded: boolean;
  /** A read-modify-write sent that byte, and the program has not looked at TWCR since. */
  hasSentEarly: boolean;
}

const createTwi = (): Twi => ({ status: TWI_STATUS.TW_NO_INFO, isDone: false, isLoaded: false, hasSentEarly: false });

/** Drivers set one bit at a time, and writing TWINT back starts a step. Only the step that sends a loaded byte is taken so. */
function readTwiControl(board: Board, value: number): number {
  const twi = board.state(createTwi);
  if (!board.registers.modifying) twi.hasSentEarly = false;
  else if (twi.isDone && twi.isLoaded) twi.hasSentEarly = true;
  else return value;
  return twi.isDone ? value | TWINT : value;
}

/** Does what a write of TWCR asks for, at once and with every byte acknowledged. Returns the new status. */
function stepTwi(board: Board, command: number, status: number): number {
  const { i2c } = board;
  const { TW_START, TW_REP_START, TW_MT_SLA_ACK, TW_MT_DATA_ACK, TW_MR_SLA_ACK, TW_MR_DATA_ACK, TW_MR_DATA_NACK, TW_NO_INFO } = TWI_STATUS;
  if (command & TWSTO) {
    i2c.stop();
    return TW_NO_INFO;
  }
  const data = stored(board, 'TWDR');
  const isAfterStart = status === TW_START || status === TW_REP_START;
  if (command & TWSTA) {
    divideI2c(board, 16 + 2 * (stored(board, 'TWBR') & 0xff) * 4 ** (stored(board, 'TWSR') & 3));
    i2c.start();
    return status === TW_NO_INFO ? TW_START : TW_REP_START;
  }
  if (status === TW_NO_INFO) return status;
  i2c.send(data);
  if (isAfterStart) return data & 1 ? TW_MR_SLA_ACK : TW_MT_SLA_ACK;
  return status < TW_MR_SLA_ACK ? TW_MT_DATA_ACK : command & TWEA ? TW_MR_DATA_ACK : TW_MR_DATA_NACK;
}

const PERIPHERALS: Readonly<Record<string, RegisterSpec>> = {
  TWCR: {
    kind: 'custom',
    read: readTwiControl,
    write: (board, value): void => {
      if (!(value & TWINT)) return;
      const twi = board.state(createTwi);
      const isRepeat = twi.hasSentEarly && !twi.isLoaded && !(value & (TWSTA | TWSTO));
      if (!isRepeat) twi.status = stepTwi(board, value, twi.status);
      twi.isLoaded = false;
      twi.isDone = twi.status !== TWI_STATUS.TW_NO_INFO;
      store(board, 'TWCR', value & ~(TWINT | TWSTO | TWSTA));
    },
  },
  TWSR: { kind: 'custom', read: (board, value) => board.state(createTwi).status | (value & 3) },
  TWDR: {
    kind: 'custom',
    read: (board, value) => (board.registers.modifying ? value : board.input('TWDR', 0)),
    write: (board) => void (board.state(createTwi).isLoaded = true),
  },
  TWBR: PLAIN,
  ADC: { kind: 'input', sample: ADC_SAMPLE_10_BIT },
  ADCW: { kind: 'input', sample: ADC_SAMPLE_10_BIT },
  ADCH: { kind: 'input', sample: ADC_SAMPLE_10_BIT >> 8 },
  ADCL: { kind: 'input', sample: ADC_SAMPLE_10_BIT & 0xff },
};

/** The members of a port on an XMEGA, or on a megaAVR or tinyAVR of the 0 series and later. */
const PORT_MEMBERS = { OUT: 'latch', IN: 'levels', OUTSET: 'set', OUTCLR: 'clear', OUTTGL: 'toggle' } as const;

function portRegister(name: string, toggles: boolean): RegisterSpec | undefined {
  const [, owner, member = ''] = /^V?PORT([A-H])[._](\w+)$/.exec(name) ?? [];
  const memberKind = entryOf(PORT_MEMBERS, member);
  if (memberKind) return { kind: memberKind, port: `P${owner}`, mask: 0xff };
  const [, kind, letter] = /^(PIN|DDR|PORT)([A-HJ-L])$/.exec(name) ?? [];
  if (kind === 'PIN') return { kind: 'levels', port: `P${letter}`, mask: 0xff, togglesOnWrite: toggles };
  if (kind === 'DDR') return { kind: 'direction', port: `DD${letter}`, mask: 0xff };
  return kind ? { kind: 'latch', port: `P${letter}`, mask: 0xff } : undefined;
}

/** Only the modern parts toggle a pin on a write to PINx, so that is left out unless the layout `isCertain`. */
export function avrRegisters(layout: AvrLayout, isCertain: boolean): Required<RegisterMap> {
  return {
    register: (name): RegisterSpec | undefined => {
      const spec = portRegister(name, layout === 'modern' && isCertain) ?? entryOf(PERIPHERALS, name) ?? timerRegister(layout, name);
      return spec && { ...spec, address: addressIn(ADDRESSES[layout], name) };
    },
    registerAt: (address) => ADDRESSES[layout].get(address),
  };
}
