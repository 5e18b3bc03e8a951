import type { Problem } from '../source/problem';
import { TALL_GLYPH_ROWS } from './parse';
import type { Name, StatementOf } from './tree';

const BLOCK_BYTES = 8;
const BLOCKS = 8;

export interface PlacedGlyph {
  readonly slot: number;
  /** The character code that shows it: the slot, or twice the slot in the tall font. */
  readonly code: number;
  readonly cgramAddress: number;
  readonly rows: readonly number[];
}

/**
 * Gives each glyph its stated slot, or else the lowest free one. Stated slots may be shared, so that a
 * script can swap glyphs as it runs. A glyph that finds no place is reported and left out.
 */
export function placeGlyphs(
  glyphs: readonly StatementOf<'glyph'>[],
  statedSlots: ReadonlyMap<Name, number>,
  report: (problem: Problem) => void,
): Map<Name, PlacedGlyph> {
  const placed = new Map<Name, PlacedGlyph>();
  let takenBlocks = 0;
  for (const glyph of [...glyphs.filter(({ slot }) => slot), ...glyphs.filter(({ slot }) => !slot)]) {
    const blocks = glyph.rows.length === TALL_GLYPH_ROWS ? 2 : 1;
    const maskOf = (slot: number): number => (2 ** blocks - 1) << (slot * blocks);
    const slots = Array.from({ length: BLOCKS / blocks }, (_, slot) => slot);
    const stated = statedSlots.get(glyph.name);
    if (glyph.slot && stated === undefined) continue;
    const slot = slots.find((each) => (glyph.slot ? each === stated : (takenBlocks & maskOf(each)) === 0));
    if (slot === undefined) {
      const range = `CGRAM has slots 0 to ${slots.length - 1}${blocks === 2 ? ' in the tall font' : ''}`;
      const message = glyph.slot
        ? `${range}; this is ${stated}.`
        : `${range}, and all are taken. Share one with "slot N", and load each glyph when it is needed.`;
      report({ rule: 'glyph-slot', span: (glyph.slot ?? glyph.name).span, message });
      continue;
    }
    takenBlocks |= maskOf(slot);
    const code = slot * blocks;
    // A glyph with the wrong number of rows has been reported; it must not spill into the next slot.
    const rows = Array.from({ length: blocks === 2 ? TALL_GLYPH_ROWS : BLOCK_BYTES }, (_, row) => glyph.rows.at(row)?.dots ?? 0);
    placed.set(glyph.name, { slot, code, cgramAddress: code * BLOCK_BYTES, rows });
  }
  return placed;
}
