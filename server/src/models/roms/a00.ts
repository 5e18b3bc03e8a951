// A deep import, because the package's root loads its web components.
import { fontA00 } from '@wokwi/elements/dist/esm/lcd1602-font-a00.js';
import { defineRom, unicodeRun, wokwiBitmap } from './rom';

/** Rows 9 and 10, which only the tall font shows. The package cuts them off, so these are approximations. */
const DESCENDERS: Readonly<Record<number, readonly number[] | undefined>> = {
  0xe2: [0b10000, 0b10000],
  0xe4: [0b10000, 0b10000],
  0xe6: [0b10000, 0b10000],
  0xe7: [0b00001, 0b01110],
  0xea: [0b10010, 0b01100],
  0xf0: [0b10000, 0b10000],
  0xf1: [0b00001, 0b00001],
  0xf9: [0b00001, 0b01110],
  0xff: [0b11111, 0b11111],
};

/** Full-width kana are drawn with the half-width ones; a voiced kana takes a second cell for its mark. */
function kanaAliases(): Record<string, readonly number[]> {
  const aliases: Record<string, readonly number[]> = {};
  const halfWidth = (code: number): string => String.fromCharCode(0xff61 + code - 0xa1);
  for (let code = 0xa1; code <= 0xdd; code++) {
    for (const codes of [[code], [code, 0xde], [code, 0xdf]]) {
      const fullWidth = codes.map(halfWidth).join('').normalize('NFKC');
      if (fullWidth.length === 1) aliases[fullWidth] = codes;
    }
  }
  return aliases;
}

export const A00 = defineRom({
  id: 'A00',
  name: 'English/Japanese (A00)',
  approximate: false,
  characters: {
    0x5c: '¥',
    0x7e: '→←',
    0xa1: unicodeRun(0xff61, 62),
    // A kana mark, but nearly every program uses it as the degree sign.
    0xdf: '°',
    0xe0: 'αäβεμσρg√\uFFFDjˣ¢£ñö',
    0xf0: 'pqθ∞ΩüΣπ\uFFFDy千万円÷ █',
  },
  aliases: { ...kanaAliases(), 'ﾟ': [0xdf], 'ß': [0xe2], '\u00B5': [0xe4], '\u2126': [0xf4], '·': [0xa5] },
  bitmapOf: (code) => [...wokwiBitmap(fontA00, code), ...(DESCENDERS[code] ?? [])],
});
