import { hexByte } from '../../controller/decode';
import { romOf } from '../../models/roms';
import type { BusEvent } from '../../timeline/event';
import { code } from '../markdown';
import { markRowMap } from './byte-card';
import { type Display, cgramPlace, ddramPlace, dotsOf, instructionSummary, nibbleOf } from './meaning';

const MAX_LINES = 8;
const MAX_CHARACTERS = 40;

/** Many bytes as a short list: text and glyph rows are joined, and repeats are counted. */
export function byteList(display: Display, bytes: readonly BusEvent[], knowsCursor: boolean): string {
  const groups: BusEvent[][] = [];
  for (const event of bytes) {
    const group = groups.at(-1);
    if (group && belongTogether(group[0], event)) group.push(event);
    else groups.push([event]);
  }
  return shortList(groups, (group) => groupLine(display, group, knowsCursor));
}

export function shortList<T>(items: readonly T[], lineOf: (item: T) => string): string {
  // "and 1 more" would take the room of the line that it hides.
  const shown = items.length > MAX_LINES + 1 ? items.slice(0, MAX_LINES) : items;
  const rest = items.length - shown.length;
  return [...shown.map(lineOf), ...(rest > 0 ? [`and ${rest} more`] : [])].map((line) => `- ${line}`).join('\n');
}

/** The dots, if the bytes define one glyph. */
export function glyphPicture(bytes: readonly BusEvent[]): string | undefined {
  const rows = bytes.filter(({ instruction, registers }) => instruction === 'write-data' && registers.inCgram);
  return rows.length === 8 ? ['```text', ...rows.map(({ value }) => dotsOf(value)), '```'].join('\n') : undefined;
}

function belongTogether(first: BusEvent, next: BusEvent): boolean {
  if (first.instruction !== next.instruction || first.wakeUp !== next.wakeUp) return false;
  return next.kind !== 'command' || first.value === next.value;
}

/** Events of one kind, in a line. */
export function groupLine(display: Display, group: readonly BusEvent[], knowsCursor: boolean): string {
  const [first] = group;
  const { length } = group;
  if (first.kind === 'command' || !first.meant) {
    const written = first.wakeUp || !first.meant ? `Nibble ${code(nibbleOf(first))}` : code(hexByte(first.value));
    const summary = instructionSummary(display, first);
    return `${written} ${first.instruction === 'set-ddram' ? markRowMap(summary, display.model) : summary}${length > 1 ? `, ${length} times` : ''}`;
  }
  if (first.kind === 'read') return `${counted(length, 'byte')} read from ${first.registers.inCgram ? 'CGRAM' : 'DDRAM'}`;
  if (first.registers.inCgram) return `${counted(length, 'row')} of dots from ${cgramPlace(first.address)}`;
  const rom = romOf(display.model);
  const text = group.slice(0, MAX_CHARACTERS).map(({ value }) => rom.characterOf(value)).join('');
  const quoted = code(`"${text}${length > MAX_CHARACTERS ? '…' : ''}"`);
  if (!knowsCursor) return quoted;
  const place = [`DDRAM ${hexByte(first.address)}`, ddramPlace(display, first.address, first)].filter(Boolean).join(', ');
  return `${quoted} at ${markRowMap(place, display.model)}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
