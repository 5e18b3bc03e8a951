/** How much a stream of bytes looks like traffic for a character display. */
export class Score {
  points = 0;
  bytes = 0;
  /** Bytes that the program also passed as an argument at the time. */
  passed = 0;
  letters = 0;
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
    return this.isSensible && this.startUpSteps >= 3 && this.passed >= this.bytes * 0.7;
  }

  private get startUpSteps(): number {
    return [FUNCTION_SET, DISPLAY_ON, CLEAR, ENTRY_MODE, ROW_START].filter((step) => this.startUp & step).length;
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
    const step = START_UP.get(byte) ?? 0;
    if (step !== 0 && !(this.startUp & step) && this.commands++ < START_UP_COMMANDS) {
      this.startUp |= step;
      return 8;
    }
    this.commands++;
    if (step !== 0 || OTHER_USUAL.has(byte)) return 1.5;
    return (byte >= 0x80 && (byte & 0x3f) < 0x28) || (this.inCgram && byte % 8 === 0) ? 0.5 : -2;
  }
}

const [FUNCTION_SET, DISPLAY_ON, CLEAR, ENTRY_MODE, ROW_START] = [1, 2, 4, 8, 16];
const START_UP_COMMANDS = 48;
const MOST_REPEATS = 3;
/** Thousands of streams are scored, one after another, so they share this tally of each byte. */
const repeats = new Uint8Array(512);
const START_UP: ReadonlyMap<number, number> = new Map([
  ...[0x20, 0x28, 0x2c, 0x30, 0x38, 0x39, 0x3c].map((byte): [number, number] => [byte, FUNCTION_SET]),
  ...[0x0c, 0x0d, 0x0e, 0x0f].map((byte): [number, number] => [byte, DISPLAY_ON]),
  [0x01, CLEAR],
  [0x06, ENTRY_MODE],
  [0x80, ROW_START],
  [0xc0, ROW_START],
]);
const OTHER_USUAL: ReadonlySet<number> = new Set([0x02, 0x03, 0x04, 0x07, 0x08, 0x10, 0x14, 0x18, 0x1c, 0x32, 0x33]);
