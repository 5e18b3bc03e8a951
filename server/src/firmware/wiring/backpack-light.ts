import type { BacklightChange } from '../../timeline/run';
import type { I2cByte } from '../board/i2c';
import type { Wiring } from './decoder';

/** Backpacks by their port bits for RS, E and DB4, with the bit that switches the light and the level that lights it. */
const BOARDS = [
  // The usual PCF8574 board.
  { rs: 0, e: 2, db4: 4, light: 3, lit: 1 },
  // mjkdz and GY-I2CLCD.
  { rs: 6, e: 4, db4: 0, light: 7, lit: 0 },
  // Adafruit's MCP23008 board.
  { rs: 1, e: 2, db4: 3, light: 7, lit: 1 },
] as const;

/**
 * Boards with one pin map are made in both senses, so the spare bit is followed only if the program agrees with the
 * usual one: it sends most of its text with the bit at the lit level.
 */
export function backpackLight({ rs, e, data }: Wiring, outputs: readonly I2cByte[]): BacklightChange[] | undefined {
  const board = BOARDS.find((known) => known.rs === rs?.bit && known.e === e.bit && data.length === 4 && data.every((pin, line) => pin?.bit === known.db4 + line));
  if (!board) return undefined;
  const isLit = ({ value }: I2cByte): boolean => ((value >> board.light) & 1) === board.lit;
  const text = outputs.filter(({ value }) => (value >> board.rs) & (value >> board.e) & 1);
  if (text.filter(isLit).length * 2 <= text.length) return undefined;
  return outputs.filter((byte, index) => index === 0 || isLit(byte) !== isLit(outputs[index - 1])).map((byte) => ({ at: byte.at, on: isLit(byte) }));
}
