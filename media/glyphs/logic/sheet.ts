// Neighbouring glyphs as one picture, and the way back from a picture to changes of their rows.
import type { GlyphInfo } from '../../../server/src/lsp/glyph-protocol';
import type { RowChange } from '../messages';
import { CELL_WIDTH, type Dots, type Point, dotsOfRow, rowOfDots, sequence } from './dots';

export interface Span {
  readonly across: number;
  readonly down: number;
}

/** One row of dots, through all the glyphs that stand side by side. */
export interface Line {
  readonly band: number;
  readonly row: number;
  readonly glyphs: readonly GlyphInfo[];
}

export interface Sheet extends Span {
  /** In reading order. */
  readonly glyphs: readonly GlyphInfo[];
  readonly lines: readonly Line[];
  readonly dots: Dots;
}

export interface Difference {
  readonly changes: readonly RowChange[];
  /** Why some of the wanted dots cannot be had. */
  readonly blocked?: string;
}

/** CGRAM holds no more, so no larger picture can be shown. */
const MOST_CELLS = 8;

/** The largest picture that these glyphs fill. */
export function roomFor(glyphs: readonly GlyphInfo[]): number {
  return Math.min(MOST_CELLS, glyphs.length);
}

/** The picture starts at the glyph with that index, or earlier if too few follow it. */
export function sheetOf(all: readonly GlyphInfo[], index: number, span: Span): Sheet {
  const across = Math.min(span.across, roomFor(all));
  const down = Math.min(span.down, Math.floor(roomFor(all) / across));
  const first = Math.min(index, all.length - across * down);
  const glyphs = all.slice(first, first + across * down);
  const lines = sequence(down).flatMap((band) => {
    const beside = glyphs.slice(band * across, (band + 1) * across);
    return sequence(Math.max(...beside.map(({ height }) => height))).map((row) => ({ band, row, glyphs: beside }));
  });
  const dots = lines.map((line) => line.glyphs.flatMap(({ rows }) => dotsOfRow(rows.at(line.row)?.dots ?? 0)));
  return { across, down, glyphs, lines, dots };
}

export function rowsOf({ rows }: GlyphInfo): number[] {
  return rows.map(({ dots }) => dots ?? 0);
}

export function glyphAt({ lines }: Sheet, { x, y }: Point): GlyphInfo {
  return lines[y].glyphs[Math.floor(x / CELL_WIDTH)];
}

/** The top left dot of one of the sheet's glyphs. */
export function cornerOf({ lines, across }: Sheet, index: number): Point {
  return { x: (index % across) * CELL_WIDTH, y: lines.findIndex(({ band }) => band === Math.floor(index / across)) };
}

/** Undefined for a row that can be drawn on. */
export function whyFixed({ name, rows }: GlyphInfo, row: number): string | undefined {
  if (row >= rows.length) return `${name} has only ${rows.length} rows.`;
  return rows[row].readOnly === undefined ? undefined : `Row ${row} of ${name} is read-only. ${rows[row].readOnly}`;
}

export function differenceTo({ lines }: Sheet, wanted: Dots): Difference {
  return difference(lines.flatMap(({ glyphs, row }, y) => glyphs.map((glyph, cell) => [glyph, row, rowOfDots(wanted[y].slice(cell * CELL_WIDTH))] as const)));
}

/** Replaces whole glyphs. Rows that a source lacks are cleared. */
export function stamped(targets: readonly GlyphInfo[], sources: readonly (readonly number[])[]): Difference {
  return difference(
    sources.flatMap((rows, index) => sequence(Math.max(rows.length, targets[index].height)).map((row) => [targets[index], row, rows[row] ?? 0] as const)),
  );
}

function difference(wishes: readonly (readonly [glyph: GlyphInfo, row: number, dots: number])[]): Difference {
  const changes: RowChange[] = [];
  let blocked: string | undefined;
  for (const [glyph, row, dots] of wishes) {
    const was = glyph.rows.at(row)?.dots ?? 0;
    if (dots === was) continue;
    const reason = whyFixed(glyph, row);
    if (reason) blocked ??= reason;
    else changes.push({ id: glyph.id, row, on: dots & ~was, off: was & ~dots });
  }
  return { changes, blocked };
}

/** The glyphs as they will be once these changes have reached the text. */
export function withChanges(glyphs: readonly GlyphInfo[], changes: readonly RowChange[]): GlyphInfo[] {
  return glyphs.map((glyph) => ({
    ...glyph,
    rows: glyph.rows.map((info, index) =>
      changes
        .filter(({ id, row }) => id === glyph.id && row === index)
        .reduce((was, { on, off }) => ({ ...was, dots: ((was.dots ?? 0) | on) & ~off }), info),
    ),
  }));
}

/** A glyph that was renamed has a new id, in the same place among the same others. */
export function followRename(id: string, before: readonly GlyphInfo[], after: readonly GlyphInfo[]): string {
  const index = before.findIndex((glyph) => glyph.id === id);
  if (index < 0 || before.length !== after.length || after.some((glyph) => glyph.id === id)) return id;
  return before.some((glyph) => glyph.id === after[index].id) ? id : after[index].id;
}
