import type { SourceStrobe } from '../../timeline/run';
import type { I2cByte } from '../board/i2c';
import { traceOrigins } from './origins';
import { Score } from './score';

const CONTINUATION = 0x80;
const REGISTER_SELECT = 0x40;
const FUNCTION_SET = 0x20;

/**
 * Decodes a controller with I2C of its own (ST7032, AiP31068), where a control byte tells instructions from
 * data. Undefined if the bytes are not for one.
 */
export function decodeControlBytes(bytes: readonly I2cByte[]): SourceStrobe[] | undefined {
  const sent: { rs: 0 | 1; byte: I2cByte }[] = [];
  const score = new Score();
  let control: number | undefined;
  let isExtended = false;
  for (const byte of bytes) {
    const { value, index } = byte;
    if (index === 0 || control === undefined) {
      if (value & ~(CONTINUATION | REGISTER_SELECT)) return undefined;
      control = value;
      continue;
    }
    const rs = control & REGISTER_SELECT ? 1 : 0;
    if (control & CONTINUATION) control = undefined;
    const isFunctionSet = rs === 0 && (value & 0xe0) === FUNCTION_SET;
    if (isFunctionSet) isExtended = (value & 0x03) !== 0;
    // The second instruction table sets bias, contrast and the like in place of shifts and CGRAM addresses.
    if (isExtended && rs === 0 && !isFunctionSet && value >= 0x10 && value < 0x80) continue;
    sent.push({ rs, byte });
    score.add(rs, value, false);
  }
  if (!score.isSensible) return undefined;
  const origins = traceOrigins(sent.map(({ byte: { value, frame, statement } }) => ({ kind: 'write', value, frame, statement })), 8);
  // These chips are quicker than the model's table says, so no gap is held against them.
  return sent.map(({ rs, byte: { value, at } }, index) => ({ kind: 'write', rs, value, whole: true, at: { ...at, openWaits: at.openWaits + index }, origin: origins[index] }));
}
