// For tests that run inside the extension host.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from './eventually';

let folders = 0;

/** Writes files in a folder of their own, so that tests do not meet, and returns the URI of a name there. */
export async function writeFiles(files: Readonly<Record<string, string>>): Promise<(name: string) => vscode.Uri> {
  const root = vscode.workspace.workspaceFolders?.[0];
  assert.ok(root, 'The editor has no workspace.');
  const folder = `${Date.now()}-${++folders}`;
  const uriOf = (name: string) => vscode.Uri.joinPath(root.uri, folder, name);
  for (const [name, text] of Object.entries(files)) await vscode.workspace.fs.writeFile(uriOf(name), Buffer.from(text));
  return uriOf;
}

/** Replaces the first `before`, and does not save. */
export async function replace(uri: vscode.Uri, before: string, after: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const start = document.getText().indexOf(before);
  assert.ok(start >= 0, `"${before}" is not in ${uri.path}.`);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, new vscode.Range(document.positionAt(start), document.positionAt(start + before.length)), after);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

/** Waits until LCD Lens reports just these rules in a file, and returns the diagnostics. */
export function raises(uri: vscode.Uri, ...rules: string[]): Promise<vscode.Diagnostic[]> {
  return eventually(() => {
    const found = vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'LCD Lens');
    assert.deepEqual(found.map(({ code }) => (typeof code === 'object' ? code.value : code)), rules);
    return found;
  });
}
