import type { Moment, Strobe } from '../controller/strobe';
import type { Origin, SourceStrobe } from '../timeline/run';
import { limitFault } from './fault';
import { figure, LIMITS } from './limits';

/** Time moves in binary fractions of a microsecond, so that sums and differences are exact. */
const TICKS_PER_US = 1024;

/** The wires and the clock that a script drives. */
export class Bus {
  readonly strobes: SourceStrobe[] = [];
  now: Moment = { leastUs: 0, likelyUs: 0, mostUs: 0, openWaits: 0 };
  private lastPoll: SourceStrobe | undefined;

  constructor(
    readonly wires: 4 | 8,
    /** What follows each byte: a poll, or a wait in microseconds. */
    public pace: 'busy' | number,
  ) {}

  wait(us: number): void {
    // Rounded up, so that a wait is never cut short; the small term absorbs the error of 1.52 * 1000.
    const at = this.now.leastUs + Math.ceil(us * TICKS_PER_US - 1e-4) / TICKS_PER_US;
    this.now = { leastUs: at, likelyUs: at, mostUs: at, openWaits: this.now.openWaits };
  }

  /** A statement that could not run may have been a wait, so its neighbours must not be blamed for timing. */
  waitUnknown(): void {
    this.now = { ...this.now, openWaits: this.now.openWaits + 1 };
  }

  poll(origin: Origin): void {
    this.strobe('poll', 0, 0, origin);
  }

  /** One strobe on DB7 to DB4. The other four wires read high if they are open, and are held low if not. */
  writeNibble(rs: 0 | 1, nibble: number, origin: Origin): void {
    this.strobe('write', rs, (nibble << 4) | (this.wires === 4 ? 0x0f : 0), origin);
  }

  writeByte(rs: 0 | 1, byte: number, origin: Origin): void {
    if (this.wires === 8) return this.strobe('write', rs, byte, origin);
    this.writeNibble(rs, byte >> 4, origin);
    this.writeNibble(rs, byte & 0x0f, origin);
  }

  readByte(origin: Origin): void {
    for (let bits = 0; bits < 8; bits += this.wires) this.strobe('read', 1, 0, origin);
  }

  keepPace(origin: Origin): void {
    if (this.pace === 'busy') this.poll(origin);
    else this.wait(this.pace);
  }

  private strobe(kind: Strobe['kind'], rs: 0 | 1, value: number, origin: Origin): void {
    if (this.strobes.length >= LIMITS.strobes) {
      throw limitFault(origin.call.site.span, `The run stops here, at the limit of ${figure(LIMITS.strobes)} strobes of E.`);
    }
    // The polls between the bytes of one `print` are all alike.
    const earlier = kind === 'poll' && this.lastPoll?.at === this.now && this.lastPoll.origin === origin ? this.lastPoll : undefined;
    const strobe = earlier ?? { kind, rs, value, at: this.now, origin };
    if (kind === 'poll') this.lastPoll = strobe;
    this.strobes.push(strobe);
  }
}
