import { textOf } from '../../source/files';
import type { BusEvent } from '../../timeline/event';
import type { Call, CallSite } from '../../timeline/run';
import type { Fix, RuleContext } from '../rule';
import { isText } from './call-chain';
import { insertBeside, receiverOf, senderIn } from './statements';

/** A text, the shorter one written over it, and the cells of the first that remain. */
export interface Leftover {
  readonly before: readonly BusEvent[];
  readonly after: readonly BusEvent[];
  readonly cells: readonly BusEvent[];
}

const LOOKBACK = 600;
const MOST_SPACE_CALLS = 3;

/** The call that wrote less than it did the time before; else the last. */
export function shorterCall({ before, after }: Leftover): Call {
  const balance = new Map<CallSite, number>();
  for (const { origin: { call } } of before) balance.set(call.site, (balance.get(call.site) ?? 0) + 1);
  for (const { origin: { call } } of after) balance.set(call.site, (balance.get(call.site) ?? 0) - 1);
  return (after.find(({ origin }) => (balance.get(origin.call.site) ?? 0) > 0) ?? after[after.length - 1]).origin.call;
}

/** `leftovers` are all that one line leaves. */
export function padFixes(leftovers: readonly Leftover[], context: RuleContext): Fix[] {
  const [{ after }] = leftovers;
  const longest = leftovers.reduce((most, { before }) => Math.max(most, before.length), 0);
  const count = leftovers.reduce((most, each) => Math.max(most, each.before.length - each.after.length), 0);
  const widened = widenConversion(leftovers, longest);
  if (widened) return [widened];

  const last = after[after.length - 1].origin.call;
  const [argument] = last.site.argumentSpans.filter((span) => /^(F\()?"[^]*"\)?$/.test(textOf(span)));
  // The spaces also follow the longest value, where they must not wipe a neighbour.
  const isSameLine = leftovers.some(({ before }) => before[before.length - 1].origin.call.site === last.site);
  const beyond = after[0].address + longest;
  if (isSameLine && context.timeline.events.some((event) => isText(event) && event.value !== 0x20 && event.address >= beyond && event.address < beyond + count)) return [];
  const spaces = ' '.repeat(count);
  const title = `Pad with ${count === 1 ? 'a space' : `${count} spaces`}`;
  if (argument) {
    const at = argument.start + textOf(argument).lastIndexOf('"');
    return [{ title, edits: [{ span: { ...argument, start: at, end: at }, text: spaces }] }];
  }
  const receiver = receiverOf(last, context);
  const data = receiver || count > MOST_SPACE_CALLS ? undefined : senderIn(last.site.span.file, 'data', context);
  const lines = context.run.language === 'script' ? [`print "${spaces}"`] : receiver ? [`${receiver}print("${spaces}");`] : data ? Array<string>(count).fill(`${data}(' ');`) : [];
  // A call for each character is in a loop, and spaces beside it would come between them.
  const isWhole = leftovers.every(({ before }) => new Set(before.map(({ origin }) => origin.call).filter(({ site }) => site === last.site)).size <= 1);
  const edits = lines.length > 0 && isWhole ? insertBeside(last, 'after', lines, context) : undefined;
  return edits ? [{ title, edits }] : [];
}

/** The one `%d` of the call's own template, or of the `sprintf` that fills its buffer, gets a width. */
function widenConversion(leftovers: readonly Leftover[], longest: number): Fix | undefined {
  const [first] = leftovers;
  const call = shorterCall(first);
  const { span, argumentSpans, name } = call.site;
  const from = /printf/i.test(name) ? span.start : Math.max(0, span.start - LOOKBACK);
  const buffers = argumentSpans.map(textOf).filter((text) => /^\w+$/.test(text)).join('|');
  const filler = /printf/i.test(name) ? /^[^"]*"([^"\\]*)"/g : new RegExp(`sn?printf\\s*\\(\\s*(?:${buffers})\\s*,[^";]*"([^"\\\\]*)"`, 'g');
  const found = [...span.file.text.slice(from, span.end).matchAll(filler)].at(-1);
  const parts = found && /^([^%]*%)l?[diu]((?:[^%]|%%)*)$/.exec(found[1]);
  if (!parts) return undefined;
  const own = first.after.filter(({ origin }) => origin.call === call).length;
  const digits = own - (parts[1].length - 1) - parts[2].replaceAll('%%', '%').length;
  const width = digits + longest - first.after.length;
  const at = from + found.index + found[0].length - 1 - found[1].length + parts[1].length;
  return digits > 0 ? { title: `Pad the number to ${width} digits`, edits: [{ span: { file: span.file, start: at, end: at }, text: String(width) }] } : undefined;
}
