// What a run shows of a program's own driver: how to send it a byte, and where that can be done once.
import { HEADERS } from '../firmware/program/project';
import { summarise } from '../firmware/program/summary';
import type { RuleContext } from '../rules/rule';
import { callWith } from '../rules/support/byte-edits';
import { callsApart, chainOf, groupedBy, isText } from '../rules/support/call-chain';
import { ranOnce } from '../rules/support/statements';
import { type SourceFile, textOf } from '../source/files';
import { extensionOf } from '../source/paths';
import type { BusEvent } from '../timeline/event';
import type { Call } from '../timeline/run';

/** Gives the statement that sends this expression. */
export type Sender = (byte: string) => string;

export interface Place {
  readonly call: Call;
  readonly side: 'before' | 'after';
  /** Where the cursor is there. */
  readonly address: number;
}

const HOLE = '\0';
/** The start of a run shows every routine that there is to see. */
const EVENTS_READ = 2000;
const CONSTANT = /^(\d\w*|[A-Z_][A-Z\d_]*|true|false)$/;
const HANDLE = /^&?[\w.]+$/;

/** The calls that sent one of their arguments and nothing else, as `file` could write them. Its own come first. */
export function sendersFor(file: SourceFile, sources: readonly SourceFile[], kind: 'command' | 'data', { timeline }: RuleContext): Sender[] {
  const known = [file, ...sources.filter(({ path }) => HEADERS.has(extensionOf(path)))].map((source) => summarise(source).names);
  const sent = timeline.events.slice(0, EVENTS_READ).filter((event) => event.kind !== 'read').flatMap((event) => chainOf(event).map((call) => ({ call, event })));
  const patterns = new Map<string, boolean>();
  for (const [{ site, values }, [{ event }, ...more]] of groupedBy(sent, ({ call }) => call)) {
    const index = values.findLastIndex((value) => (value & 0xff) === event.value);
    // A small byte may be equal to a flag by chance.
    if (more.length > 0 || event.kind !== kind || event.wakeUp || event.value < 2 || index < 0 || index >= site.argumentSpans.length) continue;
    const isOwn = site.span.file === file;
    const others = site.argumentSpans.filter((_, at) => at !== index).map(textOf);
    if (!others.every((text) => (isOwn ? HANDLE : CONSTANT).test(text))) continue;
    const pattern = callWith(site.span, [{ span: site.argumentSpans[index], text: HOLE }]).replace(/;$/, '');
    const isCallable = isOwn || (pattern.startsWith(site.name) && (pattern.match(/\b[a-z_]\w*/gi) ?? []).every((name) => known.some((names) => names.has(name))));
    if (isCallable && pattern.includes(site.name) && !/[\r\n]/.test(pattern)) patterns.set(pattern, isOwn || patterns.get(pattern) === true);
  }
  return [...patterns].sort(([, a], [, b]) => Number(b) - Number(a)).map(([pattern]) => (byte) => `${pattern.replace(HOLE, () => byte)};`);
}

/** Statements of `file` that run once, between the start-up and the first text. The latest comes first. */
export function placesIn(file: SourceFile, context: RuleContext): Place[] {
  const { events, chip } = context.timeline;
  const text = events.find(isText);
  const early = events.slice(0, text?.index);
  const start = early.findLast(({ instruction }) => instruction === 'function-set');
  const beside = (event: BusEvent | undefined, apart: BusEvent | undefined, side: Place['side']): Place[] => {
    const calls = !event || event.origin.guarded ? [] : apart ? callsApart(event, apart) : chainOf(event);
    const call = calls.findLast((each) => each.caller && each.site.span.file === file);
    if (!call || !ranOnce(call, context)) return [];
    const isInside = (each: BusEvent): boolean => chainOf(each).includes(call);
    const next = side === 'before' ? events.find(isInside) : events.at(events.findLastIndex(isInside) + 1);
    const { registers, address } = next ?? chip;
    return registers.inCgram ? [] : [{ call, side, address }];
  };
  return [...beside(text, start, 'before'), ...beside(early.at(-1), text, 'after'), ...beside(start, text, 'after'), ...beside(start, undefined, 'after')];
}
