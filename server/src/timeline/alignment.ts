import type { Reception } from '../controller/receiver';
import type { SourceStrobe } from './run';

/** More than any start-up sends before its first text. */
const LOOKAHEAD = 64;

/** Decides, in 4-bit mode, which strobes the program meant as the two halves of one byte. */
export class Alignment {
  constructor(private readonly strobes: readonly SourceStrobe[], private readonly receptions: readonly Reception[]) {}

  /**
   * The strobe that completes the byte begun at `first`, or -1 if that one is a stray nibble. After the
   * start-up every strobe counts, dropped or not: a missing wait does not change what was meant.
   */
  partnerOf(first: number, startingUp: boolean): number {
    let second = first + 1;
    while (second < this.strobes.length && this.strobes[second].kind === 'poll') second++;
    if (second === this.strobes.length || !isSameTransfer(this.strobes[first], this.strobes[second])) return -1;
    return startingUp && this.isLeftOver(first) ? -1 : second;
  }

  /**
   * A driver that sends its switch to 4-bit mode as a whole byte leaves half of it over. That shows as an
   * odd number of nibbles in one call, with whole bytes after it.
   */
  private isLeftOver(first: number): boolean {
    const ahead = this.nibblesUntilRsChanges(first);
    const own = this.nibblesOfOneCall(ahead, 0);
    if (own % 2 === 0) return false;
    const next = this.nibblesOfOneCall(ahead, own);
    const restIsWhole = (next > 0 && next % 2 === 0) || ahead.length % 2 === 1;
    if (!restIsWhole) return false;
    if (this.receptions[first] === 'dropped') return true;
    // The chip took it. If a later drop can put the chip back in step, the start-up rests on that: follow it.
    const endsCall = own === 1 && first > 0 && this.strobes[first - 1].origin.call === this.strobes[first].origin.call;
    return endsCall && ahead.every((index) => this.receptions[index] !== 'dropped');
  }

  private nibblesUntilRsChanges(first: number): number[] {
    const found: number[] = [];
    for (let index = first; index < this.strobes.length && found.length < LOOKAHEAD; index++) {
      const strobe = this.strobes[index];
      if (isSameTransfer(this.strobes[first], strobe)) found.push(index);
      else if (strobe.kind === 'write') break;
    }
    return found;
  }

  private nibblesOfOneCall(indices: readonly number[], from: number): number {
    const callAt = (place: number): unknown => this.strobes[indices[place]].origin.call;
    let end = from;
    while (end < indices.length && callAt(end) === callAt(from)) end++;
    return end - from;
  }
}

function isSameTransfer(first: SourceStrobe, second: SourceStrobe): boolean {
  return first.kind === second.kind && first.rs === second.rs && !second.whole;
}
