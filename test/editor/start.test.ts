import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';

/** Runs the last step of `npm start` with a stand-in for VS Code, which prints its arguments. */
function start(editorStatus: number, remoteWindow = ''): string {
  const bin = fs.mkdtempSync(path.join(os.tmpdir(), 'lcd-lens-'));
  onTestFinished(() => fs.rmSync(bin, { recursive: true }));
  fs.writeFileSync(path.join(bin, 'code'), `#!/bin/sh\necho "editor: $*"\nexit ${editorStatus}\n`, { mode: 0o755 });
  fs.writeFileSync(path.join(bin, 'code.cmd'), `@echo editor: %*\r\n@exit /b ${editorStatus}\r\n`);
  const env = { ...process.env, PATH: bin, VSCODE_IPC_HOOK_CLI: remoteWindow };
  return execFileSync(process.execPath, ['scripts/start.mjs'], { env, encoding: 'utf8' });
}

describe('npm start', () => {
  it('opens the examples with the extension loaded', () => {
    const output = start(0);
    expect(output).toMatch(/editor: .*--extensionDevelopmentPath=.*examples.hello\.lcd/);
    expect(output).not.toContain('Hello');
  });

  it('installs the .vsix in a remote window', () => {
    expect(start(0, 'set')).toMatch(/editor: .*--install-extension.*lcd-lens\.vsix/);
  });

  it('shows a screen, faults and how to install when VS Code cannot be had', () => {
    const output = start(1);
    expect(output).toContain('Hello, world');
    expect(output).toContain('busy-wait');
    expect(output).toMatch(/code --install-extension .*lcd-lens\.vsix/);
  });
});
