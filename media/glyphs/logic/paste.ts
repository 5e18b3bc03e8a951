// Reads glyph rows from whatever was copied: a declaration, a list of numbers or dot art.
import { CELL_WIDTH, ROW_MASK, rowOfDots, sequence } from './dots';

export type Pasted =
  /** `reading` says how the text was understood, since bare digits can be read in several ways. */
  | { readonly kind: 'glyphs'; readonly glyphs: readonly (readonly number[])[]; readonly reading: string }
  | { readonly kind: 'fault'; readonly message: string };

type Radix = 2 | 8 | 10 | 16;

const MAX_LENGTH = 20_000;
const RADIX_NAMES: Readonly<Record<Radix, string>> = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hex' };
/** The spellings of C, Arduino, BASIC and assemblers. */
const MARKED: readonly (readonly [RegExp, Radix])[] = [
  [/^(?:0x|\$|&h|\\x)([\da-f]+)[ul]*$/i, 16],
  [/^([\da-f]+)h$/i, 16],
  [/^(?:0b|%|&b)([01][01_]*)[ul]*$/i, 2],
  // With fewer digits, B1 and 1B are bare hex.
  [/^b([01]{3,})$/i, 2],
  [/^([01]{3,})b$/i, 2],
  [/^\\([0-7]{1,3})$/, 8],
];
const ART_ROW = /^[#*Xx@█■●.·_□○-]+$/u;
const LIT = /[#*Xx@█■●]/u;

const fault = (message: string): Pasted => ({ kind: 'fault', message });

/** `height` is that of the glyph drawn on; it settles where a long list is cut. */
export function readPasted(text: string, height: number): Pasted {
  if (text.length > MAX_LENGTH) return fault('That is too much text for a glyph. Copy only its rows.');
  const body = bodyOf(text);
  const words = body.replaceAll('\\', ' \\').split(/[\s,;{}[\]()"']+/).filter(Boolean);
  if (words.length === 0) return fault('There are no rows to read. Paste bytes such as 0x0E, B01110 or 14, or rows of # and dots.');
  return ART_ROW.test(words[0]) ? readArt(words, height) : readNumbers(words, height);
}

/** Without comments, and without the declarations around the rows. */
function bodyOf(text: string): string {
  const bare = text
    .replace(/\/\*[^]*?\*\/|\/\/.*|[ \t]#[ \t]+\w.*/g, ' ')
    .replace(/^[ \t]*(?:\w+:)?[ \t]*(?:\.?db|\.byte|dt|retlw)\b([^;\n]*).*/gim, '$1');
  const braced = [...bare.matchAll(/\{([^{}]*)(?:\}|$)/g)].map(([, inside]) => inside);
  if (braced.length > 0) return braced.join('\n');
  return bare.replace(/^.*=/gm, '').replace(/\b(?:bytearray|bytes)\b|\bb(?=["'])/g, '');
}

function readArt(lines: readonly string[], height: number): Pasted {
  const width = lines[0].length;
  for (const [index, line] of lines.entries()) {
    if (!ART_ROW.test(line)) return fault(`${quoted(line)} is not a row of dots. Use # for a lit dot and . for an unlit one.`);
    if (line.length !== width || width % CELL_WIDTH !== 0) return fault(`Row ${index} is ${line.length} dots wide, and a glyph is ${CELL_WIDTH}.`);
  }
  const tall = heightOf(lines.length, height);
  if (!tall) return wrongCount(lines.length);
  const glyphs = chunks(lines, tall).flatMap((band) =>
    sequence(width / CELL_WIDTH).map((cell) => band.map((line) => rowOfDots([...line.slice(cell * CELL_WIDTH)].map((dot) => LIT.test(dot))))),
  );
  return { kind: 'glyphs', glyphs, reading: `Read ${lines.length} rows of dots.` };
}

function readNumbers(given: readonly string[], height: number): Pasted {
  const packed = given.length === 1 ? /^(?:0x)?((?:[\da-f]{2}){7,})$/i.exec(given[0]) : null;
  const words = packed ? chunks([...packed[1]], 2).map((pair) => `0x${pair.join('')}`) : given;
  const bareRadix = radixOfBare(words.filter((word) => !marked(word)), words.length);
  const values: number[] = [];
  const radixes = new Set<Radix>();
  for (const word of words) {
    const [digits, radix] = marked(word) ?? bare(word, bareRadix);
    if (!digits || ![...digits].every((digit) => parseInt(digit, radix) >= 0)) {
      return fault(`${quoted(word)} is not a number. Write rows like 0x0E, 0b01110, B01110 or 14.`);
    }
    const value = parseInt(digits, radix);
    if (value > 0xff) return fault(`${quoted(word)} is more than a byte, so it cannot be a row.`);
    values.push(value);
    radixes.add(radix);
  }
  const tall = heightOf(values.length, height);
  if (!tall) return wrongCount(values.length);
  const spelling = radixes.size === 1 ? ` as ${RADIX_NAMES[[...radixes][0]]}` : '';
  const dropped = values.some((value) => value > ROW_MASK) ? ' Bits above the five dots were left out.' : '';
  return { kind: 'glyphs', glyphs: chunks(values.map((value) => value & ROW_MASK), tall), reading: `Read ${values.length} bytes${spelling}.${dropped}` };
}

function marked(word: string): [digits: string, radix: Radix] | undefined {
  for (const [pattern, radix] of MARKED) {
    const match = pattern.exec(word);
    if (match) return [match[1].replaceAll('_', ''), radix];
  }
  return undefined;
}

function bare(word: string, radix: Radix): [digits: string, radix: Radix] {
  if (radix !== 10) return [word, radix];
  const digits = word.replace(/(?<=\d)[ul]+$/i, '');
  return [digits, /^0[0-7]{2,}$/.test(digits) ? 8 : 10];
}

/** Numbers with no prefix are judged together: 10 is sixteen in a hex dump, and ten in a list of decimals. */
function radixOfBare(words: readonly string[], total: number): Radix {
  if (words.some((word) => /^[01]{5,8}$/.test(word)) && words.every((word) => word.length >= CELL_WIDTH || word === '0')) return 2;
  const isDump = words.length === total && words.every((word) => word.length <= 2);
  return isDump && words.some((word) => /^(?:0\d|\d[a-f]|[a-f][\da-f]?)$/i.test(word)) ? 16 : 10;
}

function heightOf(count: number, wanted: number): number | undefined {
  // Ten rows are a tall glyph without its cursor row.
  return count === 10 ? count : [wanted, 8, 7, 11].find((height) => count % height === 0);
}

function wrongCount(count: number): Pasted {
  return fault(`Found ${count} ${count === 1 ? 'row' : 'rows'}. A glyph has 8, or 7 without the cursor row, or 11 in the tall font.`);
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return sequence(items.length / size).map((index) => items.slice(index * size, (index + 1) * size));
}

function quoted(word: string): string {
  return `“${word.length > 24 ? `${word.slice(0, 24)}…` : word}”`;
}
