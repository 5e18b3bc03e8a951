// Installs code-server, a real VS Code that comes from npm, for the editor tests. At 300 MB, and with
// install steps of its own, it is kept out of the project's dependencies.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const project = fileURLToPath(new URL('..', import.meta.url));
const manifests = path.join(project, 'test/editor/code-server');
const home = path.join(project, '.vscode-test/code-server');
const stamp = path.join(home, 'installed');
const wanted = createHash('sha256').update(fs.readFileSync(path.join(manifests, 'package-lock.json'))).digest('hex');

/** @type {(cwd: string, ...args: string[]) => void} */
const npm = (cwd, ...args) => {
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, stdio: 'inherit' });
};

if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== wanted) {
  console.log(`Installing code-server in ${path.relative(project, home)}`);
  fs.rmSync(home, { recursive: true, force: true });
  fs.cpSync(manifests, home, { recursive: true });

  // Its install scripts download binaries from outside the registry, so their work is done here instead.
  npm(home, 'ci', '--ignore-scripts');
  const vscode = path.join(home, 'node_modules/code-server/lib/vscode');
  npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  const ripgrep = createRequire(stamp).resolve(`@vscode/ripgrep-${process.platform}-${process.arch}/bin/rg`);
  fs.cpSync(ripgrep, path.join(vscode, 'node_modules/@vscode/ripgrep/bin/rg'));
  // Without these two native modules the editor writes no logs and fills the output with errors.
  npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');

  fs.writeFileSync(stamp, wanted);
}
