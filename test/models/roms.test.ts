import { describe, expect, it } from 'vitest';
import { ROMS } from '../../server/src/models/roms';
import { NO_CHARACTER } from '../../server/src/models/roms/rom';

const ROM_CODES = Array.from({ length: 240 }, (_, index) => index + 0x10);

describe.each(Object.values(ROMS))('$id', (rom) => {
  it('has dots for exactly the codes that are not blank', () => {
    const blank = ROM_CODES.filter((code) => rom.bitmapOf(code).every((row) => row === 0));
    expect(blank).toEqual(ROM_CODES.filter((code) => rom.characterOf(code) === ' '));
  });

  it('encodes each of its characters to a code that draws it', () => {
    for (const character of ROM_CODES.map((code) => rom.characterOf(code)).filter((found) => found !== NO_CHARACTER)) {
      expect(rom.codesOf(character)?.map((code) => rom.characterOf(code))).toEqual([character]);
    }
  });

  it('has the left dot in bit 4', () => {
    expect(rom.bitmapOf(0x4c)[3]).toBe(0b10000);
  });
});

it('spells A00’s specials', () => {
  const { A00 } = ROMS;
  expect([0x00, 0x0f, 0x5c, 0xb1, 0xdf, 0xf4, 0xff].map((code) => A00.characterOf(code)).join('')).toBe('⓪⑦¥ｱ°Ω█');
  expect([...'°µgアガ\\'].map((character) => A00.codesOf(character))).toEqual([[0xdf], [0xe4], [0x67], [0xb1], [0xb6, 0xde], undefined]);
});

it('encodes the whole Russian alphabet in the Cyrillic ROM, each letter with its own dots', () => {
  const { Cyrillic } = ROMS;
  const letters = [...'АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя'];
  const codes = letters.flatMap((letter) => Cyrillic.codesOf(letter) ?? []);
  expect(new Set(codes.map((code) => Cyrillic.bitmapOf(code).join())).size).toBe(66);
  expect([...'БЯяДщ'].flatMap((letter) => Cyrillic.codesOf(letter))).toEqual([0xa0, 0xb1, 0xc7, 0xe0, 0xe6]);
});
