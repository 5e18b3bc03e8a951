import { fontA02 } from '@wokwi/elements/dist/esm/lcd1602-font-a02.js';
import { defineRom, lookAlikes, unicodeRun, wokwiBitmap } from './rom';

export const A02 = defineRom({
  id: 'A02',
  name: 'European (A02)',
  approximate: false,
  characters: {
    0x10: '▶◀“”⏫⏬●↲↑↓→←≤≥▲▼',
    0x7e: '~⌂',
    0x80: 'БДЖЗИЙЛПУЦЧШЩЪЫЭ',
    0x90: 'α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩',
    0xa0: '‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘',
    0xb0: '°±²³₧µ¶·ω¹º»¼½¾¿',
    0xc0: unicodeRun(0xc0, 64),
  },
  aliases: {
    ...lookAlikes('АВЕКМНОРСТХЬ', 'ABEKMHOPCTXb'),
    'Г': [0x92], 'Ф': [0xd8], 'Φ': [0xd8], 'Ё': [0xcb], '\u03BC': [0xb5], '\u2126': [0x9a],
  },
  bitmapOf: (code) => wokwiBitmap(fontA02, code),
});
