import type { Wiring } from './decoder';
import { MOST_SAMPLES, type Samples } from './samples';

const MOST_READS_RATED = 12;
/** Thousands of wirings are scored, one after another, so they share these: each write's sample, and its data lines. */
const writes = new Uint16Array(MOST_SAMPLES);
const values = new Uint8Array(MOST_SAMPLES);

/** Rates the first `most` writes as they would be under this wiring. */
export function scoreOf(samples: Samples, wiring: Wiring, most: number): Score {
  const rw = samples.column(wiring.rw);
  let count = 0;
  let reads = 0;
  for (let index = 0; index < rw.length && count < most; index++) {
    if (rw[index] === 0) writes[count++] = index;
    else if (samples.wasRead[index]) reads++;
  }
  values.fill(0, 0, count);
  for (let line = 0; line < wiring.data.length; line++) {
    const column = samples.column(wiring.data[line]);
    for (let at = 0; at < count; at++) values[at] |= column[writes[at]] << line;
  }
  const aligned = rateWrites(samples, wiring, 0, count);
  // A 4-bit start-up may begin with an odd number of lone nibbles.
  const shifted = wiring.data.length === 4 ? rateWrites(samples, wiring, 1, count) : aligned;
  const score = shifted.points > aligned.points ? shifted : aligned;
  // Taken for writes, busy checks look like addresses, so a wiring that explains them must gain as much.
  score.points += Math.min(reads, count, MOST_READS_RATED);
  return score;
}

function rateWrites(samples: Samples, wiring: Wiring, from: number, count: number): Score {
  const rs = samples.column(wiring.rs);
  const isNibbles = wiring.data.length === 4;
  const score = new Score();
  for (let at = from; at < count; at++) {
    const index = writes[at];
    // Both nibbles of a byte have the same RS, which brings the pairs back into step.
    if (isNibbles && (at + 1 === count || rs[index] !== rs[writes[at + 1]])) {
      score.strayShare += 1 / count;
      continue;
    }
    const byte = isNibbles ? (values[at] << 4) | values[++at] : values[at];
    score.add(rs[index], byte, samples.wasPassed(index, byte) && samples.wasPassed(writes[at], byte));
  }
  return score;
}

export function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** How much a stream of bytes looks like traffic for a character display. */
export class Score {
  points = 0;
  bytes = 0;
  /** Bytes that the program also passed as an argument at the time. */
  passed = 0;
  letters = 0;
  /** Of the nibbles, those that pair with no other. A data line that is taken for RS leaves many. */
  strayShare = 0;
  private commands = 0;
  private startUp = 0;
  private inCgram = false;
  private doubt = 0;

  constructor() {
    repeats.fill(0);
  }

  add(rs: number, byte: number, wasPassed: boolean): void {
    const points = rs ? this.rateData(byte) : this.rateCommand(byte);
    this.doubt = !rs && this.inCgram && byte >= 0x40 ? 2 - points : 0;
    // A main loop sends the same few bytes over and over, which must not drown the rest.
    if (repeats[rs * 256 + byte] >= MOST_REPEATS) return;
    repeats[rs * 256 + byte]++;
    this.bytes++;
    this.passed += Number(wasPassed);
    this.points += points + (wasPassed ? 3 : 0);
  }

  /** A start-up, or part of one with text that the program plainly sent. */
  get isSensible(): boolean {
    const steps = this.startUpSteps;
    if (this.points < this.bytes / 2) return false;
    return ((this.startUp & FUNCTION_SET) !== 0 && steps >= 3) || (steps >= 2 && this.letters >= 3 && this.passed * 2 >= this.bytes);
  }

  /** Among thousands of wirings one may look sensible by chance, but its bytes would not be the program's own. */
  get isCorroborated(): boolean {
    // A program may also have forgotten its start-up.
    const isPlainText = this.letters >= 4 && this.passed >= this.bytes * 0.8 && this.points >= this.bytes * 4 && this.startUpSteps > 0;
    return isPlainText || (this.isSensible && this.passed >= this.bytes * 0.4);
  }

  /** Next to nothing in it is out of place. */
  get isClean(): boolean {
    return this.isSensible && this.points >= this.bytes * 1.5;
  }

  /** So good that no other wiring need be tried. */
  get isCertain(): boolean {
    return this.isSensible && this.startUpSteps >= 3 && this.passed >= this.bytes * 0.7 && this.strayShare < 0.15;
  }

  get startUpSteps(): number {
    return countBits(this.startUp);
  }

  private rateData(byte: number): number {
    // Some programs set the address for every row, and each row then vouches for the address before it.
    if (this.inCgram) return byte < 0x20 ? 2 + this.doubt : -1;
    const isLetter = (byte >= 0x61 && byte <= 0x7a) || (byte >= 0x41 && byte <= 0x5a) || (byte >= 0x30 && byte <= 0x39);
    this.letters += Number(isLetter);
    return isLetter || byte === 0x20 ? 2 : (byte > 0x20 && byte < 0x7f) || byte < 8 ? 0.5 : -1;
  }

  private rateCommand(byte: number): number {
    if (byte >= 0x40 || byte === 1 || byte === 2) this.inCgram = byte >= 0x40 && byte < 0x80;
    const step = START_UP[byte];
    if (step !== 0 && !(this.startUp & step) && this.commands++ < START_UP_COMMANDS) {
      this.startUp |= step;
      return 8;
    }
    this.commands++;
    if (step !== 0 || OTHER_USUAL[byte] === 1) return 1.5;
    return (byte >= 0x80 && (byte & 0x3f) < 0x28) || (this.inCgram && byte % 8 === 0) ? 0.5 : -2;
  }
}

const [FUNCTION_SET, DISPLAY_ON, CLEAR, ENTRY_MODE, ROW_START] = [1, 2, 4, 8, 16];
const START_UP_COMMANDS = 48;
const MOST_REPEATS = 3;
/** How often the stream being scored has had each byte. */
const repeats = new Uint8Array(512);
/** By byte: the step of the start-up that it is, or 0. */
const START_UP = new Uint8Array(256);
for (const byte of [0x20, 0x28, 0x2c, 0x30, 0x38, 0x39, 0x3c]) START_UP[byte] = FUNCTION_SET;
START_UP.fill(DISPLAY_ON, 0x0c, 0x10);
START_UP[0x01] = CLEAR;
START_UP[0x06] = ENTRY_MODE;
START_UP[0x80] = START_UP[0xc0] = ROW_START;
const OTHER_USUAL = new Uint8Array(256);
for (const byte of [0x02, 0x03, 0x04, 0x07, 0x08, 0x10, 0x14, 0x18, 0x1c, 0x32, 0x33]) OTHER_USUAL[byte] = 1;
