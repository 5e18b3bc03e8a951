// Opens the examples in VS Code with the extension loaded, or shows them in the terminal if there is none.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const project = path.resolve(fileURLToPath(new URL('..', import.meta.url)));
const examples = path.join(project, 'examples');
const vsix = path.join(project, 'lcd-lens.vsix');
const FIRST_EXAMPLE = 'hello.lcd';
const windows = process.platform === 'win32';

/** @type {() => string | undefined} */
const findEditor = () => {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  if (process.platform === 'darwin') folders.push('/Applications/Visual Studio Code.app/Contents/Resources/app/bin');
  return ['code', 'code-insiders', 'codium']
    .flatMap((name) => folders.map((folder) => path.join(folder, windows ? `${name}.cmd` : name)))
    .find((file) => fs.existsSync(file));
};

/** @type {(editor: string, ...args: string[]) => boolean} */
const runEditor = (editor, ...args) => {
  // Windows runs a .cmd file only through its shell, which splits at spaces.
  const [command, ...rest] = [editor, ...args].map((part) => (windows ? `"${part}"` : part));
  return spawnSync(command, rest, { stdio: 'inherit', shell: windows }).status === 0;
};

/** @type {(editor: string) => boolean} */
const openInEditor = (editor) => {
  const paths = [examples, path.join(examples, FIRST_EXAMPLE)];
  // The `code` of a remote window cannot load an extension from a folder.
  if (process.env.VSCODE_IPC_HOOK_CLI) {
    return runEditor(editor, '--install-extension', vsix, '--force') && runEditor(editor, '--new-window', ...paths);
  }
  return runEditor(editor, '--new-window', `--extensionDevelopmentPath=${project}`, ...paths);
};

/** @type {(...args: string[]) => void} */
const showInTerminal = (...args) => {
  console.log(`\n$ node dist/cli.js ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, ['dist/cli.js', ...args], { cwd: project, stdio: 'inherit' });
  // Status 1 means that faults were found, and some examples are there to show faults.
  if (status !== 0 && status !== 1) process.exitCode = 1;
};

const editor = findEditor();
if (editor && openInEditor(editor)) {
  console.log('\nThe examples are open in VS Code. Run "LCD Lens: Open Preview to the Side" there.');
} else {
  console.log(`\nVS Code ${editor ? 'did not start' : 'was not found'}, so here are the examples in the terminal.`);
  showInTerminal('render', `examples/${FIRST_EXAMPLE}`);
  showInTerminal('check', 'examples');
}
console.log(`\nTo install the extension, choose "Extensions: Install from VSIX..." in VS Code, or run:\n  code --install-extension "${vsix}"`);
