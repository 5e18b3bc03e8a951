import type { Analysis } from '../../analysis/types';
import type { Span } from '../../source/files';
import { Memo } from '../../source/memo';
import type { BusEvent } from '../../timeline/event';
import { eventsOf } from '../../timeline/events';
import type { Call, Detour, Run } from '../../timeline/run';

/** One execution of a call or statement. */
export interface Execution {
  readonly call: Call;
  /** What it wrote or read, however deep in other calls. */
  readonly bytes: BusEvent[];
  /** Its reads of the busy flag. */
  readonly polls: BusEvent[];
}

/** A place in the text that uses the bus. */
export interface Sending {
  readonly span: Span;
  readonly executions: Execution[];
  /** Set if only a detour reaches it. */
  readonly detour: Detour['kind'] | undefined;
}

const cache = new Memo<Analysis, readonly Sending[]>();

/** Those of all the program's files. */
export function sendingsOf(analysis: Analysis): readonly Sending[] {
  let sendings = cache.get(analysis);
  if (!sendings) cache.set(analysis, (sendings = collect(analysis)));
  return sendings;
}

function collect({ run, timeline, model }: Analysis): Sending[] {
  if (!run || !timeline || run.connection?.isGuess) return [];
  const all = group(run, timeline.events, undefined);
  for (const detour of run.detours ?? []) {
    for (const [key, sending] of group(detour.run, eventsOf(detour.run, model), detour.kind)) {
      if (!all.has(key)) all.set(key, sending);
    }
  }
  return [...all.values()];
}

function group({ language }: Run, events: readonly BusEvent[], detour: Sending['detour']): Map<string, Sending> {
  const byPlace = new Map<string, Sending>();
  const bySpan = new Map<Span, Sending>();
  const sendingAt = (span: Span): Sending => {
    const key = `${span.start} ${span.end} ${span.file.path}`;
    const sending = byPlace.get(key) ?? { span, executions: [], detour };
    byPlace.set(key, sending);
    bySpan.set(span, sending);
    return sending;
  };
  const latest = new Map<Sending, Call>();
  for (const event of events) {
    for (let call: Call | undefined = event.origin.sentBy ?? event.origin.call; call; call = call.caller) {
      const { span } = call.site;
      // In C the outermost frame is no call, but the whole of main().
      if (!call.caller && language !== 'script') break;
      const sending = bySpan.get(span) ?? sendingAt(span);
      if (call.caller && isSamePlace(call.caller.site.span, span)) continue;
      let execution = sending.executions.at(-1);
      // The calls in a macro's body share its span: they are one execution until the first comes round again.
      if (!execution || (latest.get(sending) !== call && execution.call.site === call.site)) {
        sending.executions.push((execution = { call, bytes: [], polls: [] }));
      }
      latest.set(sending, call);
      const list = event.instruction === 'read-status' ? execution.polls : execution.bytes;
      // A recursive function passes the same place more than once.
      if (list.at(-1) !== event) list.push(event);
    }
  }
  for (const [key, { executions }] of byPlace) if (executions.length === 0) byPlace.delete(key);
  return byPlace;
}

function isSamePlace(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end && a.file === b.file;
}

/** Whether `value` is all that these events put on the bus: a byte, or the nibbles of a wake-up. */
export function spells(bytes: readonly BusEvent[], value: number): boolean {
  const [first, second] = bytes;
  if (bytes.length === 2) return first.wakeUp && second.wakeUp && ((first.value & 0xf0) | (second.value >> 4)) === value;
  if (bytes.length !== 1 || first.kind === 'read') return false;
  if (first.wakeUp) return value === first.value >> 4 || value === (first.value & 0xf0);
  // A `char` may be signed.
  return first.meant !== undefined && (value === first.value || value === first.value - 0x100);
}

/** The argument that is the byte itself, if one is. */
export function carrierOf({ call, bytes }: Execution): Span | undefined {
  const matching = call.site.argumentSpans.filter((_, index) => spells(bytes, call.values[index]));
  // In `send(1, 0x01)` the decimal one is the RS flag.
  return matching.find(({ file, start }) => /^0[xb]/i.test(file.text.slice(start, start + 2))) ?? matching.at(0);
}
