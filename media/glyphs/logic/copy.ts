import { hexByte } from '../../../server/src/controller/decode';
import { ROW_MASK, artOfRow } from './dots';

export type CopyFormat = 'hex' | 'binary' | 'script';

interface Copied {
  readonly name: string;
  readonly rows: readonly number[];
}

const binaryOfRow = (row: number): string => `0b${row.toString(2).padStart(5, '0')}`;

/** Numbers come one glyph to a line, ready to stand between braces. */
export function copyText(glyphs: readonly Copied[], format: CopyFormat): string {
  if (format === 'script') return glyphs.map(blockOf).join('');
  const spell = format === 'hex' ? hexByte : binaryOfRow;
  return glyphs.map(({ rows }) => rows.map((row) => spell(row & ROW_MASK)).join(', ')).join(',\n');
}

function blockOf({ name, rows }: Copied): string {
  // An entry of a C table is called `digits[2]`, and may lack the cursor row that a script needs.
  const word = name.replace(/\W+/g, '_').replace(/_$/, '').replace(/^(?=\d|$)/, 'glyph_');
  const lines = Array.from({ length: rows.length > 8 ? 11 : 8 }, (_, index) => `  ${artOfRow(rows[index] ?? 0)}\n`);
  return `glyph ${word} {\n${lines.join('')}}\n`;
}
