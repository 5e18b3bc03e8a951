import { gapBetween, type Moment } from '../../controller/strobe';
import type { Span } from '../../source/files';
import type { Pulse } from '../../timeline/run';
import type { Act, Pin, PinEvent } from '../board/pins';

type Lines = readonly (Pin | undefined)[];

/** By port index: the bits of these lines. */
function masksOf(lines: Lines): number[] {
  const masks: number[] = [];
  for (const pin of lines) if (pin) masks[pin.port.index] |= 1 << pin.bit;
  return masks;
}

/** The most time between two writes. Where two of them were charged no time at all, it is not known. */
function measured(from: Moment | undefined, to: Moment): number {
  return from === to ? 0 : (from && gapBetween(from, to).mostUs) || Infinity;
}

/** The call that chose all the levels of a port at once, which a general I2C routine only passes on. */
function chooserOf({ frame, levels, statement }: PinEvent): Span {
  let span = statement;
  for (let call = frame; call?.values.includes(levels); call = call.caller) span = call.site.span;
  return span;
}

/** Measures each pulse of E against the changes of the other lines. */
export class PulseMeter {
  private readonly addressMasks: readonly number[];
  private readonly dataMasks: readonly number[];
  private addressChange: Moment | undefined;
  private dataChange: Moment | undefined;
  private rise: PinEvent | undefined;
  private addressSetupUs = Infinity;

  constructor(private readonly e: Pin, address: Lines, data: Lines) {
    this.addressMasks = masksOf(address);
    this.dataMasks = masksOf(data);
  }

  /** `changed` has the bits of the port that the write changed. */
  see(event: PinEvent, changed: number): void {
    const { index } = event.port;
    if (changed & this.addressMasks[index]) this.addressChange = event.at;
    if (changed & this.dataMasks[index]) this.dataChange = event.at;
    if (index !== this.e.port.index || !(((changed & event.levels) >>> this.e.bit) & 1)) return;
    this.rise = event;
    this.addressSetupUs = measured(this.addressChange, event.at);
  }

  /** Undefined if E has been high since reset. */
  endAt({ at, statement }: Act): Pulse | undefined {
    const { rise, addressSetupUs } = this;
    return rise && { rise: addressSetupUs === 0 ? chooserOf(rise) : rise.statement, fall: statement, highUs: measured(rise.at, at), addressSetupUs, dataSetupUs: measured(this.dataChange, at) };
  }
}
