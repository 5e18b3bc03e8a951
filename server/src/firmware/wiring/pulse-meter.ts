import type { Span } from '../../source/files';
import type { Pulse } from '../../timeline/run';
import type { PinLog } from '../board/pin-log';
import { masksOf, type Pin } from '../board/pins';

type Lines = readonly (Pin | undefined)[];

const NEVER = -1;
const PULSES_REMEMBERED = 16;
/** Differences of running sums come out the same again once they are cut to this. */
const STEPS_PER_US = 2 ** 20;

/** The most time between two writes. Where two of them were charged no time at all, it is not known. */
function measured(log: PinLog, from: number, to: number): number {
  return from === to ? 0 : (from !== NEVER && Math.floor(log.mostUsBetween(from, to) * STEPS_PER_US) / STEPS_PER_US) || Infinity;
}

/** The call that chose all the levels of a port at once, which a general I2C routine only passes on. */
function chooserOf(log: PinLog, event: number): Span {
  let span = log.statement(event);
  for (let call = log.frame(event); call?.values.includes(log.levels(event)); call = call.caller) span = call.site.span;
  return span;
}

/** Measures each pulse of E against the changes of the other lines. */
export class PulseMeter {
  private readonly addressMasks: readonly number[];
  private readonly dataMasks: readonly number[];
  /** A driver makes the same few pulses over and over, so its strobes share them. */
  private readonly pulses: Pulse[] = [];
  private addressChange = NEVER;
  private dataChange = NEVER;
  private rise = NEVER;
  private addressChangeBeforeRise = NEVER;

  constructor(private readonly e: Pin, address: Lines, data: Lines) {
    this.addressMasks = masksOf(address);
    this.dataMasks = masksOf(data);
  }

  /** The write `event` changed these bits of the port with this index, and left it at `levels`. */
  see(event: number, port: number, changed: number, levels: number): void {
    if (changed & this.addressMasks[port]) this.addressChange = event;
    if (changed & this.dataMasks[port]) this.dataChange = event;
    if (port !== this.e.port.index || !(((changed & levels) >>> this.e.bit) & 1)) return;
    this.rise = event;
    this.addressChangeBeforeRise = this.addressChange;
  }

  /** Undefined if E has been high since reset. */
  endAt(log: PinLog, fall: number): Pulse | undefined {
    const { rise } = this;
    if (rise === NEVER) return undefined;
    const addressSetupUs = measured(log, this.addressChangeBeforeRise, rise);
    const highUs = measured(log, rise, fall);
    const dataSetupUs = measured(log, this.dataChange, fall);
    const riser = addressSetupUs === 0 ? chooserOf(log, rise) : log.statement(rise);
    for (const known of this.pulses) {
      if (known.highUs === highUs && known.addressSetupUs === addressSetupUs && known.dataSetupUs === dataSetupUs && known.rise === riser && known.fall === log.statement(fall)) return known;
    }
    if (this.pulses.length === PULSES_REMEMBERED) this.pulses.shift();
    const pulse = { rise: riser, fall: log.statement(fall), highUs, addressSetupUs, dataSetupUs };
    this.pulses.push(pulse);
    return pulse;
  }
}
