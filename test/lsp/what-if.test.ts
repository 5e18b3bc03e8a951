import { describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ChooseModelRequest, type DisplayPreview, PreviewRequest, SettingsEditRequest, type WhatIfChange, WhatIfRequest } from '../../server/src/lsp/protocol';
import { type Editor, startEditor } from './editor';

const SKETCH = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
void setup() {
  lcd.begin(16, 2);
  lcd.print(analogRead(A0));
}
void loop() {}
`;
const DRIVER = `#include <avr/io.h>
#include <util/delay.h>
void put(unsigned char byte, unsigned char rs) {
  PORTD = byte;
  PORTB = rs | 4;
  _delay_us(1);
  PORTB = rs;
  _delay_ms(5);
}
`;
const MAIN = `#include "../lib/bus.h"
int main(void) {
  _delay_ms(50);
  put(0x38, 0); put(0x0C, 0); put(0x01, 0); put(0x06, 0);
  put('K', 1); put('e', 1); put('y', 1); put('0' + (PINC & 1), 1);
}
`;

const tryOut = (editor: Editor, name: string, change: WhatIfChange): Promise<null> => editor.connection.sendRequest(WhatIfRequest, { uri: editor.uriOf(name), change });

async function previewOf(editor: Editor, name: string): Promise<DisplayPreview> {
  const preview = await editor.connection.sendRequest(PreviewRequest, { uri: editor.uriOf(name) });
  if (preview.kind !== 'display') throw new Error(`${name} has no display: ${preview.reason}`);
  return preview;
}

const firstRow = async (editor: Editor, name: string): Promise<string> => (await previewOf(editor, name)).rows[0].trim();

async function settingsEdit(editor: Editor, name: string, part: 'inputs' | 'wiring', before = '') {
  const answer = await editor.connection.sendRequest(SettingsEditRequest, { uri: editor.uriOf(name), part });
  if (answer.kind === 'refused') throw new Error(answer.reason);
  return { ...answer, text: TextDocument.applyEdits(TextDocument.create('', '', 0, before), [answer.edit]) };
}

describe('a what-if', () => {
  it('changes an input of one program, until it is reset', async () => {
    const editor = await startEditor({ files: { 'a/a.ino': SKETCH, 'b/b.ino': SKETCH } });
    await editor.open('a/a.ino');
    expect((await previewOf(editor, 'a/a.ino')).whatIf.inputs).toMatchObject([{ name: 'analogRead(A0)', value: 512, source: 'sample', read: { name: 'a.ino', line: 4 } }]);
    await tryOut(editor, 'a/a.ino', { inputs: { 'analogRead(A0)': 7 } });
    expect(await previewOf(editor, 'a/a.ino')).toMatchObject({ status: { isWhatIf: true }, whatIf: { inputs: [{ value: 7, source: 'what-if' }] } });
    expect([await firstRow(editor, 'a/a.ino'), await firstRow(editor, 'b/b.ino')]).toEqual(['7', '512']);
    await tryOut(editor, 'a/a.ino', { inputs: { 'analogRead(A0)': null } });
    expect(await firstRow(editor, 'a/a.ino')).toBe('512');
    expect((await previewOf(editor, 'a/a.ino')).status.isWhatIf).toBeUndefined();
  });

  it('wins over the file’s model, in the diagnostics too, and ends with the file', async () => {
    const editor = await startEditor({ files: { 'a.lcd': 'model 16x2\ninit\nprint "Twelve cells"\n' } });
    await editor.open('a.lcd');
    await tryOut(editor, 'a.lcd', { model: '8x2' });
    await editor.until('a.lcd', (rules) => expect(rules).toEqual(['row-overflow']));
    await tryOut(editor, 'a.lcd', { rom: 'A02' });
    expect(await previewOf(editor, 'a.lcd')).toMatchObject({ status: { id: '8x2', place: 'what-if' }, model: { rom: { value: 'A02' } } });
    await editor.close('a.lcd');
    expect((await previewOf(editor, 'a.lcd')).status.id).toBe('16x2');
  });

  it('gives way to a model that is chosen for good', async () => {
    const editor = await startEditor();
    await editor.open('a.lcd', 'model 16x2\ninit\n');
    await tryOut(editor, 'a.lcd', { model: '8x2' });
    const edit = await editor.connection.sendRequest(ChooseModelRequest, { uri: editor.uriOf('a.lcd'), id: '20x4' });
    expect(edit?.documentChanges).toMatchObject([{ edits: [{ newText: '20x4', range: { start: { character: 6 } } }] }]);
    expect((await previewOf(editor, 'a.lcd')).status.source).toBe('file');
  });

  it('holds for every file of the program', async () => {
    const editor = await startEditor({ files: { 'src/main.c': MAIN.replace(/.*/, '#include <avr/io.h>\nvoid put(unsigned char, unsigned char);'), 'src/lcd.c': DRIVER } });
    await editor.open('src/main.c');
    await tryOut(editor, 'src/main.c', { inputs: { PINC: 1 } });
    await editor.open('src/lcd.c');
    expect(await firstRow(editor, 'src/lcd.c')).toBe('Key1');
    await editor.close('src/main.c');
    expect(await firstRow(editor, 'src/lcd.c')).toBe('Key1');
  });
});

describe('writing to lcdlens.json', () => {
  it('adds changed inputs to the file that applies', async () => {
    const before = '{\n  "rom": "A02" // as fitted\n}\n';
    const editor = await startEditor({ files: { 'a/a.ino': SKETCH, 'lcdlens.json': before } });
    await tryOut(editor, 'a/a.ino', { inputs: { 'analogRead(A0)': 7 } });
    const { uri, isNew, text, afterwards } = await settingsEdit(editor, 'a/a.ino', 'inputs', before);
    expect([decodeURI(uri), isNew]).toEqual([decodeURI(editor.uriOf('lcdlens.json')), false]);
    expect(text).toContain('"rom": "A02", // as fitted\n');
    await editor.saveOutside('lcdlens.json', text);
    await tryOut(editor, 'a/a.ino', afterwards);
    expect((await previewOf(editor, 'a/a.ino')).whatIf.inputs).toMatchObject([{ value: 7, source: 'lcdlens.json' }]);
  });

  it('states inferred wiring in a new file above the whole program, and the screen stays the same', async () => {
    const editor = await startEditor({ files: { 'app/src/main.c': MAIN, 'app/lib/bus.h': DRIVER } });
    const inferred = await previewOf(editor, 'app/src/main.c');
    const { uri, isNew, text } = await settingsEdit(editor, 'app/src/main.c', 'wiring');
    expect([decodeURI(uri), isNew, inferred.connection.inferred]).toEqual([decodeURI(editor.uriOf('app/lcdlens.json')), true, true]);
    await editor.saveOutside('app/lcdlens.json', text);
    expect(await previewOf(editor, 'app/src/main.c')).toMatchObject({ rows: inferred.rows, errors: 0, connection: { inferred: false, pins: inferred.connection.pins } });
  });

  it('refuses a file that does not parse', async () => {
    const editor = await startEditor({ files: { 'a.ino': SKETCH, 'lcdlens.json': '{ "rom": ' } });
    await tryOut(editor, 'a.ino', { inputs: { 'analogRead(A0)': 7 } });
    await expect(settingsEdit(editor, 'a.ino', 'inputs')).rejects.toThrow('syntax fault');
  });
});
