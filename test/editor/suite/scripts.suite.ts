import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';
import { writeFiles } from '../harness/host';

describe('Writing a script', () => {
  it('has an outline, completion, rename and formatting', async () => {
    const uri = (await writeFiles({ 'writing.lcd': 'const ROW=1\ninit\ngoto ROW, 0\ndisplay on\n' }))('writing.lcd');
    const { document } = await vscode.window.showTextDocument(uri);
    const ask = <T>(command: string, ...rest: unknown[]) => vscode.commands.executeCommand<T>(`vscode.execute${command}`, uri, ...rest);
    await eventually(async () => assert.deepEqual((await ask<vscode.DocumentSymbol[]>('DocumentSymbolProvider')).map(({ name }) => name), ['ROW']));

    const { items } = await ask<vscode.CompletionList>('CompletionItemProvider', new vscode.Position(3, 8));
    assert.deepEqual(items.map(({ label }) => label), ['on', 'off']);

    await vscode.workspace.applyEdit(await ask<vscode.WorkspaceEdit>('DocumentRenameProvider', new vscode.Position(2, 6), 'LOWER'));
    const formatting = new vscode.WorkspaceEdit();
    formatting.set(uri, await ask<vscode.TextEdit[]>('FormatDocumentProvider', { tabSize: 2, insertSpaces: true }));
    await vscode.workspace.applyEdit(formatting);
    assert.equal(document.getText(), 'const LOWER = 1\ninit\ngoto LOWER, 0\ndisplay on\n');
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });
});
