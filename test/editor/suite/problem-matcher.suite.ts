import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';
import { writeFiles } from '../harness/host';

/** The tests' code-server is installed without the native module that a shell's terminal needs. */
function printing(text: string): vscode.CustomExecution {
  const written = new vscode.EventEmitter<string>();
  const closed = new vscode.EventEmitter<number>();
  const open = (): void => {
    written.fire(text.replaceAll('\n', '\r\n'));
    setTimeout(() => closed.fire(0), 1000);
  };
  return new vscode.CustomExecution(() => Promise.resolve({ onDidWrite: written.event, onDidClose: closed.event, open, close: () => undefined }));
}

describe('The problem matcher', () => {
  it('turns what `check` prints in a task into problems', async () => {
    const uri = (await writeFiles({ 'two words/late.lcd': 'model 16x2\ninit\nclear\nprint "Hello"\n' }))('two words/late.lcd');
    const folder = vscode.workspace.getWorkspaceFolder(uri);
    const extension = vscode.extensions.getExtension('lcd-lens.lcd-lens');
    assert.ok(folder && extension);
    const { stdout } = spawnSync(process.execPath, [path.join(extension.extensionPath, 'dist/cli.js'), 'check', uri.fsPath], {
      cwd: folder.uri.fsPath,
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      encoding: 'utf8',
    });
    await vscode.tasks.executeTask(new vscode.Task({ type: 'process' }, folder, 'check', 'lcdlens', printing(stdout), '$lcdlens'));
    await eventually(() => {
      const found = vscode.languages.getDiagnostics(uri).map(({ source, code, severity, range }) => [source, code, severity, range.start.line]);
      assert.deepEqual(found, [['lcdlens check', 'busy-wait', vscode.DiagnosticSeverity.Error, 2]]);
    });
  });
});
