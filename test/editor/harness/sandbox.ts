import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** A throwaway profile and workspace for one run of the editor. */
export interface Sandbox {
  readonly root: string;
  readonly workspace: string;
  readonly userData: string;
  readonly extensions: string;
  remove(): void;
}

export interface SandboxOptions {
  /** A folder to copy into the workspace, which takes its name. */
  readonly folder?: string;
  /** Text by path in the workspace. */
  readonly files?: Readonly<Record<string, string>>;
  /** VS Code user settings. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'git.enabled': false,
  // code-server saves by itself, and the tests are about unsaved text.
  'files.autoSave': 'off',
  // What a test types must arrive as typed.
  'editor.quickSuggestions': { other: 'off', comments: 'off', strings: 'off' },
  'editor.acceptSuggestionOnEnter': 'off',
};

export function createSandbox({ folder, files = {}, settings }: SandboxOptions = {}): Sandbox {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'lcd-lens-')));
  const workspace = path.join(root, folder ? path.basename(folder) : 'workspace');
  const userData = path.join(root, 'user-data');
  if (folder) fs.cpSync(folder, workspace, { recursive: true });
  else fs.mkdirSync(workspace);
  for (const [name, text] of Object.entries(files)) write(path.join(workspace, name), text);
  write(path.join(userData, 'User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  return {
    root,
    workspace,
    userData,
    extensions: path.join(root, 'extensions'),
    remove: () => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 }),
  };
}

function write(file: string, text: string) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}
