import type { Moment } from '../../controller/strobe';
import { grouped, LimitError, LIMITS } from '../limits';
import type { Clock } from './clock';
import { PinLog } from './pin-log';
import type { Processor } from './processor';

/** What a port stands for. Wiring is sought among real outputs first. */
export type PortKind = 'output' | 'direction' | 'unknown';

/** Up to 32 pins that are written together. Pin `bit` is called `prefix` + (`first` + `bit`). */
export interface Port {
  readonly index: number;
  readonly prefix: string;
  readonly first: number;
  readonly kind: PortKind;
  readonly resetLevels: number;
}

export interface Pin {
  readonly port: Port;
  readonly bit: number;
}

export const pinName = ({ port, bit }: Pin): string => `${port.prefix}${port.first + bit}`;

/** By port index: the bits of these lines. */
export function masksOf(lines: readonly (Pin | undefined)[]): number[] {
  const masks: number[] = [];
  for (const pin of lines) if (pin) masks[pin.port.index] |= 1 << pin.bit;
  return masks;
}

/** A part on the pins that answers reads. */
export interface Device {
  see(log: PinLog, event: number): void;
  /** The pins of the port that it drives now, and their levels. `at` holds only during the call. */
  drive(port: Port, at: Moment): { readonly mask: number; readonly levels: number } | undefined;
}

export class Pins {
  readonly ports: Port[] = [];
  readonly log = new PinLog();
  device: Device | undefined;
  private readonly latches: number[] = [];
  private readonly pullUps: number[] = [];
  private readonly byName = new Map<string, Port>();

  constructor(
    private readonly processor: Processor,
    private readonly clock: Clock,
  ) {}

  /** A device knows its pins by the ports of an earlier run, so those come first here too. */
  attach(device: Device, ports: readonly Port[]): void {
    this.device = device;
    for (const port of ports) this.port(port.prefix, port);
  }

  port(prefix: string, { first = 0, kind = 'output', resetLevels = 0 }: Partial<Pick<Port, 'first' | 'kind' | 'resetLevels'>> = {}): Port {
    const key = first === 0 ? prefix : `${prefix} ${first}`;
    let port = this.byName.get(key);
    if (!port) {
      port = { index: this.ports.length, prefix, first, kind, resetLevels };
      this.byName.set(key, port);
      this.ports.push(port);
      this.latches.push(resetLevels);
      this.pullUps.push(0);
    }
    return port;
  }

  /** A pin of a platform that numbers them all in one series. */
  numbered(prefix: string, number: number, kind: PortKind = 'output'): Pin {
    return { port: this.port(prefix, { first: number & 0xffe0, kind }), bit: number & 31 };
  }

  latch(port: Port): number {
    return this.latches[port.index];
  }

  /** What a port reads while no button is pressed. */
  resting(port: Port): number {
    return this.latches[port.index] | this.pullUps[port.index];
  }

  setPullUps(port: Port, mask: number, bits: number): void {
    this.pullUps[port.index] = (this.pullUps[port.index] & ~mask) | (bits & mask);
  }

  setPullUp({ port, bit }: Pin, isOn: boolean): void {
    this.setPullUps(port, 1 << bit, isOn ? -1 : 0);
  }

  write(port: Port, mask: number, levels: number): void {
    const before = this.latches[port.index];
    const after = (before & ~mask) | (levels & mask);
    if (after === before) return;
    this.latches[port.index] = after;
    if (port.kind !== 'unknown') this.processor.outputs++;
    this.record(port, false);
  }

  set({ port, bit }: Pin, level: number): void {
    this.write(port, 1 << bit, level === 0 ? 0 : -1);
  }

  /** Notes a read of the port, and tells what a device drives onto it. */
  sense(port: Port): ReturnType<Device['drive']> {
    this.record(port, true);
    return this.device?.drive(port, this.clock.peek());
  }

  private record(port: Port, isRead: boolean): void {
    const event = this.log.add(port, this.latches[port.index], isRead, this.clock.peek(), this.processor);
    if (event >= LIMITS.pinChanges) {
      throw new LimitError(`The run is past the limit of ${grouped(LIMITS.pinChanges)} pin changes.`, this.processor.statement);
    }
    this.device?.see(this.log, event);
  }
}
