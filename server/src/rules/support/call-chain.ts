import type { Span } from '../../source/files';
import { Memo } from '../../source/memo';
import type { BusEvent } from '../../timeline/event';
import type { Call } from '../../timeline/run';
import type { RuleContext } from '../rule';

export function encloses(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

/** The calls that were running when a byte was sent, innermost first. */
export function chainOf({ origin }: BusEvent): Call[] {
  const chain: Call[] = [];
  for (let call: Call | undefined = origin.sentBy ?? origin.call; call; call = call.caller) chain.push(call);
  return chain;
}

/** Those that passed the value along, out to the one that chose it. */
export function carriersOf(event: BusEvent): Call[] {
  const chain = chainOf(event);
  return chain.slice(0, chain.indexOf(event.origin.call) + 1);
}

/** The calls of `event` that were not running at `other`, innermost first. */
export function callsApart(event: BusEvent, other: BusEvent): Call[] {
  const shared = new Set(chainOf(other));
  return chainOf(event).filter((call) => !shared.has(call));
}

/** False in a fragment or an uncalled function, where the cursor and CGRAM are as some unseen caller left them. */
export function runsFromEntry(event: BusEvent, { run }: RuleContext): boolean {
  return run.start === 'power-up' || /^(main|app_main|setup|loop)$/.test(chainOf(event).at(-1)?.site.name ?? '');
}

export function isText({ instruction, registers }: BusEvent): boolean {
  return instruction === 'write-data' && !registers.inCgram;
}

export function setsAddress({ instruction }: BusEvent): boolean {
  return instruction === 'set-ddram' || instruction === 'set-cgram' || instruction === 'clear' || instruction === 'home';
}

/** For work that several rules share. */
export function perRun<T>(work: (context: RuleContext) => T): (context: RuleContext) => T {
  const results = new Memo<RuleContext['timeline'], { result: T }>();
  return (context) => {
    let known = results.get(context.timeline);
    if (!known) results.set(context.timeline, (known = { result: work(context) }));
    return known.result;
  };
}

export const textEvents = perRun(({ timeline }): readonly BusEvent[] => timeline.events.filter(isText));
/** Most of a run is text and polls, which the rules on instructions need not walk. */
export const commandEvents = perRun(({ timeline }): readonly BusEvent[] => timeline.events.filter(({ kind }) => kind === 'command'));

/** The first of `items` for each key. */
export function firstOfEach<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  const firsts = new Map<unknown, T>();
  for (const item of items) if (!firsts.has(keyOf(item))) firsts.set(keyOf(item), item);
  return [...firsts.values()];
}

export function groupedBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
