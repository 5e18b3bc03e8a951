import type { BusEvent } from '../../timeline/event';
import type { RuleContext } from '../rule';
import { commandEvents, isText } from './call-chain';

const WAKE_UP_BYTE = 0x30;

/** A run that was broken off may have been about to send what is missing. */
export function reachedEnd({ run }: RuleContext): boolean {
  return run.stopped.reason !== 'limit' && run.stopped.reason !== 'unsupported';
}

/** Whether a statement could not be read or run. It may be the very one that seems to be missing. */
export function hasGaps({ run }: RuleContext): boolean {
  return run.halfTyped !== undefined || (run.language === 'script' && run.endedAt.openWaits > 0);
}

/** Where the driver is known by name only, a function that is not known at all may have sent anything. */
export function mayHideBytes({ run, timeline }: RuleContext, from: number, to: number): boolean {
  if (run.connection?.level !== 'names') return false;
  return timeline.events.slice(from, to).some(({ gap, index }) => {
    // These are taken to wait for themselves, which explains a gap of unknown length.
    const previous = index > 0 ? timeline.events[index - 1].instruction : undefined;
    return gap.mostUs === Infinity && previous !== 'clear' && previous !== 'home' && previous !== 'write-data';
  });
}

/** The Function Sets that the program chose and that count: those in force at the first text and at the end. */
export function functionSetsInForce(context: RuleContext): BusEvent[] {
  const { events } = context.timeline;
  const before = (end: number): BusEvent | undefined => commandEvents(context).findLast(({ index, instruction }) => index < end && instruction === 'function-set');
  const inForce = new Set([before(events.find(isText)?.index ?? 0), before(reachedEnd(context) ? events.length : 0)]);
  return [...inForce].filter((event): event is BusEvent => event !== undefined && !isWakeUp(event, events) && !event.origin.beforeStartUp);
}

/** On eight wires 0x30 is also a real Function Set. It is a wake-up byte while the start-up has got no further. */
function isWakeUp(event: BusEvent, events: readonly BusEvent[]): boolean {
  return event.wakeUp || (event.value === WAKE_UP_BYTE && events.every(({ instruction }) => instruction === 'function-set'));
}

/** The Function Set with which the start-up begins. Half of a library's other commands may look like one. */
export function firstFunctionSet({ run, timeline }: RuleContext): BusEvent | undefined {
  const { events } = timeline;
  const first = events.find(({ instruction, wakeUp, origin }) => instruction === 'function-set' && !origin.beforeStartUp && !(wakeUp && run.connection?.level === 'library'));
  return first && events.find(({ instruction, origin }) => instruction === 'function-set' && origin.call === first.origin.call);
}

/** The first data byte, if it is sent before the start-up. */
export function earlyWrite(context: RuleContext): BusEvent | undefined {
  const { run, timeline } = context;
  const first = timeline.events.find(({ kind }) => kind === 'data');
  if (!first || run.isFragment) return undefined;
  // A provisional start is enough for glyphs, and the real one leaves CGRAM alone.
  if (first.origin.beforeStartUp) return timeline.events.find((event) => isText(event) && event.origin.beforeStartUp);
  return run.start === 'power-up' && first.index < (firstFunctionSet(context)?.index ?? Infinity) ? first : undefined;
}
