import type { RomId } from '../types';

/** A character generator ROM. Codes 0x00 to 0x0F select CGRAM and are not part of it. */
export interface Rom {
  readonly id: RomId;
  readonly name: string;
  /** The dots were drawn from the characters' names, not copied from a chart. */
  readonly approximate: boolean;
  /** One character for any code: a space if blank, ⓪ to ⑦ for CGRAM, NO_CHARACTER if Unicode has none. */
  characterOf(code: number): string;
  /** The codes that draw a character (two for a voiced kana); undefined if the ROM lacks it. */
  codesOf(character: string): readonly number[] | undefined;
  /** Eight rows, or up to ten for a glyph of the tall font. Bit 4 is the left dot. */
  bitmapOf(code: number): readonly number[];
}

export const NO_CHARACTER = '\uFFFD';
export const SLOT_CHARACTERS = '⓪①②③④⑤⑥⑦';

export interface RomChart extends Pick<Rom, 'id' | 'name' | 'approximate'> {
  /** Runs of characters by their first code, laid over ASCII. Unlisted codes outside ASCII are blank. */
  readonly characters: Readonly<Record<number, string>>;
  /** Characters without a code of their own, and the codes that look like them. */
  readonly aliases: Readonly<Record<string, readonly number[]>>;
  readonly bitmapOf: (code: number) => readonly number[];
}

export function defineRom({ characters, aliases, bitmapOf, ...description }: RomChart): Rom {
  const byCode = Array.from({ length: 256 }, (_, code): string => {
    if (code < 0x10) return SLOT_CHARACTERS[code & 7];
    return code >= 0x20 && code <= 0x7d ? String.fromCharCode(code) : ' ';
  });
  for (const [first, run] of Object.entries(characters)) {
    [...run].forEach((character, offset) => (byCode[Number(first) + offset] = character));
  }
  const byCharacter = new Map<string, readonly number[]>([[' ', [0x20]], ...Object.entries(aliases)]);
  byCode.forEach((character, code) => {
    // The lowest code wins: later ones are second forms, such as the tall font's letters with descenders.
    if (code >= 0x10 && character !== NO_CHARACTER && !byCharacter.has(character)) byCharacter.set(character, [code]);
  });
  const bitmaps: (readonly number[] | undefined)[] = [];
  return {
    ...description,
    characterOf: (code) => byCode[code],
    codesOf: (character) => byCharacter.get(character),
    bitmapOf: (code) => (bitmaps[code] ??= bitmapOf(code)),
  };
}

/** The characters of `count` consecutive code points. */
export function unicodeRun(first: number, count: number): string {
  return String.fromCodePoint(...Array.from({ length: count }, (_, offset) => first + offset));
}

/** Aliases for letters that borrow the ASCII letter at the same place in `latin`. */
export function lookAlikes(letters: string, latin: string): Record<string, readonly number[]> {
  return Object.fromEntries([...letters].map((letter, index) => [letter, [latin.charCodeAt(index)]]));
}

/** A glyph of an @wokwi/elements font, which has the left dot in bit 0. */
export function wokwiBitmap(font: Uint8Array, code: number): number[] {
  return Array.from(font.subarray(code * 8, code * 8 + 8), (row) =>
    [0, 1, 2, 3, 4].reduce((mirrored, bit) => (mirrored << 1) | ((row >> bit) & 1), 0),
  );
}
