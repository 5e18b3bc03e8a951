import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { raises, replace, writeFiles } from '../harness/host';

const SCRIPT = 'model 20x4\ninit\nclear\nprint "saved"\n';

async function open(text: string, rule: string): Promise<vscode.Uri> {
  const uri = (await writeFiles({ 'a.lcd': text }))('a.lcd');
  await vscode.window.showTextDocument(uri);
  await raises(uri, rule);
  return uri;
}

async function exported(uri: vscode.Uri | undefined, target: string): Promise<vscode.TextDocument> {
  await vscode.commands.executeCommand('lcdLens.export', uri, target);
  assert.ok(vscode.window.activeTextEditor);
  return vscode.window.activeTextEditor.document;
}

describe('Exporting a script', () => {
  it('opens the unsaved text as C in a new editor, where its fault is found again', async () => {
    await replace(await open(SCRIPT, 'busy-wait'), 'saved', 'typed');
    const document = await exported(undefined, 'c');
    assert.deepEqual([document.isUntitled, document.languageId], [true, 'c']);
    assert.match(document.getText(), /lcd: model 20x4[^]*print_text\("typed"\)/);
    await raises(document.uri, 'busy-wait');
  });

  it('opens a sketch', async () => {
    const document = await exported(await open(SCRIPT, 'busy-wait'), 'arduino');
    assert.equal(document.languageId, 'cpp');
    assert.match(document.getText(), /void setup\(\)/);
    await raises(document.uri, 'busy-wait');
  });

  it('opens nothing for a script with a syntax error', async () => {
    const uri = await open('init\nprnt "a"\n', 'syntax');
    assert.equal((await exported(uri, 'c')).uri.toString(), uri.toString());
  });
});
