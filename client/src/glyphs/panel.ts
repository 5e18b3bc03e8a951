import { posix } from 'node:path';
import { Disposable, Range, type TextDocument, Uri, type WebviewPanel, commands, env, window, workspace } from 'vscode';
import type { Contents, FromGlyphs, Stroke, ToGlyphs } from '../../../media/glyphs/messages';
import { SETTINGS_SECTION } from '../../../server/src/lsp/protocol';
import type { Panel } from '../../../server/src/models/types';
import { NEW_GLYPH } from '../commands';
import type { Server } from '../server';
import { webviewHtml } from '../webview-html';
import { columnsOf, glyphText, readGlyphs, showSource } from './source';
import { writeStroke } from './strokes';

/** The glyph editor's tab. It keeps no dots: it shows what the server reads, and turns strokes into edits. */
export class GlyphPanel {
  private ready = false;
  private disposed = false;
  private settled = 0;
  private select: string | undefined;
  private wasOpen = true;
  private refreshWaits = false;
  private focusIsOwed = false;
  /** Strokes, undos and refreshes take turns, so that each sees the text that the one before it left. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly server: Server,
    private readonly panel: WebviewPanel,
    extensionUri: Uri,
    private uri: Uri,
  ) {
    const bundles = Uri.joinPath(extensionUri, 'dist');
    panel.webview.options = { enableScripts: true, localResourceRoots: [bundles] };
    const icon = (theme: string): Uri => Uri.joinPath(extensionUri, `media/icons/lcd-${theme}.svg`);
    panel.iconPath = { light: icon('light'), dark: icon('dark') };

    const subscriptions = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromGlyphs) => this.enqueue(() => this.handle(message))),
      panel.onDidChangeViewState(() => {
        this.returnFocus();
        this.refresh();
      }),
      server.onAnalysed((analysed) => analysed.toString() === this.uri.toString() && this.refresh()),
      window.tabGroups.onDidChangeTabs(() => this.isOpen() !== this.wasOpen && this.refresh()),
      workspace.onDidRenameFiles(({ files }) => {
        const renamed = files.find(({ oldUri }) => oldUri.toString() === this.uri.toString());
        if (renamed) this.show(renamed.newUri);
      }),
    );
    panel.onDidDispose(() => {
      this.disposed = true;
      subscriptions.dispose();
    });
    panel.webview.html = webviewHtml(bundles, 'glyphs');
  }

  show(uri: Uri, glyphId?: string): void {
    this.enqueue(() => {
      this.uri = uri;
      this.select = glyphId;
      this.refresh();
    });
  }

  reveal(): void {
    if (!this.disposed) this.panel.reveal();
  }

  dispose(): void {
    this.panel.dispose();
  }

  private enqueue(task: () => unknown): void {
    this.queue = this.queue.then(task).catch((error: unknown) => void window.showErrorMessage(`LCD Lens: ${messageOf(error)}`));
  }

  private async handle(message: FromGlyphs): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.ready = true;
        this.settled = 0;
        return this.refresh();
      case 'draw':
        return this.draw(message.stroke);
      case 'undo':
      case 'redo':
        return this.step(message.type);
      case 'reveal':
        return this.revealSource(message.id);
      case 'newGlyph':
        await this.revealSource();
        // It may ask for a name, and the queue must not wait for that.
        return void commands.executeCommand(NEW_GLYPH);
      case 'copyText':
        return env.clipboard.writeText(message.text);
    }
  }

  private async draw(stroke: Stroke): Promise<void> {
    const write = async (): Promise<string | undefined> => {
      const document = await openDocument(Uri.parse(stroke.uri));
      return document ? writeStroke(glyphText(this.server, document), stroke) : 'The file has been closed.';
    };
    const refusal = await write().catch(messageOf);
    this.settled = stroke.serial;
    this.refresh();
    if (refusal === undefined) return;
    const reason = `That stroke was not written. ${refusal}`;
    if (!(await this.post({ type: 'refused', reason }))) void window.showWarningMessage(reason);
  }

  /** VS Code undoes only in the editor that has the focus, so the focus goes there and back. */
  private async step(command: 'undo' | 'redo'): Promise<void> {
    if (this.disposed || !this.isOpen()) return;
    // What is owed from a step just before would take the focus away in the middle of this one.
    this.focusIsOwed = false;
    await this.revealSource();
    if (window.activeTextEditor?.document.uri.toString() === this.uri.toString()) await commands.executeCommand(command);
    this.focusIsOwed = true;
    this.reveal();
    this.refresh();
  }

  /** After so short a trip VS Code may take the panel for blurred, and leave the focus on the frame around the page. */
  private returnFocus(): void {
    if (!this.focusIsOwed || !this.panel.active) return;
    this.focusIsOwed = false;
    void this.post({ type: 'focus' });
  }

  private async revealSource(id?: string): Promise<void> {
    const contents = id === undefined ? undefined : await this.read();
    const start = contents?.kind === 'glyphs' ? contents.glyphs.find((glyph) => glyph.id === id)?.range.start : undefined;
    const selection = start && new Range(start.line, start.character, start.line, start.character);
    await showSource(this.uri, this.disposed ? undefined : this.panel.viewColumn, selection);
  }

  private refresh(): void {
    if (this.refreshWaits) return;
    this.refreshWaits = true;
    this.enqueue(async () => {
      this.refreshWaits = false;
      if (this.disposed) return;
      const { uri, settled, select } = this;
      const fileName = posix.basename(uri.path);
      this.panel.title = `Glyphs: ${fileName}`;
      // A hidden webview is unloaded, and says `ready` again when it is back.
      if (!this.ready || !this.panel.visible) return;
      this.wasOpen = this.isOpen();
      const panel = workspace.getConfiguration(SETTINGS_SECTION, uri).get<Panel>('panel', 'yellow-green');
      if (await this.post({ type: 'show', uri: uri.toString(), fileName, contents: await this.read(), panel, settled, select })) this.select = undefined;
    });
  }

  private async read(): Promise<Contents> {
    try {
      const document = await openDocument(this.uri);
      if (!document) return { kind: 'closed' };
      const glyphs = await readGlyphs(this.server, document);
      return glyphs ? { kind: 'glyphs', ...glyphs } : { kind: 'failed', reason: 'It is not open as a script, a C file or a sketch.' };
    } catch (error) {
      return { kind: 'failed', reason: messageOf(error) };
    }
  }

  private isOpen(): boolean {
    return columnsOf(this.uri).length > 0;
  }

  private async post(message: ToGlyphs): Promise<boolean> {
    return this.ready && !this.disposed && this.panel.webview.postMessage(message);
  }
}

/** After a reload a file may have a tab and no document yet. */
async function openDocument(uri: Uri): Promise<TextDocument | undefined> {
  return columnsOf(uri).length > 0 ? workspace.openTextDocument(uri) : undefined;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
