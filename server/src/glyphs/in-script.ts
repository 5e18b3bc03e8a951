import { GLYPH_ROWS, parseScript, TALL_GLYPH_ROWS } from '../script/parse';
import type { GlyphRow } from '../script/tree';
import { type SourceFile, textOf } from '../source/files';
import { type Glyph, numberer, type Row } from './glyph';

/** A script's `glyph` blocks, the half-typed ones too. */
export function scriptGlyphs(file: SourceFile): Glyph[] {
  const idOf = numberer();
  return parseScript(file).statements.flatMap((statement): Glyph[] => {
    if (statement.kind !== 'glyph') return [];
    const { name: { text: name, span: nameSpan }, span, rows } = statement;
    // A ninth or tenth row is more often a slip than the start of a tall glyph.
    const length = rows.length < TALL_GLYPH_ROWS ? GLYPH_ROWS : TALL_GLYPH_ROWS;
    const declaration = { name, key: name, nameSpan, span };
    return [{ id: idOf(name), name, span, declaration, index: 0, rows: Array.from({ length }, (_, row) => rowOf(rows.at(row))) }];
  });
}

function rowOf(row: GlyphRow | undefined): Row {
  if (!row) return { kind: 'fixed', value: 0, reason: 'The block has no line for this row.' };
  if (/^[#.]{5}$/.test(textOf(row.span))) return { kind: 'dots', value: row.dots, span: row.span };
  return { kind: 'fixed', value: row.dots, reason: 'This row is not five dots, each "#" or ".".' };
}
