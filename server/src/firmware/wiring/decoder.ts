import { Receiver } from '../../controller/receiver';
import type { Moment, Strobe } from '../../controller/strobe';
import type { Model } from '../../models/types';
import type { Span } from '../../source/files';
import type { Pulse, SourceStrobe } from '../../timeline/run';
import type { PinLog } from '../board/pin-log';
import { type Device, masksOf, type Pin, type Port } from '../board/pins';
import { type Sent, traceOrigins } from './origins';
import { PulseMeter } from './pulse-meter';

/** A line that is undefined never goes high. */
export interface Wiring {
  readonly e: Pin;
  readonly rs: Pin | undefined;
  readonly rw: Pin | undefined;
  /** DB4 to DB7, or DB0 to DB7. */
  readonly data: readonly (Pin | undefined)[];
  /** A wake-up strobe that probably comes too soon is taken as dropped, since the program works only that way. */
  readonly dropsInWakeUp?: boolean;
}

interface Seen extends Strobe, Sent {
  readonly pulse: Pulse | undefined;
}

const BUSY_FLAG = 0x80;

/** The display on the pins: turns pin changes into strobes, and answers reads while the program runs. */
export class Decoder implements Device {
  /** Bytes whose two nibbles differ in RS or R/W: the sign of a controller that is out of step. */
  splitBytes = 0;
  /** The first wake-up strobe that comes too soon by the likely time, but not by the most. */
  doubtful: Span | undefined;
  /** The last strobe that four wires delivered in 8-bit mode, if no other has been taken since. */
  private wakeUp: Moment | undefined;
  private readonly seen: Seen[] = [];
  private readonly levels: number[] = [];
  private readonly receiver: Receiver;
  private readonly meter: PulseMeter;
  private readonly dataMasks: readonly number[];
  private dataIsAssumed = false;
  private wasRaised = false;
  private isMidByte = false;
  private showedBusy = false;
  /** Where the current run of status reads began, and whether it outlasted the busy flag. */
  private statusReads: { from: number; polled: boolean } | undefined;

  constructor(
    private readonly wiring: Wiring,
    private readonly model: Model,
  ) {
    this.receiver = new Receiver(model, 'power-up');
    this.meter = new PulseMeter(wiring.e, [wiring.rs, wiring.rw], wiring.data);
    this.dataMasks = masksOf(wiring.data);
  }

  see(log: PinLog, event: number): void {
    if (log.isRead(event)) return;
    const { e } = this.wiring;
    const port = log.port(event);
    const levels = log.levels(event);
    if (this.isMidByte && this.statusReads && this.endsRead(port, levels)) this.strobe(log, event, 0);
    if (port.index === e.port.index) {
      const was = this.level(e);
      const is = (levels >>> e.bit) & 1;
      // The controller takes what stood on the lines before the write that dropped E.
      if (was > is) this.strobe(log, event, this.level(this.wiring.rs));
      this.wasRaised ||= is !== was;
    }
    const changed = levels ^ (this.levels[port.index] ?? port.resetLevels);
    if (changed & (this.dataMasks[port.index] ?? 0)) this.dataIsAssumed = log.isAssumed(event);
    this.meter.see(event, port.index, changed, levels);
    this.levels[port.index] = levels;
  }

  drive(port: Port, at: Moment): ReturnType<Device['drive']> {
    const { e, rs, rw, data } = this.wiring;
    if (!this.level(e) || !this.level(rw) || !this.dataMasks[port.index]) return undefined;
    const isFlag = this.level(rs) === 0 && !this.isMidByte;
    if (isFlag && this.showedBusy) {
      // It looks again, so it is a loop; the timeline works out how long it takes.
      this.receiver.receive({ kind: 'poll', rs: 0, value: 0, at });
      (this.statusReads ??= { from: this.seen.length, polled: true }).polled = true;
    }
    const byte = this.receiver.peek(this.level(rs), at);
    if (isFlag) this.showedBusy = (byte & BUSY_FLAG) !== 0;
    let mask = 0;
    let levels = 0;
    for (let index = 0; index < data.length; index++) {
      const pin = data[index];
      if (pin?.port.index !== port.index) continue;
      mask |= 1 << pin.bit;
      levels |= ((byte >> (8 - data.length + index)) & 1) << pin.bit;
    }
    return { mask, levels };
  }

