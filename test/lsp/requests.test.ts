import { describe, expect, it, vi } from 'vitest';
import { ConfigurationRequest, DidChangeConfigurationNotification, TextDocumentEdit, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { AnalysedNotification, type AnalysedParams, ChooseModelRequest, GlyphPicturesRequest, ModelsRequest, PreviewRequest } from '../../server/src/lsp/protocol';
import { startEditor } from './editor';

describe('the preview request', () => {
  it('answers for the text of the edit just before it', async () => {
    const editor = await startEditor();
    await editor.open('a.lcd', 'model 8x1\ninit\nprint "Hi"\n');
    await editor.replace('a.lcd', 'Hi', 'Hello');
    const preview = await editor.connection.sendRequest(PreviewRequest, { uri: editor.uriOf('a.lcd') });
    expect(preview).toMatchObject({ kind: 'display', rows: ['Hello   '], errors: 0, status: { id: '8x1', source: 'file' } });
  });

  it('is all of one version, though an edit comes while it waits for the settings', async () => {
    const sketch = '#include <LiquidCrystal.h>\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6);\nvoid setup() {\n  lcd.begin(16, 2);\n  lcd.print("Hi");\n  asm("rjmp 0");\n}\nvoid loop() {}\n';
    const editor = await startEditor({ settings: () => ({}) });
    const { connection } = editor;
    const uri = editor.uriOf('a.ino');
    await editor.open('a.ino', sketch);
    await editor.replace('a.ino', 'Hi', 'Ho');
    await connection.sendRequest(PreviewRequest, { uri });
    const answers: ((settings: object[]) => void)[] = [];
    connection.onRequest(ConfigurationRequest.type, () => new Promise<object[]>((answer) => answers.push(answer)));

    await connection.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
    const preview = connection.sendRequest(PreviewRequest, { uri });
    await connection.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
    await connection.sendRequest(GlyphPicturesRequest, { uri });
    answers[0]([{}]);
    await vi.waitFor(() => expect(answers).toHaveLength(2));
    await editor.replace('a.ino', 'void setup', '\n\nvoid setup');
    // This moves the tokens, and needs no settings.
    await connection.sendRequest(GlyphPicturesRequest, { uri });
    answers[1]([{}]);
    const answered = await preview;
    expect(answered).toEqual(await connection.sendRequest(PreviewRequest, { uri }));
  });

  it('marks what is not from a datasheet, also for a file that is not open', async () => {
    const editor = await startEditor({ files: { 'a.lcd': 'model PC2402LRS-ANH-H\ninit\n' } });
    const preview = await editor.connection.sendRequest(PreviewRequest, { uri: editor.uriOf('a.lcd') });
    const doubts = preview.kind === 'display' ? preview.details.flatMap(({ label, doubt }) => (doubt ? [[label, doubt.basis]] : [])) : [];
    expect(doubts).toEqual([['Controller', 'inferred'], ['Characters', 'inferred']]);
  });

  it.each([
    ['sum.c', 'no-display'],
    ['lcdlens.json', 'not-a-program'],
    ['gone.lcd', 'unreadable'],
    ['untitled:closed', 'unreadable'],
  ])('says why %s has no screen', async (name, reason) => {
    const editor = await startEditor({ files: { 'sum.c': 'int main(void) { return 3; }', 'lcdlens.json': '{}' } });
    expect(await editor.connection.sendRequest(PreviewRequest, { uri: editor.uriOf(name) })).toMatchObject({ kind: 'empty', reason });
  });
});

describe('the model', () => {
  it('is announced only for files with a display', async () => {
    const editor = await startEditor({ files: { 'lcdlens.json': '{ "model": "20x4" }' } });
    const models = new Map<string, AnalysedParams['model']>();
    editor.connection.onNotification(AnalysedNotification, ({ uri, model }) => void models.set(uri, model));
    await editor.open('a.lcd', 'init\n');
    await editor.open('sum.c', 'int main(void) { return 3; }');
    await vi.waitFor(() => expect(models.size).toBe(2), { timeout: 20_000 });
    expect(models.get(editor.uriOf('a.lcd'))).toMatchObject({ id: '20x4', source: 'lcdlens.json', place: 'lcdlens.json' });
    expect(models.get(editor.uriOf('sum.c'))).toBeNull();
  });

  it("is offered from a list that has the user's own", async () => {
    const editor = await startEditor({ files: { 'a.lcd': '', 'lcdlens.json': '{ "modules": { "panel": { "columns": 12, "rows": 2 } } }' } });
    const models = await editor.connection.sendRequest(ModelsRequest, { uri: editor.uriOf('a.lcd') });
    expect(models).toContainEqual({ id: 'panel', kind: 'user', description: '12 × 2' });
    expect(models.map(({ id }) => id)).toEqual(expect.arrayContaining(['16x2', 'PC2404LRS-AJA-B']));
  });

  const C = 'int main(void) { LCD_CMD(0x38); }\n';
  it.each<[string, Record<string, string>, string, string]>([
    ['a model line', { 'a.lcd': 'MODEL 16x2 // é\ninit\n' }, 'a.lcd', 'MODEL 20x4 // é\ninit\n'],
    ['a misspelled model line', { 'a.lcd': 'model 17x9\ninit\n', 'lcdlens.json': '{"model":"8x1"}' }, 'a.lcd', 'model 20x4\ninit\n'],
    ['a script that names none', { 'a.lcd': 'init\r\n' }, 'a.lcd', 'model 20x4\r\ninit\r\n'],
    ['lcdlens.json', { 'a.lcd': 'init\n', 'lcdlens.json': '// ours\n{ "model": "8x1" }' }, 'lcdlens.json', '// ours\n{ "model": "20x4" }'],
    ['a misspelled lcdlens.json', { 'a.lcd': 'init\n', 'lcdlens.json': '{ "model": "17x9" }' }, 'lcdlens.json', '{ "model": "20x4" }'],
    ['a comment in C', { 'a.c': `${C}// lcd: model 16x2\n` }, 'a.c', `${C}// lcd: model 20x4\n`],
    ['a C file that names none', { 'a.c': C }, 'a.c', `// lcd: model 20x4\n${C}`],
  ])('is changed in %s', async (_, files, changed, expected) => {
    const editor = await startEditor({ files });
    const [name] = Object.keys(files);
    await editor.open(name);
    const edit = await editor.connection.sendRequest(ChooseModelRequest, { uri: editor.uriOf(name), id: '20x4' });
    const [change] = edit?.documentChanges?.filter((candidate) => TextDocumentEdit.is(candidate)) ?? [];
    expect(change.textDocument).toEqual({ uri: editor.uriOf(changed), version: changed === name ? 1 : null });
    const edits = change.edits.filter((candidate) => TextEdit.is(candidate));
    expect(TextDocument.applyEdits(TextDocument.create('', '', 0, files[changed]), edits)).toBe(expected);
  });
});
