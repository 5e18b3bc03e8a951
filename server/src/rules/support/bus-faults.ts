import { arrivedIntact } from '../../timeline/event';
import type { BusEvent } from '../../timeline/event';
import { simulate } from '../../timeline/simulate';
import type { RuleContext } from '../rule';
import { earlyWrite, firstFunctionSet, hasGaps, reachedEnd } from './start-up';

const DL_BIT = 0x10;
/** On four wires these are the first strobes of a start-up, sent in pairs. */
const WAKE_UP_BYTES: readonly number[] = [0x30, 0x32, 0x33];
/** A driver that leaves nibbles over does so again and again, and its first few tell. */
const MOST_STRAYS = 4;
const NIBBLE_SAMPLE = 16;

/** A nibble that belongs to no byte. */
export interface StrayNibble {
  /** The strobe of the call that sent it. Those that follow are paired wrongly. */
  readonly strobe: number;
  /** Whether the timeline has paired them as the program meant. */
  readonly isRealigned: boolean;
}

/** The Function Set whose DL bit does not suit the wires, if that still holds when data is sent or the run ends. */
export function widthFault(context: RuleContext): BusEvent | undefined {
  const event = wrongWidth(context);
  return event && context.run.connection?.wires === 8 && sendsNibbles(event, context) ? undefined : event;
}

/** 4-bit mode works on eight wires too, if the program sends nibbles. Then DB3 to DB0 stand still. */
function sendsNibbles({ strobe }: BusEvent, { run }: RuleContext): boolean {
  const writes = run.strobes.slice(strobe, strobe + NIBBLE_SAMPLE).filter(({ kind }) => kind === 'write');
  return writes.length > 2 && writes.every(({ value }) => (value & 0x0f) === (writes[0].value & 0x0f));
}

function wrongWidth(context: RuleContext): BusEvent | undefined {
  const { run, timeline } = context;
  const wires = run.connection?.wires;
  if (wires === undefined) return undefined;
  const early = earlyWrite(context);
  const from = early ? (firstFunctionSet(context)?.index ?? Infinity) : 0;
  let culprit: BusEvent | undefined;
  for (const event of timeline.events) {
    if (event.index < from) continue;
    if (event.kind === 'data' && culprit) return culprit;
    if (event.instruction !== 'function-set') continue;
    if (((event.value & DL_BIT) !== 0) === (wires === 8)) culprit = undefined;
    // Once the mode is wrong, further Function Sets are mostly halves of other bytes.
    else if (!culprit || (wires === 4 && isWakeUpOnly(culprit, context) && !isWakeUpOnly(event, context))) culprit = event;
  }
  return culprit && reachedEnd(context) && !hasGaps(context) && !(wires === 4 && isWakeUpOnly(culprit, context)) ? culprit : undefined;
}

/** The byte that the call named, although the chip may have taken its halves as two instructions. */
export function namedByte({ value, wakeUp, index, origin }: BusEvent, { timeline }: RuleContext): number | undefined {
  if (!wakeUp) return value;
  const next = timeline.events.at(index + 1);
  const byte = next?.origin.call === origin.call ? (value & 0xf0) | (next.value >> 4) : undefined;
  return byte !== undefined && (origin.call.values.includes(byte) || origin.call.site.name === 'function') ? byte : undefined;
}

function isWakeUpOnly(event: BusEvent, context: RuleContext): boolean {
  const byte = namedByte(event, context);
  return byte === undefined || WAKE_UP_BYTES.includes(byte);
}

/** The first nibble that leaves the real chip out of step, where no lost strobe is to blame. */
export function strayNibble({ run, timeline: { events } }: RuleContext): StrayNibble | undefined {
  if (run.connection?.wires !== 4) return undefined;
  const { strobes } = run;
  const firstLoss = events.find(({ lost, meant }) => lost && meant)?.strobe ?? Infinity;
  for (const event of events.filter(({ meant }) => !meant).slice(0, MOST_STRAYS)) {
    const strobe = oddCallBefore(event, events, strobes);
    const isRealigned = strobe === event.strobe;
    if (strobe >= firstLoss) return undefined;
    if (isRealigned && (event.lost || event.executed.length > 0)) continue;
    // Half of a byte that was sent during the wake-up is harmless if a later loss puts the chip back in step.
    const { call } = strobes[strobe].origin;
    const isAlone = strobes[strobe - 1]?.origin.call !== call && strobes.at(strobe + 1)?.origin.call !== call;
    const later = events.filter((each) => each.strobe > strobe && each.kind !== 'read');
    // With one stray nibble to each byte, every other byte arrives whole, so it takes two to tell.
    const data = later.filter(({ kind }) => kind === 'data').slice(0, 2);
    // With two or four, the text arrives whole, but the instructions in between do not.
    const between = event.kind === 'read' && data.length === 2 ? later.filter(({ index, meant }) => meant && index > data[0].index && index < data[1].index) : [];
    const witnesses = data.length > 0 ? [...data, ...between] : later.slice(-1);
    if (witnesses.some((witness) => isAlone || !arrivedIntact(witness))) return { strobe, isRealigned };
  }
  return undefined;
}

/** A nibble is noticed as left over only when RS changes. The call that sent an odd number may lie further back. */
function oddCallBefore(stray: BusEvent, events: readonly BusEvent[], strobes: RuleContext['run']['strobes']): number {
  const floor = events.findLast(({ index, kind, wakeUp }) => index < stray.index && (wakeUp || kind === 'data'))?.strobe ?? -1;
  if (stray.kind === 'read') return stray.strobe;
  for (let last = stray.strobe; last > floor; ) {
    const { call } = strobes[last].origin;
    let [first, count] = [last, 0];
    for (; first > floor && strobes[first].origin.call === call; first--) count += Number(strobes[first].kind === 'write');
    if (count % 2 === 1) return last;
    last = first;
  }
  return stray.strobe;
}

/**
 * The stretch of the run in which the chip reads the bus as the program means it. Outside it the bytes are
 * chance, and what other rules would find in them only follows from one fault.
 */
export function soundStretch(context: RuleContext): RuleContext {
  const { run, model } = context;
  const stray = strayNibble(context);
  const fault = widthFault(context);
  const early = run.connection?.wires === 4 ? earlyWrite(context) : undefined;
  const from = early && !early.origin.beforeStartUp ? (firstFunctionSet(context)?.strobe ?? run.strobes.length) : 0;
  const faultStart = fault ? (fault.index > 0 ? context.timeline.events[fault.index - 1].strobe + 1 : 0) : Infinity;
  const to = Math.min(faultStart, stray && !stray.isRealigned ? stray.strobe : run.strobes.length);
  if (from === 0 && to === run.strobes.length) return context;
  const part = {
    ...run,
    strobes: run.strobes.slice(from, to),
    passEnds: run.passEnds.filter((count) => count >= from && count <= to).map((count) => count - from),
    stopped: to < run.strobes.length ? { reason: 'unsupported' as const, message: 'The controller is out of step from here on.' } : run.stopped,
    detours: [],
  };
  return { ...context, run: part, timeline: simulate(part, model) };
}
