// A run's events as plain data, small enough to send after every keystroke. Firmware repeats itself, so each
// different event is listed once and the run is a list of indices.
import type { Start } from '../controller/chip';
import { type Transfer, readTransfer, writeTransfer } from '../controller/transfer';
import type { Span } from '../source/files';
import { positionAt } from '../source/lines';
import { baseName } from '../source/paths';
import type { BusEvent, Step } from './event';
import type { Call, Origin, Run } from './run';
import type { Timeline } from './simulate';

/** Somewhere in the program. Lines count from 0. */
export interface Place {
  /** An index into the trace's files. */
  readonly file: number;
  readonly line: number;
  readonly character: number;
  readonly lastLine: number;
}

export interface Chain {
  /** Indices of places, from the outermost call in. */
  readonly places: readonly number[];
  /** The one among them that names the value. */
  readonly named: number;
}

/** Times are in ns; an unbounded gap is -1. `executed` is given only where it is not just the byte itself. */
type Packed = readonly [transfer: number, flags: number, sinceNs: number, leastNs: number, mostNs: number, chain: number, kept: number, ...executed: number[]];

export interface Trace {
  readonly start: Start;
  readonly wires: 4 | 8;
  readonly endUs: number;
  readonly files: readonly { readonly uri: string; readonly name: string }[];
  readonly places: readonly Place[];
  readonly chains: readonly Chain[];
  readonly distinct: readonly Packed[];
  readonly order: readonly number[];
}

/** An event without its time, so that equal ones share the object. */
export interface TraceEvent extends Step, Pick<BusEvent, 'value' | 'gap' | 'lost' | 'wakeUp'> {
  readonly tooSoon: boolean;
  readonly assumed: boolean;
  readonly guarded: boolean;
  readonly sinceUs: number;
  readonly chain: Chain;
  /** How many calls of the chain, from the outermost, were already running at the event before. */
  readonly kept: number;
}

const KINDS: readonly Transfer['kind'][] = ['command', 'data', 'status', 'read'];
const [STRAY, ALTERED, LOST, TOO_SOON, WAKE_UP, ASSUMED, GUARDED] = [1, 2, 4, 8, 16, 32, 64];

export function packTrace(run: Run, { events, endUs }: Timeline, uriOf: (path: string) => string): Trace {
  const files = new Table<string, Trace['files'][number]>();
  const places = new Table<string, Place>();
  const chains = new Table<string, Chain>();
  const distinct = new Rows();

  const placeOf = ({ file, start, end }: Span): Place => ({
    file: files.indexOf(file.path, () => ({ uri: uriOf(file.path), name: baseName(file.path) })),
    ...positionAt(file, start),
    lastLine: positionAt(file, Math.max(start, end - 1)).line,
  });
  // Several sites can stand at one place, as the calls in a macro's body do. The map saves spelling the key each time.
  const known = new Map<Span, number>();
  const indexOf = ({ site: { span } }: Call): number => {
    const index = known.get(span) ?? places.indexOf(`${span.start} ${span.end} ${span.file.path}`, () => placeOf(span));
    known.set(span, index);
    return index;
  };

  let calls: Call[] = [];
  let chain = 0;
  let lastNs = 0;
  const order = events.map((event, index) => {
    const { origin, gap } = event;
    let kept = calls.length;
    if (origin !== events[index - 1]?.origin) {
      const before = calls;
      calls = callsOf(origin);
      for (kept = 0; kept < calls.length && calls[kept] === before[kept]; ) kept++;
      const made = { places: calls.map(indexOf), named: indexOf(origin.call) };
      chain = chains.indexOf(`${made.named} ${made.places.join()}`, () => made);
    }
    const sinceNs = ns(event.timeUs) - lastNs;
    lastNs += sinceNs;
    const flags = flagsOf(event);
    const packed: Packed = [
      event.meant ? codeOf(event.meant) : event.value,
      flags,
      sinceNs,
      ns(gap.leastUs),
      gap.mostUs === Infinity ? -1 : ns(gap.mostUs),
      chain,
      kept,
      ...(flags & ALTERED ? event.executed.map(codeOf) : []),
    ];
    return distinct.indexOf(packed);
  });
  return { start: run.start, wires: run.connection?.wires ?? 8, endUs, files: files.items, places: places.items, chains: chains.items, distinct: distinct.items, order };
}

export function unpackTrace({ distinct, order, chains }: Trace): { events: TraceEvent[]; timesUs: Float64Array } {
  const shared = distinct.map(([code, flags, sinceNs, leastNs, mostNs, chain, kept, ...executed]): TraceEvent => ({
    meant: flags & STRAY ? undefined : transferOf(code),
    executed: (flags & ALTERED ? executed : [code]).map(transferOf),
    value: code & 0xff,
    gap: { leastUs: leastNs / 1000, mostUs: mostNs < 0 ? Infinity : mostNs / 1000 },
    lost: (flags & LOST) !== 0,
    tooSoon: (flags & TOO_SOON) !== 0,
    wakeUp: (flags & WAKE_UP) !== 0,
    assumed: (flags & ASSUMED) !== 0,
    guarded: (flags & GUARDED) !== 0,
    sinceUs: sinceNs / 1000,
    chain: chains[chain],
    kept,
  }));
  const timesUs = new Float64Array(order.length);
  let timeNs = 0;
  const events = order.map((entry, index) => {
    timeNs += distinct[entry][2];
    timesUs[index] = timeNs / 1000;
    return shared[entry];
  });
  return { events, timesUs };
}

function flagsOf({ meant, executed, lost, tooSoon, wakeUp, origin }: BusEvent): number {
  return (
    (meant ? 0 : STRAY) |
    (executed.length === 1 && executed[0] === meant ? 0 : ALTERED) |
    (lost ? LOST : 0) |
    (tooSoon ? TOO_SOON : 0) |
    (wakeUp ? WAKE_UP : 0) |
    (origin.assumed ? ASSUMED : 0) |
    (origin.guarded ? GUARDED : 0)
  );
}

/** The call that constructs a sketch's globals is written nowhere, and is left out. */
function callsOf({ sentBy, call: named }: Origin): Call[] {
  const calls: Call[] = [];
  for (let call: Call | undefined = sentBy ?? named; call; call = call.caller) {
    if (call.site.span.end > 0) calls.push(call);
  }
  return calls.reverse();
}

function codeOf({ kind, value }: Transfer): number {
  return (KINDS.indexOf(kind) << 8) | value;
}

function transferOf(code: number): Transfer {
  return (code & 0x200 ? readTransfer : writeTransfer)(code & 0x100 ? 1 : 0, code);
}

function ns(microseconds: number): number {
  return Math.round(microseconds * 1000);
}

/** Finds equal rows by a hash, since a string for each would take most of the time. A clash only costs a row. */
class Rows {
  readonly items: Packed[] = [];
  private readonly indices = new Map<number, number>();

  indexOf(row: Packed): number {
    let hash = 0;
    for (const value of row) hash = (Math.imul(hash, 0x01000193) + value) & 0x3fffffff;
    const index = this.indices.get(hash);
    if (index !== undefined && this.items[index].length === row.length && this.items[index].every((value, at) => value === row[at])) return index;
    this.indices.set(hash, this.items.length);
    return this.items.push(row) - 1;
  }
}

/** Gives each key the index of its item. */
class Table<Key, Item> {
  readonly items: Item[] = [];
  private readonly indices = new Map<Key, number>();

  indexOf(key: Key, make: () => Item): number {
    let index = this.indices.get(key);
    if (index === undefined) this.indices.set(key, (index = this.items.push(make()) - 1));
    return index;
  }
}
