import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decode } from '../server/src/disk/decode';
import { PreviewRequest } from '../server/src/lsp/protocol';

export interface Usage {
  readonly cpuMs: number;
  /** Resident, for the whole process. */
  readonly megabytes: number;
  readonly peakMegabytes: number;
}

/** Milliseconds from each edit to its diagnostics, and the mean processor time that the server spent on one. */
export interface Timing {
  readonly times: readonly number[];
  readonly cpuMs: number;
}

const SERVER = process.env.LCD_LENS_SERVER ?? 'dist/server.js';
const PATIENCE_MS = 120_000;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** The built server in a process of its own, and an editor that offers it what VS Code does. */
export class Session {
  private readonly server: ChildProcess;
  private readonly connection: lsp.ProtocolConnection;
  private document = TextDocument.create('', '', 0, '');
  private onPublished?: (published: lsp.PublishDiagnosticsParams) => void;
  private edits = 0;

  constructor(private readonly root: string, settings: object = {}) {
    this.server = spawn(process.execPath, ['--require', path.resolve('bench/probe.cjs'), SERVER, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
    if (!this.server.stdout || !this.server.stdin) throw new Error('The server has no pipes.');
    this.connection = lsp.createProtocolConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification(lsp.PublishDiagnosticsNotification.type, (published) => this.onPublished?.(published));
    this.connection.onRequest(lsp.ConfigurationRequest.type, ({ items }) => items.map(() => settings));
    this.connection.onRequest(lsp.RegistrationRequest.type, () => undefined);
    this.connection.listen();
  }

  async initialize(): Promise<void> {
    const dynamic = { dynamicRegistration: true };
    await this.connection.sendRequest(lsp.InitializeRequest.type, {
      processId: null,
      rootUri: null,
      workspaceFolders: [{ name: 'bench', uri: pathToFileURL(this.root).href }],
      capabilities: { workspace: { configuration: true, workspaceFolders: true, didChangeConfiguration: dynamic, didChangeWatchedFiles: dynamic } },
    });
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
  }

  get text(): string {
    return this.document.getText();
  }

  /** Opens a file, which later calls act on, and waits for its diagnostics. */
  async open(name: string): Promise<void> {
    const file = path.join(this.root, name);
    const textDocument = { uri: pathToFileURL(file).href, languageId: path.extname(name).slice(1), version: 1, text: decode(fs.readFileSync(file)).text };
    this.document = TextDocument.create(textDocument.uri, textDocument.languageId, 1, textDocument.text);
    await Promise.all([this.diagnostics(), this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument })]);
  }

  /** Makes one edit, and gives the milliseconds until its diagnostics. */
  async replace(offset: number, length: number, text: string): Promise<number> {
    const contentChanges = [{ range: { start: this.document.positionAt(offset), end: this.document.positionAt(offset + length) }, text }];
    const { uri, version } = TextDocument.update(this.document, contentChanges, this.document.version + 1);
    const start = performance.now();
    await Promise.all([this.diagnostics(), this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, { textDocument: { uri, version }, contentChanges })]);
    return performance.now() - start;
  }

  /** Types a new letter over the character at `offset`, `count` times, and waits for the diagnostics of each version. */
  async type(offset: number, count: number): Promise<Timing> {
    if (offset < 0) throw new Error('The place to edit is not in the file.');
    const times: number[] = [];
    const before = await this.usage();
    while (times.length < count) {
      const text = LETTERS[this.edits++ % LETTERS.length];
      if (text !== this.text[offset]) times.push(await this.replace(offset, 1, text));
    }
    return { times, cpuMs: ((await this.usage()).cpuMs - before.cpuMs) / count };
  }

  /** What the display ends up showing; undefined if none is found, or the run is cut short. */
  async screen(): Promise<string | undefined> {
    const preview = await this.connection.sendRequest(PreviewRequest, { uri: this.document.uri });
    return preview.kind === 'display' && !preview.cutShort ? preview.rows.join('\n') : undefined;
  }

  /** Proves that the program ran to the end with the edit in it: the edited text must be on the last screen. */
  async expectShown(offset: number, length: number): Promise<void> {
    const [wanted, screen] = [this.text.slice(offset, offset + length), await this.screen()];
    if (!screen?.includes(wanted)) throw new Error(`The display should show "${wanted}", but has ${JSON.stringify(screen)}.`);
  }

  async usage(): Promise<Usage> {
    this.server.send('usage');
    const [usage] = (await once(this.server, 'message')) as [Usage];
    return usage;
  }

  async end(): Promise<void> {
    this.connection.dispose();
    if (this.server.kill()) await once(this.server, 'exit');
  }

  private diagnostics(): Promise<void> {
    const { uri, version } = this.document;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`No diagnostics came for ${uri}.`)), PATIENCE_MS);
      this.onPublished = (published): void => {
        if (published.uri !== uri || published.version !== version) return;
        clearTimeout(timer);
        resolve();
      };
    });
  }
}

/** Starts a server on `root`, opens `name`, and gives `use` the milliseconds from the start to the first diagnostics. */
export async function withSession<T>(root: string, name: string, use: (session: Session, startMs: number) => Promise<T>, settings?: object): Promise<T> {
  const start = performance.now();
  const session = new Session(root, settings);
  try {
    await session.initialize();
    await session.open(name);
    return await use(session, performance.now() - start);
  } finally {
    await session.end();
  }
}

/** The files in which the server keeps its bytecode. */
export function cacheFiles(): string[] {
  const folder = path.dirname(SERVER);
  return fs.readdirSync(folder).flatMap((name) => (name.endsWith('.cache') ? path.join(folder, name) : []));
}
