import { describe, expect, it } from 'vitest';
import { insertCode } from '../../server/src/assist/insert-code';
import { ROMS } from '../../server/src/models/roms';
import { ROM_IDS, type RomId } from '../../server/src/models/types';
import { analyseFiles } from '../support/analyse';
import { sourceFile } from '../support/memory-files';

/** `‸` marks the cursor, or both ends of a selection. */
function inserted(marked: string, code: number, language: 'c' | 'script', rom: RomId = 'A00'): string | undefined {
  const [before, selected, after] = marked.split('‸');
  const file = sourceFile(before + selected + (after ?? ''));
  const edit = insertCode({ file, start: before.length, end: before.length + (after === undefined ? 0 : selected.length) }, code, ROMS[rom], language);
  return edit && file.text.slice(0, edit.span.start) + edit.text + file.text.slice(edit.span.end);
}

describe('a character code in C', () => {
  it.each([
    ['f("21‸C");', 0xdf, 'f("21\\337C");'],
    ['f("‸");', 0x41, 'f("A");'],
    ['f("‸");', 0x22, 'f("\\"");'],
    ['f("‸");', 0x5c, 'f("\\134");'],
    ['f("‸");', 0x00, 'f("\\010");'],
    ['f("\\xDF‸");', 0x43, 'f("\\xDF\\103");'],
    ['f("\\1‸");', 0x32, 'f("\\1\\062");'],
    ['f("\\337‸");', 0x31, 'f("\\3371");'],
    ['f("\\3‸37C");', 0x7e, 'f("\\337\\176C");'],
    ['f("a‸deg‸C");', 0xdf, 'f("a\\337C");'],
    ['f("21‸\ng();', 0xdf, 'f("21\\337\ng();'],
    ['sprintf(s, "%d‸", n);', 0x25, 'sprintf(s, "%d%%", n);'],
    ['sprintf(s, "%s", "5‸");', 0x25, 'sprintf(s, "%s", "5%");'],
    ['lcd.print("5‸");', 0x25, 'lcd.print("5%");'],
    ["f('‸');", 0xdf, "f('\\xDF');"],
    ["f('x‸');", 0x27, "f('\\'');"],
    ['f(‸);', 0xdf, 'f(0xDF);'],
    ['f(0x‸41);', 0xdf, 'f(0xDF);'],
    ['{0x41‸}', 0xdf, '{0x41, 0xDF}'],
    ['{‸0x41}', 0xdf, '{0xDF, 0x41}'],
    ["// it's\nf(‸);", 0xdf, "// it's\nf(0xDF);"],
    ['f(R"(a‸)");', 0xdf, undefined],
  ])('%s takes %i as %s', (marked, code, expected) => {
    expect(inserted(marked, code, 'c')).toBe(expected);
  });
});

describe('a character code in a script', () => {
  it.each([
    ['print "21‸C"', 0xdf, 'print "21°C"'],
    ['print "‸"', 0x7b, 'print "\\{"'],
    ['print "‸"', 0x00, 'print "\\x00"'],
    ['print "{be‸ll}"', 0x7e, 'print "{bell}→"'],
    ['print "\\x1‸"', 0x41, 'print "\\x1\\x41"'],
    ['print "21‸', 0xdf, 'print "21°'],
    ["data '‸'", 0xdf, "data '°'"],
    ['data‸', 0xdf, 'data 0xDF'],
  ])('%s takes %i as %s', (marked, code, expected) => {
    expect(inserted(marked, code, 'script')).toBe(expected);
  });
});

describe.each(ROM_IDS)('every code of ROM %s', (rom) => {
  const codes = Array.from({ length: 255 }, (_, index) => index + 1);
  const sent = (name: string, text: string): number[] | undefined =>
    analyseFiles({ [name]: text, 'lcdlens.json': JSON.stringify({ rom }) })
      .timeline?.events.filter(({ instruction }) => instruction === 'write-data').map(({ value }) => value);

  it('reaches the display from a script, and leaves its neighbours alone', () => {
    const lines = codes.flatMap((code) => [inserted('print "\\x1‸?‸7"', code, 'script', rom), inserted("data 'x‸'", code, 'script', rom)]);
    expect(sent('a.lcd', `init\n${lines.join('\n')}`)).toEqual(codes.flatMap((code) => [1, code, 0x37, code]));
  });

  it('does so from a sketch', () => {
    const lines = codes.flatMap((code) => [inserted('lcd.print("\\x1‸?‸7");', code, 'c', rom), inserted("lcd.write('x‸');", code, 'c', rom)]);
    const sketch = `#include <LiquidCrystal.h>\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6);\nvoid setup() { lcd.begin(16, 2);\n${lines.join('\n')} }\nvoid loop() {}`;
    expect(sent('a.ino', sketch)).toEqual(codes.flatMap((code) => [1, code, 0x37, code]));
  });
});
