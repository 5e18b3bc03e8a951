import { type Disposable, EventEmitter, Uri, commands, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { AnalysedNotification, type DocumentParams, type InitializationOptions, type ModelStatus } from '../../server/src/lsp/protocol';
import { RESTART_SERVER } from './commands';
import { PROGRAMS, SETTINGS_FILES } from './documents';
import { Recovery } from './recovery';
import { SettingsFaults } from './settings-faults';

/** The language server, and what it last said of each open document. */
export class Server {
  readonly client: LanguageClient;
  private readonly models = new Map<string, ModelStatus | null>();
  private readonly analysed = new EventEmitter<Uri>();
  private readonly recovery: Recovery = new Recovery(() => this.client);
  private readonly subscriptions: Disposable[];
  readonly onAnalysed = this.analysed.event;

  constructor(module: string) {
    const settingsFaults = new SettingsFaults();
    this.client = new LanguageClient(
      'lcdLens',
      'LCD Lens',
      { module, transport: TransportKind.ipc },
      {
        documentSelector: [...PROGRAMS, ...SETTINGS_FILES],
        diagnosticCollectionName: 'lcdLens',
        errorHandler: this.recovery,
        initializationFailedHandler: (): boolean => false,
        initializationOptions: { readsSchema: true, editsGlyphs: true } satisfies InitializationOptions,
        middleware: { handleDiagnostics: (uri, diagnostics, next): void => settingsFaults.handle(uri, diagnostics, next) },
      },
    );
    this.subscriptions = [
      this.analysed,
      settingsFaults,
      commands.registerCommand(RESTART_SERVER, () => this.restart()),
      this.client.onNotification(AnalysedNotification, ({ uri, model }) => {
        const parsed = Uri.parse(uri);
        this.models.set(parsed.toString(), model);
        this.analysed.fire(parsed);
      }),
      workspace.onDidCloseTextDocument(({ uri }) => this.models.delete(uri.toString())),
    ];
  }

  /** Undefined if the document drives no display, or has not been analysed yet. */
  modelOf(uri: Uri): ModelStatus | undefined {
    return this.models.get(uri.toString()) ?? undefined;
  }

  paramsFor(uri: Uri): DocumentParams {
    return { uri: this.client.code2ProtocolConverter.asUri(uri) };
  }

  private async restart(): Promise<void> {
    this.recovery.forget();
    // A server that hangs fails to stop in time, and is then killed.
    if (this.client.isRunning()) await this.client.stop().catch(() => undefined);
    await this.client.start();
  }

  async dispose(): Promise<void> {
    this.recovery.forget();
    for (const subscription of this.subscriptions) subscription.dispose();
    await this.client.dispose();
  }
}
