import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';
import { raises, replace, writeFiles } from '../harness/host';

const WIDE = 'init\nprint "eighteen  columns!"\n';

describe('Diagnostics', () => {
  it('come and go with unsaved edits of a script', async () => {
    const script = (await writeFiles({ 'a.lcd': 'init\nclear\nprint "Hi"\n' }))('a.lcd');
    assert.equal((await vscode.window.showTextDocument(script)).document.languageId, 'lcd');
    const [fault] = await raises(script, 'busy-wait');
    assert.equal(fault.range.start.line, 1);
    assert.equal(fault.severity, vscode.DiagnosticSeverity.Error);
    await replace(script, 'clear', 'clear\nwait 3ms');
    await raises(script);
  });

  it('are given in an untitled script', async () => {
    const document = await vscode.workspace.openTextDocument({ language: 'lcd', content: 'innit\n' });
    await vscode.window.showTextDocument(document);
    await raises(document.uri, 'syntax');
  });

  it('follow a lcdlens.json that changes on the disk', async () => {
    const uriOf = await writeFiles({ 'a.lcd': WIDE, 'lcdlens.json': '{ "model": "16x2" }' });
    await vscode.window.showTextDocument(uriOf('a.lcd'));
    await raises(uriOf('a.lcd'), 'row-overflow');
    await vscode.workspace.fs.writeFile(uriOf('lcdlens.json'), Buffer.from('{ "model": "20x4" }'));
    await raises(uriOf('a.lcd'));
  });

  it('stand in lcdlens.json, which opens as JSON with comments and knows its keys', async () => {
    const settings = (await writeFiles({ 'lcdlens.json': '// The front panel\n{ "model": "17x9" }' }))('lcdlens.json');
    assert.equal((await vscode.window.showTextDocument(settings)).document.languageId, 'jsonc');
    await raises(settings, 'unknown-model');
    await replace(settings, '"model": "17x9"', '');
    await eventually(async () => {
      const at = new vscode.Position(1, 2);
      const { items } = await vscode.commands.executeCommand<vscode.CompletionList>('vscode.executeCompletionItemProvider', settings, at);
      assert.ok(items.some(({ label }) => label === 'oscillatorKhz'));
    });
  });
});
