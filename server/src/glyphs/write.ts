import { groupedBy } from '../rules/support/call-chain';
import { type TextEdit, textOf } from '../source/files';
import { DOTS, dotsOf, type Glyph, type ListEnd, type Row } from './glyph';
import { respell, spellDots } from './spelling';

export interface Change {
  readonly id: string;
  readonly rows: readonly { readonly row: number; readonly dots: number }[];
}

export type Written = { readonly edits: readonly TextEdit[] } | { readonly reason: string };

interface Stroke {
  readonly glyph: Glyph;
  readonly row: Row;
  readonly dots: number;
}

export const GONE = 'That glyph is no longer in the file.';

/** All of the changes or none. Only a row whose dots differ is touched, and only its number or its five dots. */
export function writeRows(glyphs: readonly Glyph[], changes: readonly Change[]): Written {
  const strokes = new Map<Row, Stroke>();
  for (const { id, rows } of changes) {
    const glyph = glyphs.find((each) => each.id === id);
    if (!glyph) return { reason: GONE };
    for (const { row: index, dots } of rows) {
      const row = glyph.rows[index] as Row | undefined;
      if (!row) return { reason: `${glyph.name} has no row ${index}.` };
      if ((dots & DOTS) !== dots) return { reason: `A row is five dots, 0 to 31; ${dots} is not.` };
      if (dots === dotsOf(row)) strokes.delete(row);
      else if (row.kind === 'fixed') return { reason: `Row ${index} of ${glyph.name} cannot be drawn on. ${row.reason}` };
      else strokes.set(row, { glyph, row, dots });
    }
  }
  const byList = groupedBy(strokes.values(), ({ row }) => (row.kind === 'omitted' ? row.list : undefined));
  const edits = [...byList].flatMap(([list, group]) => (list ? [carryOn(list, group, glyphs)] : group.flatMap((stroke) => rewrite(stroke, glyphs))));
  return { edits: edits.sort((a, b) => a.span.start - b.span.start) };
}

/** The numbers of a glyph, then those of the rest of the file's glyphs. */
function numeralsNear(glyph: Glyph, glyphs: readonly Glyph[]): string[] {
  return [glyph, ...glyphs].flatMap(({ rows }) => rows.flatMap((row) => (row.kind === 'number' ? [textOf(row.span)] : [])));
}

function rewrite({ glyph, row, dots }: Stroke, glyphs: readonly Glyph[]): TextEdit[] {
  if (row.kind === 'dots') return [{ span: row.span, text: spellDots(dots) }];
  if (row.kind !== 'number') return [];
  // Other glyphs are asked only for the case of their letters.
  const lettered = numeralsNear(glyph, glyphs).filter((text) => /^0x(?=.{2}).*[a-f]/i.test(text));
  return [{ span: row.span, text: respell(textOf(row.span), (row.value & ~DOTS) | dots, [...numeralsNear(glyph, []), ...lettered.slice(0, 1)]) }];
}

/** Adds the rows that a list leaves out, as far as the last one that is drawn on. */
function carryOn({ span, next, hasDesignators }: ListEnd, strokes: readonly Stroke[], glyphs: readonly Glyph[]): TextEdit {
  const near = numeralsNear(strokes[0].glyph, glyphs);
  const spell = (dots: number): string => respell(near.find((text) => text !== '0') ?? '0x00', dots, near);
  const drawn = new Map(strokes.flatMap(({ row, dots }) => (row.kind === 'omitted' ? [[row.index, dots] as const] : [])));
  const added = hasDesignators
    ? [...drawn].sort(([a], [b]) => a - b).map(([index, dots]) => `[${index}] = ${spell(dots)}`)
    : Array.from({ length: Math.max(...drawn.keys()) + 1 - next }, (_, step) => spell(drawn.get(next + step) ?? 0));
  return { span, text: (next > 0 ? ', ' : '') + added.join(', ') };
}
