import { textOf } from '../../source/files';
import type { BusEvent } from '../../timeline/event';
import { callsApart, carriersOf, chainOf, perRun, setsAddress } from './call-chain';

export const GLYPH_ROWS = 8;
export const WIDEST_ROW = 0x1f;

/** An address, and the data bytes up to the next one. */
interface Burst {
  readonly address: BusEvent;
  readonly bytes: readonly BusEvent[];
}

/** What was written after one Set CGRAM Address. */
export interface Upload {
  readonly address: BusEvent;
  readonly rows: readonly BusEvent[];
  /** The bytes after the rows, which were meant for the screen. */
  readonly text: readonly BusEvent[];
}

/** A glyph that was given a slot above 7. */
export interface Misplaced {
  readonly address: BusEvent;
  readonly slot: number;
  readonly rows: readonly BusEvent[];
}

const TEXT_CALL = /print|puts|str|text|msg|message/i;
const GLYPH_CALL = /char|glyph|cgram|custom|symbol|icon|sprite|define|create|build/i;
const LIBRARY_DEFINITION = /^(createChar|load_custom_character)$/;
/** A larger argument is an address or a length. */
const HIGHEST_SLOT = 31;

const isPrintable = ({ value }: BusEvent): boolean => value >= 0x20 && value < 0x7f;
const siteOf = ({ origin }: BusEvent): unknown => origin.call.site;

const burstsOf = perRun(({ timeline }): Burst[] => {
  const bursts: { address: BusEvent; bytes: BusEvent[] }[] = [];
  for (const event of timeline.events) {
    if (setsAddress(event) && !event.wakeUp) bursts.push({ address: event, bytes: [] });
    else if (event.instruction === 'write-data') bursts.at(-1)?.bytes.push(event);
  }
  return bursts.filter(({ bytes }) => bytes.length > 0);
});

export const uploadsOf = perRun((context): Upload[] =>
  burstsOf(context)
    .filter(({ address }) => address.instruction === 'set-cgram')
    .map(({ address, bytes }) => {
      const start = bytes.findIndex((_, index) => startsText(address, bytes, index));
      return { address, rows: start < 0 ? bytes : bytes.slice(0, start), text: start < 0 ? [] : bytes.slice(start) };
    }),
);

/** The bus does not tell rows from text. The calls that send them do, and so do the values. */
function startsText(address: BusEvent, bytes: readonly BusEvent[], index: number): boolean {
  const byte = bytes[index];
  const before = index === 0 ? address : bytes[index - 1];
  if (index > 0 && siteOf(before) === siteOf(byte)) return false;
  if (index > 0 && callsApart(before, byte).some(({ site }) => LIBRARY_DEFINITION.test(site.name))) return true;
  const ahead = bytes.slice(index, index + GLYPH_ROWS);
  const isMostlyPrintable = ahead.filter(isPrintable).length * 2 > ahead.length;
  const isNamedAsText = (): boolean =>
    callsApart(byte, before).some(({ site }) => TEXT_CALL.test(site.name) || site.argumentSpans.some((span) => /^['"]/.test(textOf(span))));
  if (isMostlyPrintable && isPrintable(byte) && isNamedAsText()) return true;
  if (index === 0 || byte.address % GLYPH_ROWS !== 0 || byte.registers.tallFont) return false;
  // A whole glyph has been written. Seven rows are a glyph too: many leave out the cursor's row.
  return ahead.length < GLYPH_ROWS - 1 || ahead.every(isPrintable) || (isMostlyPrintable && byte.value < GLYPH_ROWS);
}

export const misplacedGlyphs = perRun((context): Misplaced[] =>
  burstsOf(context).flatMap(({ address, bytes }) => {
    if (bytes.length < GLYPH_ROWS - 1 || address.origin.assumed) return [];
    const rows = bytes.slice(0, GLYPH_ROWS);
    if (address.instruction !== 'set-cgram' && rows.some(({ value }) => value > WIDEST_ROW)) return [];
    const slot = slotInArguments(address, rows) ?? slotInSum(address, rows);
    return slot === undefined ? [] : [{ address, slot, rows }];
  }),
);

/** A routine that sends address and rows, and was handed the slot. It may mask the slot, or add it and overflow. */
function slotInArguments(address: BusEvent, rows: readonly BusEvent[]): number | undefined {
  const sendsRows = new Set(chainOf(rows[rows.length - 1]));
  const gives = (slot: number): boolean => [0x40 + slot * 8, 0x40 | (slot * 8), 0x40 | ((slot & 7) * 8)].some((byte) => (byte & 0xff) === address.value);
  for (const call of carriersOf(address)) {
    if (!sendsRows.has(call)) continue;
    const isGlyph = address.instruction === 'set-cgram' || (GLYPH_CALL.test(call.site.name) && rows.some(({ value }) => value >= GLYPH_ROWS));
    const slots = call.values.filter((value) => value >= 0 && value <= HIGHEST_SLOT && gives(value));
    if (isGlyph && slots.length > 0) return slots.some((slot) => slot < 8) ? undefined : slots[0];
  }
  return undefined;
}

/** `0x40 + 8 * slot`, which from slot 8 on is a Set DDRAM Address. */
function slotInSum(address: BusEvent, rows: readonly BusEvent[]): number | undefined {
  if (address.instruction !== 'set-ddram' || address.value % 8 !== 0 || rows.every(({ value }) => value < GLYPH_ROWS)) return undefined;
  const written = carriersOf(address).flatMap(({ site }) => site.argumentSpans.map(textOf)).join(' ');
  return /0x40|\b64\b|cg_?ram/i.test(written) && !/0x80|\b128\b|dd_?ram/i.test(written) ? (address.value - 0x40) / 8 : undefined;
}

/** As bits: the slots that this run writes rows to, or meant to. */
export const writtenSlots = perRun((context): number => {
  let slots = 0;
  for (const { rows } of uploadsOf(context)) for (const { address } of rows) slots |= 1 << (address >> 3);
  for (const { slot } of misplacedGlyphs(context)) slots |= 1 << (slot & 7);
  return slots;
});

export function slotOf({ value, registers }: BusEvent): number {
  return value & (registers.tallFont ? 6 : 7);
}
