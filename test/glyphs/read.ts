import { findGlyphs } from '../../server/src/glyphs/find';
import { dotsOf, type Glyph } from '../../server/src/glyphs/glyph';
import type { Change } from '../../server/src/glyphs/write';
import { analyseFiles } from '../support/analyse';

export const BELL = [0x04, 0x0e, 0x0e, 0x0e, 0x1f, 0x00, 0x04, 0x00];
export const BELL_HEX = '0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00';

/** From the text alone. */
export function glyphsIn(text: string, name = 'icons.h', kept?: ReadonlySet<string>): readonly Glyph[] {
  return findGlyphs({ path: `/${name}`, text, encoding: 'utf-8' }, undefined, kept).glyphs;
}

/** Of the first file, with its run. */
export function glyphsOfProgram(texts: Readonly<Record<string, string>>): readonly Glyph[] {
  const analysis = analyseFiles(texts);
  return analysis.file ? findGlyphs(analysis.file, analysis).glyphs : [];
}

export const dots = ({ rows }: Glyph) => rows.map(dotsOf);
export const setRow = (id: string, row: number, value: number): Change[] => [{ id, rows: [{ row, dots: value }] }];
export const sketch = (top: string, body: string) =>
  `#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\n${top}\nvoid setup() {\n  lcd.begin(16, 2);\n${body}\n}\nvoid loop() {}\n`;
