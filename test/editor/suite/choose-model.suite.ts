import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { raises, writeFiles } from '../harness/host';

const WIDE = 'init\nprint "eighteen  columns!"\n';

/** Opens a script that is too wide for its model, chooses a wider one, and waits for the fault to go. */
async function widen(script: vscode.Uri) {
  const { document } = await vscode.window.showTextDocument(script);
  await raises(script, 'row-overflow');
  await vscode.commands.executeCommand('lcdLens.chooseModel', script, '20x4');
  await raises(script);
  return document;
}

describe('Choosing a model', () => {
  it("rewrites the script's model line", async () => {
    const uriOf = await writeFiles({ 'a.lcd': `model 16x2 // front\n${WIDE}` });
    assert.equal((await widen(uriOf('a.lcd'))).getText(), `model 20x4 // front\n${WIDE}`);
  });

  it('rewrites lcdlens.json when the choice lives there', async () => {
    const uriOf = await writeFiles({ 'a.lcd': WIDE, 'lcdlens.json': '{ "model": "16x2" }' });
    assert.equal((await widen(uriOf('a.lcd'))).getText(), WIDE);
    assert.equal((await vscode.workspace.openTextDocument(uriOf('lcdlens.json'))).getText(), '{ "model": "20x4" }');
  });

  it('changes the setting when the choice lives there', async () => {
    const settings = () => vscode.workspace.getConfiguration('lcdLens');
    await settings().update('model', '16x2', vscode.ConfigurationTarget.Workspace);
    try {
      const uriOf = await writeFiles({ 'a.lcd': WIDE });
      assert.equal((await widen(uriOf('a.lcd'))).getText(), WIDE);
      assert.equal(settings().inspect('model')?.workspaceValue, '20x4');
    } finally {
      await settings().update('model', undefined, vscode.ConfigurationTarget.Workspace);
    }
  });
});
