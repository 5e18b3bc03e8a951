import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { raises, writeFiles } from '../harness/host';

const SOURCE = '// lcd: model 16x2\nvoid show(int all) {\n\tlcd_init();\n\tdelay_ms(5);\n\tlcd_cmd(0x01);\n\tlcd_data(72);\n}\nint main(void) { show(1); }\n';

async function apply(title: string): Promise<string> {
  const uri = (await writeFiles({ 'main.c': SOURCE }))('main.c');
  const { document } = await vscode.window.showTextDocument(uri);
  const [{ range }] = await raises(uri, 'busy-wait');
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>('vscode.executeCodeActionProvider', uri, range);
  const edit = actions.find((action) => action.title === title)?.edit;
  assert.ok(edit, `The actions are: ${actions.map((action) => action.title).join('; ')}`);
  assert.ok(await vscode.workspace.applyEdit(edit));
  await raises(uri);
  return document.getText();
}

describe('A quick fix', () => {
  it('inserts a wait with the file’s own delay', async () => {
    assert.match(await apply('Insert delay_ms(3) after it'), /\tlcd_cmd\(0x01\);\n\tdelay_ms\(3\);\n/);
  });

  it('silences a line', async () => {
    assert.match(await apply('Ignore busy-wait on this line'), /lcd_cmd\(0x01\); \/\/ lcd: ignore busy-wait\n/);
  });
});
