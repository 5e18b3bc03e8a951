import fs from 'node:fs';
import path from 'node:path';
import { type Page, chromium } from 'playwright-core';
import { startCodeServer } from './code-server';
import { type SandboxOptions, createSandbox } from './sandbox';

export interface SessionOptions extends SandboxOptions {
  /** Installed before the editor starts. */
  readonly vsix?: string;
  /** Leaves workspace trust on, so that the editor starts in Restricted Mode. */
  readonly isUntrusted?: boolean;
  /** A .code-workspace among the files, to open in place of the folder. */
  readonly workspaceFile?: string;
  readonly viewport?: { readonly width: number; readonly height: number };
  /** Device pixels per CSS pixel. */
  readonly scale?: number;
}

/** A fresh code-server, and a browser page that has not been sent to it yet. */
export interface Session {
  readonly page: Page;
  readonly url: URL;
  readonly workspace: string;
  close(): Promise<void>;
}

export async function startSession(options: SessionOptions): Promise<Session> {
  const executablePath = findChromium();
  const sandbox = createSandbox(options);
  const undo: (() => unknown)[] = [() => sandbox.remove()];
  const close = async () => {
    for (const step of undo.splice(0).reverse()) await step();
  };
  try {
    const server = await startCodeServer(sandbox, options.vsix, options.isUntrusted);
    undo.push(() => server.stop());
    // The tests need no network, so the browser is given none.
    const args = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
    const browser = await chromium.launch({ executablePath, args });
    undo.push(() => browser.close());
    const page = await browser.newPage({ viewport: options.viewport ?? { width: 1280, height: 800 }, deviceScaleFactor: options.scale });
    page.setDefaultTimeout(60_000);
    return { page, url: server.url, workspace: sandbox.workspace, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!found) throw new Error('The editor tests need Chromium. Install it, or set CHROMIUM to the path of Chromium or Chrome.');
  return found;
}
