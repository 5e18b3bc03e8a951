import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { type Analysis, analyse } from '../analysis/analyse';
import { Analyses } from './analyses';
import { CODE_ACTION_OPTIONS, serveCodeActions } from './code-actions';
import { COMPLETION_OPTIONS, serveCompletion } from './completion';
import { DiagnosticPublisher } from './diagnostics';
import { EditorSettings } from './editor-settings';
import { serveExport } from './export';
import { serveGlyphs } from './glyphs';
import { serveHover } from './hover';
import { serveInlayHints } from './inlay-hints';
import { serveInsertCode } from './insert-code';
import { serveModels } from './models';
import { servePreview } from './preview';
import { AnalysedNotification, type InitializationOptions, SETTINGS_SECTION } from './protocol';
import { serveScripts } from './script-features';
import { fixedScriptCapabilities, registerScriptFeatures } from './script-registration';
import type { Services } from './services';
import { serveSettingsEdit } from './settings-edit';
import { modelStatusOf } from './status';
import { serveWhatIf } from './what-if';
import { WhatIfs } from './what-ifs';
import { Workspace, diskPathOf } from './workspace';

/** Serves one editor. `editsAreWaiting` tells, even in the middle of an analysis, whether the editor is ahead of the documents here. */
export function startServer(connection: Connection, editsAreWaiting: () => boolean): void {
  const documents = new TextDocuments(TextDocument);
  connection.onInitialize((params) => {
    const services = createServices(connection, params, editsAreWaiting);
    const options = params.initializationOptions as InitializationOptions | undefined;
    followDocuments(services, documents);
    followWorkspace(services, params.capabilities);
    servePreview(services);
    serveModels(services);
    serveWhatIf(services);
    serveSettingsEdit(services);
    serveInsertCode(services);
    serveExport(services);
    serveCodeActions(services);
    serveScripts(services);
    serveCompletion(services, options);
    serveHover(services, serveGlyphs(services, options));
    serveInlayHints(services, params.capabilities);
    return {
      serverInfo: { name: 'LCD Lens' },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        codeActionProvider: CODE_ACTION_OPTIONS,
        codeLensProvider: options?.editsGlyphs ? {} : undefined,
        completionProvider: COMPLETION_OPTIONS,
        hoverProvider: true,
        inlayHintProvider: true,
        ...fixedScriptCapabilities(params),
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  documents.listen(connection);
  connection.listen();
}

function createServices(connection: Connection, params: InitializeParams, editsAreWaiting: () => boolean): Services {
  const workspace = new Workspace();
  workspace.changeFolders(params.workspaceFolders ?? (params.rootUri ? [{ uri: params.rootUri }] : []));
  const settings = new EditorSettings(connection, params.capabilities.workspace?.configuration === true);
  const logFailure = (path: string, error: unknown): void => {
    connection.console.error(`LCD Lens failed on ${path}: ${error instanceof Error ? error.stack : String(error)}`);
  };
  const resultListeners: Services['resultListeners'] = [];
  const whatIfs = new WhatIfs();
  const analyses: Analyses = new Analyses({
    editsAreWaiting,
    async prepare(path): Promise<() => Analysis> {
      const root = workspace.rootOf(path);
      const { inlayHints, panel, ...editorSettings } = await settings.forRoot(root);
      return () => whatIfs.analyse(path, (whatIf) => analyse({ path, files: workspace.freshFiles(), root, editorSettings, whatIf }));
    },
    onResult(path, analysis): void {
      if (analysis.internalError) logFailure(path, analysis.internalError);
      diagnostics.set(path, analysis.diagnostics);
      void connection.sendNotification(AnalysedNotification, { uri: workspace.uriOf(path), model: modelStatusOf(analysis) });
      for (const listener of resultListeners) listener(path, analysis);
    },
    onError(path, error): void {
      logFailure(path, error);
      diagnostics.remove(path);
    },
  });
  const diagnostics = new DiagnosticPublisher(
    workspace,
    (path) => analyses.isPending(path),
    (published) => void connection.sendDiagnostics(published),
  );
  return { connection, workspace, settings, analyses, whatIfs, diagnostics, resultListeners, closeListeners: [] };
}

function followDocuments({ workspace, analyses, whatIfs, diagnostics, closeListeners }: Services, documents: TextDocuments<TextDocument>): void {
  documents.onDidChangeContent(({ document }) => analyses.edited(workspace.update(document).path));
  documents.onDidClose(({ document }) => {
    const closed = workspace.close(document.uri);
    if (!closed) return;
    whatIfs.closed(closed.path, (path) => workspace.documentAt(path) !== undefined);
    analyses.closed(closed.path);
    diagnostics.remove(closed.path);
    for (const listener of closeListeners) listener(closed.path);
  });
}

function followWorkspace({ connection, workspace, settings, analyses }: Services, capabilities: ClientCapabilities): void {
  connection.onDidChangeConfiguration((change) => {
    settings.changed(change.settings);
    analyses.settingsChanged();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) {
      const path = diskPathOf(uri);
      if (path === undefined) continue;
      workspace.files.invalidate(path);
      // The editor's text wins over the disk's, so saving changes nothing.
      if (workspace.documentAt(path)) continue;
      if (type === FileChangeType.Changed) analyses.fileChanged(path);
      else analyses.fileCameOrWent(path);
    }
  });
  connection.onInitialized(() => {
    void registerScriptFeatures(connection, capabilities);
    const offered = capabilities.workspace;
    const refused = (error: unknown): void => connection.console.warn(`The editor will not report changes: ${String(error)}`);
    if (offered?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }).catch(refused);
    }
    if (offered?.didChangeWatchedFiles?.dynamicRegistration) {
      // An #include may name a file of any kind.
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] }).then(() => (workspace.isWatched = true), refused);
    }
    if (offered?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        workspace.changeFolders(added, removed);
        analyses.settingsChanged();
      });
    }
  });
}
