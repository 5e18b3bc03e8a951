import { chainOf, groupedBy } from '../rules/support/call-chain';
import { GLYPH_ROWS } from '../script/parse';
import { textOf } from '../source/files';
import type { BusEvent } from '../timeline/event';
import type { Timeline } from '../timeline/simulate';
import { DOTS, dotsOf, type Glyph } from './glyph';

/** One glyph's worth of CGRAM that the run wrote. */
export interface Load {
  /** Which eight bytes of CGRAM it starts in. */
  readonly block: number;
  readonly slot: number;
  readonly first: BusEvent;
  /** Undefined if the rows are from none of the given glyphs. */
  readonly glyph: Glyph | undefined;
}

const SHORTEST = GLYPH_ROWS - 1;
/** Fewer different rows than this agree by chance: blank, full, a bar. */
const TELLING_ROWS = 3;

/** In order. The bus does not say where a byte was kept, so rows are traced by their dots and by the calls' arguments. */
export function loadsOf({ events }: Timeline, glyphs: readonly Glyph[], isScript: boolean): Load[] {
  const byName = groupedBy(glyphs, ({ declaration }) => declaration.name);
  const byStart = groupedBy(glyphs, ({ rows }) => rows.slice(0, SHORTEST).map(dotsOf).join());
  return writesOf(events).map((write): Load => {
    const [first] = write;
    const block = first.address >> 3;
    const slot = first.registers.tallFont ? block >> 1 : block;
    const dots = write.map(({ value }) => value & DOTS);
    const fits = ({ rows }: Glyph): boolean => rows.every((row, index) => index >= dots.length || (dotsOf(row) ?? dots[index]) === dots[index]);
    const said = chainOf(first).flatMap(({ site }) => (isScript ? (site.name === 'load' ? [site.span] : []) : site.argumentSpans)).map(textOf).join(' ');
    const named = (said.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? []).flatMap((word) => byName.get(word) ?? []).filter(fits);
    const alike = isScript || new Set(dots).size < TELLING_ROWS ? [] : (byStart.get(dots.slice(0, SHORTEST).join()) ?? []).filter(fits);
    const choices = named.length > 0 ? named : alike;
    // Among a table's equal entries, the one that is written out, or else the one that a loop would put there.
    const glyph = choices.find(({ name }) => name.endsWith(']') && said.includes(name)) ?? choices.find(({ index }) => index === slot) ?? choices.at(0);
    return { block, slot, first, glyph };
  });
}

function writesOf(events: readonly BusEvent[]): BusEvent[][] {
  const writes: BusEvent[][] = [];
  for (const event of events) {
    if (event.instruction !== 'write-data' || !event.registers.inCgram) continue;
    const open = writes.at(-1);
    if (event.address % (event.registers.tallFont ? 2 * GLYPH_ROWS : GLYPH_ROWS) === 0) writes.push([event]);
    else if (open && event.address === open[0].address + open.length) open.push(event);
  }
  return writes.filter(({ length }) => length >= SHORTEST);
}
