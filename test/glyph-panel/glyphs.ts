import type { GlyphInfo } from '../../server/src/lsp/glyph-protocol';
import { listModels } from '../../server/src/models/catalogue';

export const [MODEL] = listModels().filter(({ id }) => id === '16x2');

/** `readOnly` has a reason for each row that cannot be drawn on. */
export function glyph(name: string, rows: readonly number[], readOnly: Readonly<Record<number, string>> = {}): GlyphInfo {
  const start = { line: 0, character: 0 };
  const height = rows.length as GlyphInfo['height'];
  return { id: name, name, range: { start, end: start }, height, rows: rows.map((dots, row) => ({ dots, readOnly: readOnly[row] })) };
}