  strobes(): SourceStrobe[] {
    this.endStatusReads();
    const origins = traceOrigins(this.seen, this.wiring.data.length === 4 ? 4 : 8);
    return this.seen.map(({ kind, rs, value, at, pulse }, index) => ({ kind, rs, value, at, origin: origins[index], pulse }));
  }

  private level(pin: Pin | undefined): 0 | 1 {
    return pin && ((this.levels[pin.port.index] ?? pin.port.resetLevels) >>> pin.bit) & 1 ? 1 : 0;
  }

  /** Some busy checks leave E high for their second nibble, and go straight on to write. The read then ends as R/W falls. */
  private endsRead(port: Port, levels: number): boolean {
    const { e, rw } = this.wiring;
    if (rw?.port.index !== port.index || this.level(rw) <= ((levels >>> rw.bit) & 1)) return false;
    return this.level(e) === 1 && (e.port.index !== port.index || ((levels >>> e.bit) & 1) === 1);
  }

  private strobe(log: PinLog, event: number, rs: 0 | 1): void {
    const { data } = this.wiring;
    const rw = this.level(this.wiring.rw);
    let lines = 0;
    for (let index = 0; index < data.length; index++) lines |= this.level(data[index]) << index;
    // Some ports are high from reset, so E's first fall may be only the program tidying up its pins.
    if (!this.wasRaised && (rs || rw || lines === 0)) return;
    // Setting whole ports high and then low pulses E before the start-up, which undoes whatever that does.
    if (this.seen.length === 0 && !rw && lines === 2 ** data.length - 1) return;
    const statement = log.statement(event);
    const strobe: Seen = {
      kind: rw ? 'read' : 'write',
      rs,
      value: rw ? 0 : data.length === 4 ? (lines << 4) | 0x0f : lines,
      at: rw ? log.at(event) : this.momentOf(log.at(event), statement),
      frame: log.frame(event),
      statement,
      pulse: this.meter.endAt(log, event),
      isAssumed: !rw && this.dataIsAssumed,
    };
    if (rw && !rs) this.statusReads ??= { from: this.seen.length, polled: false };
    else this.endStatusReads(strobe);
    const previous = this.seen.at(-1);
    const { eightBit } = this.receiver.chip.registers;
    this.seen.push(strobe);
    const reception = this.receiver.receive(strobe);
    if (reception === 'dropped') return;
    if (this.isMidByte && (previous?.rs !== rs || previous.kind !== strobe.kind)) this.splitBytes++;
    this.isMidByte = reception === 'half';
    this.wakeUp = eightBit && !rw && data.length === 4 ? strobe.at : undefined;
  }

  private momentOf(at: Moment, statement: Span): Moment {
    const since = this.wakeUp;
    if (!since || at.openWaits > since.openWaits || at.likelyUs - since.likelyUs >= this.model.times.otherUs.value || this.receiver.isSurelyBusy(at)) return at;
    this.doubtful ??= statement;
    return this.wiring.dropsInWakeUp ? { ...at, mostUs: since.mostUs + at.likelyUs - since.likelyUs } : at;
  }

  /** A loop of status reads becomes one poll, unless it left the nibbles out of step. */
  private endStatusReads(next?: Seen): void {
    const reads = this.statusReads;
    const last = this.seen.at(-1) ?? next;
    if (reads?.polled && last) {
      if (!this.isMidByte) this.seen.length = reads.from;
      this.seen.push({ kind: 'poll', rs: 0, value: 0, at: last.at, frame: last.frame, statement: last.statement, pulse: undefined });
    }
    this.statusReads = undefined;
    this.showedBusy = false;
  }
}
