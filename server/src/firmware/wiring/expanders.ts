import type { I2cByte } from '../board/i2c';
import { PinLog } from '../board/pin-log';
import type { Port } from '../board/pins';

/** GPIO and OLAT, of an MCP23008 and of both ports of an MCP23017. */
const LATCH_REGISTERS = new Set([0x09, 0x0a, 0x12, 0x13, 0x14, 0x15]);
const [FIRST_WIDE_LATCH, LAST_REGISTER] = [0x12, 0x15];

export interface Expander {
  readonly chip: string;
  /** The byte behind each event of `log`. */
  readonly outputs: readonly I2cByte[];
  readonly log: PinLog;
}

const portOf = (index: number, prefix: string, resetLevels = 0): Port => ({ index, prefix, first: 0, kind: 'output', resetLevels });

/** The pins of a port expander. A PCF8574 puts every byte on them; the others take a register number first. */
export function expanderPins(bytes: readonly I2cByte[]): Expander {
  const log = new PinLog();
  const outputs: I2cByte[] = [];
  const registers = bytes.filter(({ index }) => index === 0).map(({ value }) => value);
  const latches = registers.filter((register) => LATCH_REGISTERS.has(register));
  // A driver that reads the busy flag also turns the pins round for every byte, so the latches get fewer of its writes.
  const leastShare = registers.every((register) => register <= LAST_REGISTER) ? 0.3 : 0.8;
  const hasRegisters = registers.length * 1.5 <= bytes.length && latches.length > registers.length * leastShare;
  const isWide = hasRegisters && latches.filter((register) => register >= FIRST_WIDE_LATCH).length * 2 > latches.length;
  const ports = isWide ? [portOf(0, 'GPA'), portOf(1, 'GPB')] : [portOf(0, 'P', hasRegisters ? 0 : 0xff)];
  bytes.forEach((byte, at) => {
    const register = bytes[at - byte.index].value;
    if (hasRegisters && (byte.index === 0 || !LATCH_REGISTERS.has(register) || (isWide && register < FIRST_WIDE_LATCH))) return;
    // The bytes of one write go to the two ports in turn.
    log.add(ports[isWide ? (register + byte.index - 1) & 1 : 0], byte.value, false, byte.at, byte);
    outputs.push(byte);
  });
  return { chip: isWide ? 'MCP23017' : hasRegisters ? 'MCP23008' : 'PCF8574', outputs, log };
}
