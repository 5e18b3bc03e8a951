import { isEstablished } from '../models/facts';
import type { Fact, Model } from '../models/types';
import { Chip } from './chip';
import type { Start } from './chip';
import { executionTime } from './decode';
import type { Moment, Strobe } from './strobe';
import { readTransfer, writeTransfer } from './transfer';
import type { Transfer } from './transfer';

/** The byte that a strobe completed; or it was the first nibble of one; or the chip was busy. */
export type Reception = Transfer | 'half' | 'dropped';

/** Moments are running sums of fractions, so a wait of exactly the table's time can come out a hair short. */
const ROUNDING_US = 0.001;

const BUSY_FLAG = 0x80;
const NO_NIBBLE = -1;

/** The controller's bus interface: nibble phase and busy time in front of a `Chip`. */
export class Receiver {
  readonly chip: Chip;
  private highNibble = NO_NIBBLE;
  private busySince: Moment | undefined;
  private busyUs = 0;
  private dropsWhileBusy = false;
  private polledUs = 0;

  /** `wires` matters only for an `initialised` start, where it sets DL. */
  constructor(private readonly model: Model, start: Start, wires: 4 | 8 = 8) {
    this.chip = new Chip(model, start, wires);
  }

  /** How long the polls so far have waited. Add it to a moment's `likelyUs` for the time that people see. */
  get pollWaitUs(): number {
    return this.polledUs;
  }

  /** Whether even the most time since the last instruction is under the table's. */
  isSurelyBusy(at: Moment): boolean {
    const since = this.busySince;
    return since !== undefined && at.openWaits <= since.openWaits && at.mostUs - since.mostUs < this.busyUs - ROUNDING_US;
  }

  /** DB7 to DB0 as the chip drives them while E is high for a read. In 4-bit mode the due nibble is on DB7 to DB4. */
  peek(rs: 0 | 1, at: Moment): number {
    const byte = this.output(rs, at);
    if (this.chip.registers.eightBit) return byte;
    return (this.highNibble === NO_NIBBLE ? byte : byte << 4) & 0xf0;
  }

  receive(strobe: Strobe): Reception {
    const { kind, rs, at } = strobe;
    if (kind === 'poll') return this.poll(at);
    // Only the status read works while the chip is busy.
    if (this.dropsWhileBusy && (kind === 'write' || rs === 1) && this.isSurelyBusy(at)) return 'dropped';

    let byte = strobe.value;
    if (!strobe.whole && !this.chip.registers.eightBit) {
      if (this.highNibble === NO_NIBBLE) {
        this.highNibble = (kind === 'write' ? byte : this.output(rs, at)) & 0xf0;
        return 'half';
      }
      // No datasheet says what a change of RS or R/W between nibbles does. Here the second strobe decides.
      byte = this.highNibble | (byte >> 4);
      this.highNibble = NO_NIBBLE;
    }
    const transfer = kind === 'write' ? writeTransfer(rs, byte) : readTransfer(rs, this.output(rs, at));
    this.chip.execute(transfer);
    if (this.chip.registers.eightBit) this.highNibble = NO_NIBBLE;
    const time = transfer.kind === 'data' ? this.model.times.writeUs : executionTime(this.model, transfer.instruction);
    if (time) this.becomeBusy(at, time);
    return transfer;
  }

  private becomeBusy(at: Moment, time: Fact<number>): void {
    this.busySince = at;
    this.busyUs = time.value;
    this.dropsWhileBusy = isEstablished(time);
  }

  private poll(at: Moment): Transfer {
    if (this.busySince) this.polledUs += Math.max(0, this.busyUs - (at.likelyUs - this.busySince.likelyUs));
    this.busySince = undefined;
    return readTransfer(0, this.chip.address);
  }

  private output(rs: 0 | 1, at: Moment): number {
    if (rs) return this.chip.readBuffer;
    const mayBeBusy = this.busySince !== undefined && at.leastUs - this.busySince.leastUs < this.busyUs - ROUNDING_US;
    return this.chip.address | (mayBeBusy ? BUSY_FLAG : 0);
  }
}
