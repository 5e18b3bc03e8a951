import { describe, expect, it } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { type Editor, startEditor } from './editor';

const CLEAN = 'init\nprint "Hi"\n';
/** Fits 20 columns, but not 16. */
const WIDE = 'init\nprint "eighteen  columns!"\n';

const raises = (editor: Editor, name: string, ...expected: string[]) => editor.until(name, (rules) => expect(rules).toEqual(expected));

describe('diagnostics', () => {
  it('follow unsaved text, with its version, the rule id and the other end', async () => {
    const editor = await startEditor({ files: { 'a.lcd': CLEAN } });
    await editor.open('a.lcd');
    expect((await raises(editor, 'a.lcd')).version).toBe(1);

    await editor.replace('a.lcd', 'print', 'clear\nprint');
    const { version, diagnostics } = await raises(editor, 'a.lcd', 'busy-wait');
    expect(version).toBe(2);
    expect(diagnostics[0]).toMatchObject({
      severity: lsp.DiagnosticSeverity.Error,
      source: 'LCD Lens',
      range: { start: { line: 1, character: 0 }, end: { line: 1, character: 5 } },
      relatedInformation: [{ location: { uri: editor.uriOf('a.lcd'), range: { start: { line: 2 } } } }],
    });

    await editor.replace('a.lcd', 'clear', 'clear\nwait 3ms');
    expect((await raises(editor, 'a.lcd')).version).toBe(3);
  });

  it('are cleared when the document closes', async () => {
    const editor = await startEditor();
    await editor.open('a.lcd', 'innit\n');
    await raises(editor, 'a.lcd', 'syntax');
    await editor.close('a.lcd');
    await raises(editor, 'a.lcd');
  });

  it('never put old results on new text in a burst of edits', async () => {
    const editor = await startEditor();
    await editor.open('a.lcd', 'oops\n');
    // Each edit moves the fault down a line, so a result shows which version it is for.
    await Promise.all(Array.from({ length: 100 }, () => editor.replace('a.lcd', 'oops', '\noops')));
    await editor.until('a.lcd', (_, { version }) => expect(version).toBe(101));
    for (const { version, diagnostics } of editor.publishedFor('a.lcd')) expect(diagnostics[0].range.start.line + 1).toBe(version);
  });

  it.each(['untitled:Untitled-1', 'script.txt'])('are given for %s when its language is lcd', async (name) => {
    const editor = await startEditor({ files: { 'lcdlens.json': '{ "model": "16x2" }' } });
    await editor.open(name, WIDE, 'lcd');
    await raises(editor, name, 'row-overflow');
  });
});

describe('lcdlens.json', () => {
  const files = { 'a.lcd': WIDE, 'b.lcd': CLEAN, 'lcdlens.json': '{ "model": "16x2" }' };

  it('counts as typed while it is open, and as saved once it is closed', async () => {
    const editor = await startEditor({ files });
    await editor.open('a.lcd');
    await editor.open('lcdlens.json');
    await raises(editor, 'a.lcd', 'row-overflow');
    await editor.replace('lcdlens.json', '16x2', '20x4');
    await raises(editor, 'a.lcd');
    await editor.close('lcdlens.json');
    await raises(editor, 'a.lcd', 'row-overflow');
  });

  it('is followed on the disk as it changes, goes and comes', async () => {
    const editor = await startEditor({ files, settings: () => ({ model: '8x2' }) });
    await editor.open('a.lcd');
    await raises(editor, 'a.lcd', 'row-overflow');
    expect(editor.registered).toContain('workspace/didChangeWatchedFiles');
    await editor.saveOutside('lcdlens.json', '{ "model": "20x4" }');
    await raises(editor, 'a.lcd');
    await editor.deleteOutside('lcdlens.json');
    await raises(editor, 'a.lcd', 'row-overflow');
    await editor.saveOutside('lcdlens.json', '{ "model": "24x2" }');
    await raises(editor, 'a.lcd');
  });

  it('shows its own fault once, for as long as any file uses it', async () => {
    const editor = await startEditor({ files: { ...files, 'lcdlens.json': '{ "model": "17x9" }' } });
    await editor.open('a.lcd', CLEAN);
    await editor.open('b.lcd');
    await raises(editor, 'a.lcd');
    await raises(editor, 'b.lcd');
    await raises(editor, 'lcdlens.json', 'unknown-model');

    await editor.close('a.lcd');
    await editor.replace('b.lcd', 'Hi', 'Ho');
    await editor.until('b.lcd', (_, { version }) => expect(version).toBe(2));
    await raises(editor, 'lcdlens.json', 'unknown-model');

    await editor.saveOutside('lcdlens.json', '{}');
    await raises(editor, 'lcdlens.json');
  });
});

describe("the editor's settings", () => {
  it('are asked for each workspace folder, and again after a change', async () => {
    let narrow = 'left';
    const editor = await startEditor({ folders: ['left', 'right'], settings: (scope) => ({ model: scope.endsWith(narrow) ? '16x2' : '20x4' }) });
    await editor.open('left/a.lcd', WIDE);
    await editor.open('right/a.lcd', WIDE);
    await raises(editor, 'left/a.lcd', 'row-overflow');
    await raises(editor, 'right/a.lcd');

    narrow = 'right';
    await editor.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings: null });
    await raises(editor, 'left/a.lcd');
    await raises(editor, 'right/a.lcd', 'row-overflow');
  });

  it('are asked again if they change before the answer arrives', async () => {
    let model = '20x4';
    const settings = () => {
      const answer = { model };
      if (model === '20x4') void editor.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings: null });
      model = '16x2';
      return answer;
    };
    const editor = await startEditor({ settings });
    await editor.open('a.lcd', WIDE);
    await raises(editor, 'a.lcd', 'row-overflow');
  });

  it('are taken as sent from an editor that cannot be asked', async () => {
    const editor = await startEditor();
    await editor.open('a.lcd', 'innit\n');
    await raises(editor, 'a.lcd', 'syntax');
    const settings = { lcdLens: { rules: { syntax: 'hint' } } };
    await editor.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings });
    await editor.until('a.lcd', (_, { diagnostics }) => expect(diagnostics[0].severity).toBe(lsp.DiagnosticSeverity.Hint));
  });
});

describe('the server', () => {
  it('looks further up for lcdlens.json once that folder joins the workspace', async () => {
    const files = { 'outer/lcdlens.json': '{ "model": "16x2" }', 'outer/inner/a.lcd': WIDE };
    const editor = await startEditor({ files, folders: [], settings: () => ({ model: '20x4' }) });
    await editor.open('outer/inner/a.lcd');
    await raises(editor, 'outer/inner/a.lcd');
    const event = { added: [{ name: 'outer', uri: editor.uriOf('outer') }], removed: [] };
    await editor.connection.sendNotification(lsp.DidChangeWorkspaceFoldersNotification.type, { event });
    await raises(editor, 'outer/inner/a.lcd', 'row-overflow');
  });

  it('exits cleanly when told to', async () => {
    const { connection, exited } = await startEditor();
    await connection.sendRequest(lsp.ShutdownRequest.type);
    await connection.sendNotification(lsp.ExitNotification.type);
    expect(await exited).toBe(0);
  });
});
