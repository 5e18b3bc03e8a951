import { Disposable, Uri, commands, window, workspace } from 'vscode';
import { OPEN_PREVIEW } from '../commands';
import { isProgram } from '../documents';
import type { Server } from '../server';
import { PreviewPanel } from './panel';

/** There is one preview, and it follows the active program. */
export function registerPreview(server: Server, extensionUri: Uri): Disposable {
  let panel: PreviewPanel | undefined;

  const open = async (target?: unknown): Promise<void> => {
    const document = target instanceof Uri ? await workspace.openTextDocument(target) : window.activeTextEditor?.document;
    panel ??= new PreviewPanel(server, extensionUri, () => (panel = undefined));
    if (document && isProgram(document)) panel.show(document.uri);
    panel.reveal();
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
    window.onDidChangeActiveTextEditor((editor) => {
      if (editor && isProgram(editor.document)) panel?.show(editor.document.uri);
    }),
    new Disposable(() => panel?.dispose()),
  );
}
