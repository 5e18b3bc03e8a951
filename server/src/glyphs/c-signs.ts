// Whether an array with a glyph's shape is one, where no run shows it. A missed glyph costs less than a lens on a pin list.
import { lex } from '../firmware/preprocess/lexer';
import { summarise } from '../firmware/program/summary';
import { GLYPH_ROWS } from '../script/parse';
import { type SourceFile, textOf } from '../source/files';
import type { CArray } from './c-arrays';
import { numeralValue } from './c-values';
import { DOTS, type Glyph } from './glyph';

const LOADER = /(create|build|define|def|make|load|store)_?(custom_?)?(char|glyph|symbol|icon)|custom_?(char|symbol)|cg_?ram|glyph/i;
const GLYPH_NAME = /glyph|cg_?ram|cust(om)?_?(char|sym)/i;
const PICTURE_NAME = /char|icon|sprite|symbol|bitmap|logo|custom|arrow|batt|bell|heart|smil|degree|lock|bar(?![a-z])|bars|signal/i;
const OTHER_WORD = /^(pin|port|gpio|led|seg|segment|sevenseg|step|stepper|motor|coil|phase|seq|sequence|key|keypad|addr|address|reg|register|cmd|command|init|config|cfg|crc|mask|day|month|time|date|rtc|note|channel|buf|buffer|packet|msg|gamma|lut|order|offset)s?$/;
const WIDE_TYPE = /^(int|long|short|word|float|double|bool|boolean|size_t|u?int(16|32|64)(_t)?|u16|u32|uint)$/;
const MAX_ARGUMENT_TOKENS = 40;
const CGRAM_BYTES = 64;

/** The names that a file hands to a routine such as `createChar`, each with the slot if the call plainly states it. */
export function loadedNames(file: SourceFile): Map<string, number | undefined> {
  const loaded = new Map<string, number | undefined>();
  const loaders = new Set([...summarise(file).called].filter((name) => LOADER.test(name)));
  if (loaders.size === 0) return loaded;
  const { tokens } = lex(file);
  tokens.forEach(({ text }, at) => {
    if (!loaders.has(text) || tokens[at + 1]?.text !== '(') return;
    const after = tokens.slice(at + 2, at + MAX_ARGUMENT_TOKENS);
    let open = 1;
    const inside = after.slice(0, Math.max(0, after.findIndex((token) => (open += Number(token.text === '(') - Number(token.text === ')')) === 0)));
    const slot = text === 'createChar' && inside.length === 3 ? numeralValue(inside[0]) : undefined;
    // What stands before the first comma of several is the slot or the display, and an index in brackets is no glyph either.
    inside.forEach(({ kind, text: name }, index) => {
      const isSlot = text === 'createChar' && !inside.slice(0, index).some((token) => token.text === ',');
      if (kind === 'name' && !isSlot && inside[index - 1]?.text !== '[') loaded.set(name, loaded.get(name) ?? (slot === undefined ? undefined : slot & 7));
    });
  });
  return loaded;
}

export interface Surroundings {
  /** The file has some sign of an LCD. */
  readonly hasDisplay: boolean;
  /** It has pictures for an 8x8 matrix, and a narrow one of those would pass for a glyph. */
  readonly hasWidePictures: boolean;
}

export function isWidePicture({ rows }: Glyph): boolean {
  const lit = rows.flatMap(({ value }) => (value ? [value] : []));
  return rows.length === GLYPH_ROWS && lit.some((value) => value > DOTS && value < 0xff) && lit.some((value, index) => value === lit[index + 1]);
}

/** By its name, spelling and values. */
export function plainlyGlyphs(array: CArray, glyphs: readonly Glyph[], { hasDisplay, hasWidePictures }: Surroundings): boolean {
  const rows = glyphs.flatMap((glyph) => glyph.rows);
  // 0xFF is a common way to write a full row.
  if (rows.some(({ value = 0 }) => value < 0 || (value > DOTS && !(value === 0xff && hasDisplay)))) return false;
  const numerals = rows.flatMap((row) => (row.kind === 'number' ? [textOf(row.span)] : []));
  if (GLYPH_NAME.test(array.name) && !/width|index|offset|len|count|map|slot/i.test(array.name)) return numerals.length > 0 || rows.some(({ value }) => value);
  const words = array.name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase().split(/[^a-z]+/);
  if (words.some((word) => OTHER_WORD.test(word)) && !PICTURE_NAME.test(array.name)) return false;
  const mostly = (pattern: RegExp): boolean => numerals.filter((text) => pattern.test(text)).length * 2 > rows.length;
  if (mostly(/^(0b|B)[01]{5}$/i)) return true;

  if (hasWidePictures && !hasDisplay) return false;
  if (array.type.some(({ text }) => WIDE_TYPE.test(text)) || (array.sizes.length === 1 && rows.length > CGRAM_BYTES)) return false;
  const pictures = glyphs.map((glyph) => glyph.rows.map(({ value = 0 }) => value & DOTS)).filter((dots) => dots.some(Boolean));
  const isDrawn = pictures.filter(looksDrawn).length * 2 > pictures.length;
  const isNamed = PICTURE_NAME.test(array.name);
  const isUsualHeight = glyphs[0].rows.length === GLYPH_ROWS;
  if (mostly(/^(0[xb]|B)/i)) return isDrawn ? isUsualHeight || isNamed || hasDisplay : pictures.length > 0 && isNamed && hasDisplay;
  return isDrawn && isNamed && numerals.length * 2 > rows.length;
}

const bitsIn = (dots: number): number => dots.toString(2).replaceAll('0', '').length;
const isMirrored = (dots: number): boolean => (dots >> 4) === (dots & 1) && ((dots >> 3) & 1) === ((dots >> 1) & 1);

/** Drawings repeat rows, or are the same from left and right. Counts and bit sequences seldom are either. */
function looksDrawn(rows: readonly number[]): boolean {
  const lit = rows.filter(Boolean);
  if (lit.every((dots) => bitsIn(dots) === 1) && new Set(lit).size === lit.length) return false;
  const repeats = lit.length - new Set(lit).size;
  const touching = lit.filter((dots, index) => index > 0 && (dots & lit[index - 1]) !== 0).length;
  const isWide = lit.some((dots) => dots >= 0x08);
  return isWide && lit.length >= 2 && (lit.filter(isMirrored).length * 4 >= lit.length * 3 || (repeats > 0 && touching * 2 >= lit.length - 1));
}
