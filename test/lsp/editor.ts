import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

interface EditorOptions {
  /** Text by path, on the disk. */
  readonly files?: Readonly<Record<string, string>>;
  /** The workspace folders, below the temporary one. */
  readonly folders?: readonly string[];
  /** Answers the server's questions about settings. Without it, the editor offers no capabilities at all. */
  readonly settings?: (scopeUri: string) => unknown;
  /** Replaces parts of what the editor says at the start. */
  readonly initialize?: Partial<lsp.InitializeParams>;
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;

/** A stand-in for any editor: it runs the built `lcdlens lsp --stdio` on a temporary folder until the test ends. */
export async function startEditor({ files = {}, folders = ['.'], settings, initialize }: EditorOptions = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'lcd-lens é ')));
  const uriOf = (name: string) => (name.startsWith('untitled:') ? name : pathToFileURL(path.join(root, name)).href);
  const write = (name: string, text: string) => {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);

  const server = spawn(process.execPath, ['dist/cli.js', 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(server, 'exit').then(([status]) => status as number | null);
  const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
  onTestFinished(async () => {
    connection.dispose();
    server.kill();
    await exited;
    fs.rmSync(root, { recursive: true, force: true });
  });

  const published: lsp.PublishDiagnosticsParams[] = [];
  const registered: string[] = [];
  const registrations: lsp.Registration[] = [];
  const documents = new Map<string, TextDocument>();
  connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => void published.push(params));
  connection.onRequest(lsp.ConfigurationRequest.type, ({ items }) => items.map(({ scopeUri }) => settings?.(scopeUri ?? '') ?? null));
  connection.onRequest(lsp.RegistrationRequest.type, (params) => {
    registrations.push(...params.registrations);
    registered.push(...params.registrations.map(({ method }) => method));
  });
  connection.listen();

  const dynamic = { dynamicRegistration: true };
  const { capabilities } = await connection.sendRequest(lsp.InitializeRequest.type, {
    processId: null,
    rootUri: null,
    workspaceFolders: folders.map((name) => ({ name, uri: uriOf(name) })),
    capabilities: settings
      ? { workspace: { configuration: true, workspaceFolders: true, didChangeConfiguration: dynamic, didChangeWatchedFiles: dynamic } }
      : {},
    ...initialize,
  });
  await connection.sendNotification(lsp.InitializedNotification.type, {});

  const publishedFor = (name: string) => published.filter(({ uri }) => decodeURIComponent(uri) === decodeURIComponent(uriOf(name)));
  const reportChange = (name: string, type: lsp.FileChangeType) =>
    connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes: [{ uri: uriOf(name), type }] });

  return {
    connection,
    capabilities,
    exited,
    registered,
    registrations,
    uriOf,
    publishedFor,

    open(name: string, text = files[name], languageId = path.extname(name).slice(1)) {
      documents.set(name, TextDocument.create(uriOf(name), languageId, 1, text));
      return connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
        textDocument: { uri: uriOf(name), languageId, version: 1, text },
      });
    },

    /** Replaces the first `before` in an open document, as an incremental change. */
    replace(name: string, before: string, after: string) {
      const document = documents.get(name);
      const start = document?.getText().indexOf(before) ?? -1;
      if (!document || start < 0) throw new Error(`"${before}" is not in an open ${name}.`);
      const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(start + before.length) }, text: after }];
      const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
      return connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, { textDocument: { uri, version }, contentChanges });
    },

    close: (name: string) => connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri: uriOf(name) } }),

    saveOutside(name: string, text: string) {
      const existed = fs.existsSync(path.join(root, name));
      write(name, text);
      return reportChange(name, existed ? lsp.FileChangeType.Changed : lsp.FileChangeType.Created);
    },

    deleteOutside(name: string) {
      fs.rmSync(path.join(root, name), { recursive: true });
      return reportChange(name, lsp.FileChangeType.Deleted);
    },

    /** Waits until what was last published for a file passes `check`, and returns it. */
    until: (name: string, check: (rules: unknown[], params: lsp.PublishDiagnosticsParams) => void) =>
      vi.waitFor(
        () => {
          const last = publishedFor(name).at(-1);
          if (!last) throw new Error(`Nothing was published for ${name}.`);
          check(last.diagnostics.map(({ code }) => code), last);
          return last;
        },
        { timeout: 20_000, interval: 10 },
      ),
  };
}
