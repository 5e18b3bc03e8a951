import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { analyse, type Analysis } from '../../server/src/analysis/analyse';
import { DiskFiles } from '../../server/src/disk/disk-files';
import { positionAt } from '../../server/src/source/lines';
import { baseName, joinPath } from '../../server/src/source/paths';
import { startEditor } from '../lsp/editor';
import { analyseScript, rowsOf } from '../support/analyse';
import { temporaryFolder } from '../support/temporary-folder';

const FILES: Readonly<Record<string, string>> = {
  'lcdlens.json': '{\n  // Façade\n  "defines": { "NOTE": "é" }, "model": "20x4", "rom": "A99"\n}\n',
  'a.lcd': '// Température\ninit\nprint "21°C"\nconst é = 1\n  repeat é { ddram 0x30 }\n',
  'b/b.ino': '#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\nvoid setup() {\n  lcd.begin(20, 4); // Écran\n  /* é */ lcd.println("Hi");\n}\nvoid loop() {}\n',
  'c/main.c': '#include "Mes écrans\\text.h"\nint main(void) {\n  lcd_init();\n  SAY("H\\\ni"); // é\n  /* é */ lcd_cmd(0xB0);\n}\n',
  'c/Mes écrans/text.h': '// Écran\n#define SAY(text) \\\n  lcd_string(text)\n',
};
const RESULTS = {
  'a.lcd': { row: '21°C', places: ['a.lcd:5:14 ddram-address'] },
  'b/b.ino': { row: expect.stringMatching(/^Hi/) as string, places: ['b.ino:5:11 control-character'] },
  'c/main.c': { row: 'Hi', places: ['main.c:6:11 ddram-address'] },
};

const windows1252 = (text: string): Buffer => Buffer.from(text, 'latin1');
const FORMS: Readonly<Record<string, (text: string) => string | Buffer>> = {
  'UTF-8': (text) => text,
  'UTF-8 with a mark': (text) => `\uFEFF${text}`,
  'UTF-16 LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16 BE with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': windows1252,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'mixed line ends': (text) => text.replace(/\n/g, (_, at: number) => ['\n', '\r', '\r\n'][at % 3]),
  tabs: (text) => text.replaceAll('  ', '\t\t'),
  'no final newline': (text) => text.trimEnd(),
};

function analyseAt(root: string, name: string, files = new DiskFiles()): Analysis {
  return analyse({ path: `${root}/${name}`, files, root });
}

function expectCleanResults(root: string): void {
  for (const [name, { row, places }] of Object.entries(RESULTS)) {
    const analysis = analyseAt(root, name);
    const found = analysis.diagnostics.map(({ span, rule }) => {
      const { line, character } = positionAt(span.file, span.start);
      return `${baseName(span.file.path)}:${line + 1}:${character + 1} ${rule}`;
    });
    expect({ row: rowsOf(analysis)?.[0], model: analysis.model.id, places: found.sort() }).toEqual({ row, model: '20x4', places: [...places, 'lcdlens.json:3:56 syntax'].sort() });
  }
}

describe('the same screen and positions', () => {
  it.each(Object.entries(FORMS))('from files saved with %s', (_, save) => {
    expectCleanResults(temporaryFolder(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, save(text)]))));
  });

  it('from names whose accents are stored apart', () => {
    expectCleanResults(temporaryFolder(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name.normalize('NFD'), text]))));
  });

  // Windows allows symbolic links only with extra rights.
  it.skipIf(process.platform === 'win32')('through links to files and folders', () => {
    const [real, root] = [temporaryFolder(FILES), temporaryFolder()];
    for (const name of fs.readdirSync(real)) fs.symlinkSync(`${real}/${name}`, `${root}/${name}`);
    expectCleanResults(root);
  });
});

describe('the bytes of a C string', () => {
  const TEXT = 'int main(void) { lcd_init(); lcd_string("°C"); }';
  const sent = ({ run }: Analysis): number[] | undefined => run?.strobes.filter(({ rs }) => rs === 1).map(({ value }) => value);

  it.each([
    ['UTF-8', [0xc2, 0xb0, 0x43]],
    ['UTF-16 LE', [0xc2, 0xb0, 0x43]],
    ['Windows-1252', [0xb0, 0x43]],
  ])('are the compiler’s in %s', (form, bytes) => {
    expect(sent(analyseAt(temporaryFolder({ 'a.c': FORMS[form](TEXT) }), 'a.c'))).toEqual(bytes);
  });

  it('are the disk’s where the editor took Windows-1252 for UTF-8', () => {
    const [root, files] = [temporaryFolder({ 'a.c': windows1252(TEXT) }), new DiskFiles()];
    files.setOverlay(`${root}/a.c`, windows1252(TEXT).toString('utf8'));
    expect(sent(analyseAt(root, 'a.c', files))).toEqual([0xb0, 0x43]);
  });

  it('follow a file that is saved in another encoding while it is open', () => {
    const [root, files] = [temporaryFolder({ 'a.c': windows1252(TEXT) }), new DiskFiles()];
    files.setOverlay(`${root}/a.c`, TEXT);
    fs.writeFileSync(`${root}/a.c`, TEXT);
    files.setOverlay(`${root}/a.c`, `${TEXT}\n`);
    expect(sent(analyseAt(root, 'a.c', files))).toEqual([0xc2, 0xb0, 0x43]);
  });
});

it('understands curly quotes and no-break spaces in a script', () => {
  const analysis = analyseScript('init', '\u00A0print\u00A0“a\u00A0b”', 'data\u202F‘c’');
  expect([rowsOf(analysis)?.[0], analysis.diagnostics]).toEqual(['a bc', []]);
});

it('gives a Windows path in an include the spelling that the editor uses', () => {
  expect(joinPath('c:/work', 'D:\\Libs\\lcd.h')).toBe('d:/Libs/lcd.h');
});

it('tells an editor exact positions in unsaved text, after a character of two units', async () => {
  const editor = await startEditor();
  await editor.open('new é.c', 'int main(void) {\r  lcd_init();\r\n  /* é😀 */ lcd_cmd(0xB0);\n}');
  const { diagnostics } = await editor.until('new é.c', (rules) => expect(rules).toEqual(['ddram-address']));
  expect(diagnostics[0].range.start).toEqual({ line: 2, character: 12 });
});
