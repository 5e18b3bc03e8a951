import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { Sandbox } from './sandbox';

const ENTRY = path.resolve('.vscode-test/code-server/node_modules/code-server/out/node/entry.js');
const START_TIMEOUT_MS = 120_000;

export interface CodeServer {
  readonly url: URL;
  stop(): Promise<void>;
}

/** Starts code-server on a free loopback port, installing it first if need be. It writes only in the sandbox. */
export async function startCodeServer(sandbox: Sandbox, vsix?: string, isUntrusted = false): Promise<CodeServer> {
  execFileSync(process.execPath, ['scripts/install-code-server.mjs'], { stdio: 'inherit' });

  const config = path.join(sandbox.root, 'code-server.yaml');
  fs.writeFileSync(config, 'auth: none\nbind-addr: 127.0.0.1:0\n');
  const command = [ENTRY, '--config', config, '--user-data-dir', sandbox.userData, '--extensions-dir', sandbox.extensions];
  const env = {
    ...process.env,
    XDG_CACHE_HOME: sandbox.root,
    XDG_CONFIG_HOME: sandbox.root,
    XDG_DATA_HOME: sandbox.root,
    TMPDIR: sandbox.root,
    EXTENSIONS_GALLERY: '{}',
    // The first would override the port; the second would hand the call to an editor that is already open.
    PORT: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
  };
  if (vsix) execFileSync(process.execPath, [...command, '--install-extension', vsix], { env, timeout: START_TIMEOUT_MS });

  const switchedOff = ['telemetry', 'update-check', 'getting-started-override', 'proxy', ...(isUntrusted ? [] : ['workspace-trust'])];
  // In a process group of its own, so that its extension hosts end with it.
  const server = spawn(process.execPath, [...command, ...switchedOff.map((name) => `--disable-${name}`)], { env, detached: true });
  const exited = once(server, 'exit');
  const kill = () => {
    if (server.pid !== undefined && server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
  };
  process.once('exit', kill);

  let log = '';
  const listening = new Promise<URL>((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk: Buffer) => {
        log += chunk.toString();
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
        if (address) resolve(new URL(address[1]));
      });
    }
    const giveUp = () => reject(new Error(`code-server did not start:\n${log}`));
    server.once('exit', giveUp);
    setTimeout(giveUp, START_TIMEOUT_MS).unref();
  });
  try {
    return { url: await listening, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
