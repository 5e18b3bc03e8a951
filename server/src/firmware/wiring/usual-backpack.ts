import type { PinLog } from '../board/pin-log';
import type { Wiring } from './decoder';

const [RS, RW, E] = [1, 2, 4];
const WAKE_UP_STROBES = 3;

/**
 * Nearly every backpack has RS, R/W and E on P0 to P2, and the data on P4 to P7. A program that sends little or
 * no text may read better under another wiring by chance, so a wake-up on the usual one decides.
 */
export function preferUsualBackpack(inferred: Wiring | undefined, log: PinLog): Wiring | undefined {
  const hasUsualLines = inferred?.e.bit === 2 && inferred.data.every((pin, line) => pin?.bit === 4 + line);
  if (hasUsualLines && inferred.rs?.bit !== 1) return inferred;
  const strobed: number[] = [];
  for (let event = 1; event < log.length; event++) if (log.levels(event - 1) & ~log.levels(event) & E) strobed.push(log.levels(event - 1));
  const wakeUp = strobed.filter((levels) => !(levels & RW) && levels & 0xf0).slice(0, WAKE_UP_STROBES);
  // With RS on P1, text would put all sorts of nibbles on the lines, which a busy check leaves all high or all low.
  const readsOnP1 = strobed.every((levels) => !(levels & RW) || [0, 0xf0].includes(levels & 0xf0));
  if (wakeUp.length < WAKE_UP_STROBES || !readsOnP1 || wakeUp.some((levels) => (levels & (0xf0 | RS)) !== 0x30)) return inferred;
  const [port] = log.ports;
  const pinIfUsed = (bit: number): Wiring['rs'] => (strobed.some((levels) => (levels >> bit) & 1) ? { port, bit } : undefined);
  return { e: { port, bit: 2 }, rs: pinIfUsed(0), rw: pinIfUsed(1), data: [4, 5, 6, 7].map((bit) => ({ port, bit })) };
}
