import { Disposable, Uri, ViewColumn, type WebviewPanel, commands, env, window, workspace } from 'vscode';
import type { Cursor, FromPreview, Target, ToPreview } from '../../../media/preview/messages';
import { type Preview, PreviewRequest } from '../../../server/src/lsp/protocol';
import { CHOOSE_MODEL } from '../commands';
import type { Server } from '../server';
import { webviewHtml } from '../webview-html';
import { CursorTracker } from './cursor';
import { CodeInserter } from './insert-code';
import { LastGood } from './last-good';
import { savePicture, setDefaultPanel } from './pictures';
import { WhatIfActions } from './what-if';

export const VIEW_TYPE = 'lcdLens.preview';

type Message<Type extends FromPreview['type']> = Extract<FromPreview, { readonly type: Type }>;
type Handlers = { readonly [Type in FromPreview['type']]: (message: Message<Type>) => unknown };

/** The preview's tab. Whenever its screen may be out of date, it asks the server. */
export class PreviewPanel {
  private readonly panel: WebviewPanel;
  private readonly whatIf: WhatIfActions;
  private readonly inserter: CodeInserter;
  private target: Uri | undefined;
  private pinned = false;
  private ready = false;
  private held = false;
  private readonly lastGood = new LastGood();
  // A held run's lines are not those of the text any more.
  private readonly cursor = new CursorTracker((cursor) => {
    if (!this.held) void this.post({ type: 'cursor', cursor });
  });
  private cursorShown: Cursor | undefined;
  private latestRequest = 0;

  /** One for each message from the webview. Anything long belongs in a file of its own. */
  private readonly handlers: Handlers = {
    ready: () => {
      this.ready = true;
      return this.refresh();
    },
    reveal: ({ spot }) => this.cursor.goTo(spot, this.panel.viewColumn),
    pin: ({ pinned }) => {
      this.pinned = pinned;
      const { uri } = this.cursor.current ?? {};
      const target = pinned || !uri ? this.target : Uri.parse(uri);
      if (target) this.show(target);
    },
    dropHeld: () => {
      this.lastGood.forget();
      return this.refresh();
    },
    chooseModel: () => commands.executeCommand(CHOOSE_MODEL, this.target),
    whatIf: ({ change }) => this.target && this.whatIf.change(this.target, change),
    saveSettings: ({ part }) => this.target && this.whatIf.save(this.target, part),
    insertCode: (character) => this.inserter.insert(character, this.target),
    copyText: ({ text }) => env.clipboard.writeText(text),
    savePicture: ({ format, bytes }) => savePicture(this.target, format, bytes),
    setDefaultPanel: ({ panel }) => setDefaultPanel(this.target, panel),
    showProblems: () => commands.executeCommand('workbench.actions.view.problems'),
  };

  constructor(
    private readonly server: Server,
    extensionUri: Uri,
    onClosed: () => void,
    restored?: WebviewPanel,
  ) {
    const bundles = Uri.joinPath(extensionUri, 'dist');
    this.panel = restored ?? window.createWebviewPanel(VIEW_TYPE, 'LCD Preview', { viewColumn: ViewColumn.Beside, preserveFocus: true });
    // Set for a restored panel too: the extension's folder changes with its version.
    this.panel.webview.options = { enableScripts: true, localResourceRoots: [bundles] };
    const icon = (theme: string): Uri => Uri.joinPath(extensionUri, `media/icons/lcd-${theme}.svg`);
    this.panel.iconPath = { light: icon('light'), dark: icon('dark') };

    this.whatIf = new WhatIfActions(server, () => this.refresh());
    this.inserter = new CodeInserter(server);
    const subscriptions = Disposable.from(
      this.inserter,
      this.cursor,
      this.panel.webview.onDidReceiveMessage((message: FromPreview) => this.receive(message)),
      // A hidden panel is not kept up to date.
      this.panel.onDidChangeViewState(() => this.refresh()),
      server.onAnalysed((uri) => {
        if (this.isAffectedBy(uri)) void this.refresh();
      }),
    );
    this.panel.onDidDispose(() => {
      this.ready = false;
      this.latestRequest++;
      subscriptions.dispose();
      onClosed();
    });
    this.panel.webview.html = webviewHtml(bundles, 'preview');
  }

  show(target: Uri): void {
    this.target = target;
    this.panel.title = `LCD: ${nameOf(target)}${this.pinned ? ' (pinned)' : ''}`;
    void this.refresh();
  }

  /** A driver that is opened from the preview is part of the program shown, so the preview stays with that. */
  follow(active: Uri): void {
    if (!this.pinned && !this.cursor.wasSentTo(active) && active.toString() !== this.target?.toString()) this.show(active);
  }

  restore({ uri, pinned }: Target): void {
    this.pinned = pinned;
    this.show(Uri.parse(uri));
  }

  reveal(): void {
    if (!this.panel.visible) this.panel.reveal(ViewColumn.Beside, true);
  }

  dispose(): void {
    this.panel.dispose();
  }

  private receive<Type extends FromPreview['type']>(message: Message<Type> & { readonly type: Type }): void {
    // A handler may be async, and the webview awaits no answer, so a failure is shown here.
    new Promise((resolve) => resolve(this.handlers[message.type](message))).catch((error: unknown) => {
      void window.showErrorMessage(`LCD Lens: ${error instanceof Error ? error.message : String(error)}`);
    });
  }

  /** The server does not follow a closed file, so news of any other may concern it. */
  private isAffectedBy(analysed: Uri): boolean {
    const target = this.target?.toString();
    return analysed.toString() === target || !workspace.textDocuments.some(({ uri }) => uri.toString() === target);
  }

  private async refresh(): Promise<void> {
    if (!this.ready || !this.panel.visible) return;
    const request = ++this.latestRequest;
    const { target } = this;
    const preview = await this.fetch(target);
    if (request !== this.latestRequest) return;
    const uri = target?.toString() ?? '';
    const chosen = this.lastGood.choose(uri, preview);
    this.held = chosen.held;
    const cursor = this.held ? this.cursorShown : this.cursor.afterEdits();
    await this.post({ type: 'show', target: target && { uri, pinned: this.pinned }, fileName: target ? nameOf(target) : '', cursor, ...chosen });
  }

  private async post(message: ToPreview): Promise<void> {
    if (!this.ready) return;
    if ('cursor' in message) this.cursorShown = message.cursor;
    await this.panel.webview.postMessage(message);
  }

  private async fetch(target: Uri | undefined): Promise<Preview> {
    if (!target) return { kind: 'empty', reason: 'not-a-program', notes: [] };
    try {
      return await this.server.client.sendRequest(PreviewRequest, this.server.paramsFor(target));
    } catch (error) {
      return { kind: 'empty', reason: 'failed', notes: [{ text: error instanceof Error ? error.message : String(error) }] };
    }
  }
}

function nameOf({ path }: Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
