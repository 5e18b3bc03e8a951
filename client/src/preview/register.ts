import { Disposable, type TextEditor, Uri, type WebviewPanel, commands, window, workspace } from 'vscode';
import type { Target } from '../../../media/preview/messages';
import { OPEN_PREVIEW } from '../commands';
import { isProgram } from '../documents';
import type { Server } from '../server';
import { PreviewPanel, VIEW_TYPE } from './panel';

/** There is one preview, and it follows the active program unless it is pinned. */
export function registerPreview(server: Server, extensionUri: Uri): Disposable {
  let panel: PreviewPanel | undefined;

  const open = async (target?: unknown): Promise<void> => {
    const document = target instanceof Uri ? await workspace.openTextDocument(target) : window.activeTextEditor?.document;
    panel ??= new PreviewPanel(server, extensionUri, () => (panel = undefined));
    if (document && isProgram(document)) panel.show(document.uri);
    panel.reveal();
  };

  const deserializeWebviewPanel = (restored: WebviewPanel, state: { target?: Target } | undefined): Promise<void> => {
    // A tab is restored only when it is first seen, and by then another preview may have been opened.
    panel?.dispose();
    panel = new PreviewPanel(server, extensionUri, () => (panel = undefined), restored);
    if (state?.target) panel.restore(state.target);
    follow(window.activeTextEditor);
    return Promise.resolve();
  };

  const follow = (editor: TextEditor | undefined): void => {
    if (editor && isProgram(editor.document)) panel?.follow(editor.document.uri);
  };

  // The title bar offers the preview only where there is a display, so other C files look as they did.
  let offered = '';
  const offerInTitleBar = (): void => {
    const files = workspace.textDocuments.filter(({ uri }) => server.modelOf(uri)).map(({ uri }) => uri.fsPath);
    if (files.join('\n') === offered) return;
    offered = files.join('\n');
    void commands.executeCommand('setContext', 'lcdLens.filesWithDisplay', files);
  };

  return Disposable.from(
    commands.registerCommand(OPEN_PREVIEW, open),
    server.onAnalysed(offerInTitleBar),
    window.onDidChangeActiveTextEditor(follow),
    window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel }),
  );
}
