import { A00 } from './a00';
import { cyrillicBitmap } from './cyrillic-dots';
import { defineRom, lookAlikes, NO_CHARACTER } from './rom';

/** In the chart below, `?` is a pictogram or fragment that Unicode has no character for. */
function run(characters: string): string {
  return characters.replaceAll('?', NO_CHARACTER);
}

export const CYRILLIC = defineRom({
  id: 'Cyrillic',
  name: 'English/Cyrillic',
  approximate: true,
  characters: {
    0x5c: '¢',
    0x7b: run('???↵?'),
    0xa0: 'БГЁЖЗИЙЛПУФЧШЪЫЭ',
    0xb0: 'ЮЯбвгёжзийклмнпт',
    0xc0: 'чшъыьэюя«»„”№¿ƒ£',
    0xd0: run('?????×?ⅠⅡ↑↓⇤⇥??·'),
    0xe0: 'ДЦЩдфцщ´¨˜éçĳ🔔◌○',
    0xf0: run('¼⅓½¾?????????§¶█'),
  },
  aliases: lookAlikes('АВЕКМНОРСТХЬаеорсух', 'ABEKMHOPCTXbaeopcyx'),
  bitmapOf: (code) => cyrillicBitmap(code) ?? A00.bitmapOf(code),
});
