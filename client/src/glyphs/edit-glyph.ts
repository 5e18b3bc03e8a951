import { Disposable, TabInputWebview, type TextDocument, Uri, ViewColumn, type WebviewPanel, commands, window, workspace } from 'vscode';
import { EDIT_GLYPH_COMMAND } from '../../../server/src/lsp/protocol';
import { isProgram } from '../documents';
import { VIEW_TYPE as PREVIEW_TYPE } from '../preview/panel';
import type { Server } from '../server';
import { GlyphPanel } from './panel';
import { columnsOf, readGlyphs, showSource } from './source';

const VIEW_TYPE = 'lcdLens.glyphs';

/** There is one glyph editor. It keeps to its file until it is asked for a glyph of another. */
export function registerEditGlyph(server: Server, extensionUri: Uri): Disposable {
  let panel: GlyphPanel | undefined;

  const adopt = (view: WebviewPanel, uri: Uri): GlyphPanel => {
    view.onDidDispose(() => (panel = undefined));
    return new GlyphPanel(server, view, extensionUri, uri);
  };

  const edit = async (target?: unknown, glyphId?: unknown): Promise<void> => {
    const given = typeof target === 'string' ? Uri.parse(target) : target;
    const document = given instanceof Uri ? await workspace.openTextDocument(given) : window.activeTextEditor?.document;
    if (!document || !isProgram(document)) {
      if (panel) return panel.reveal();
      return void window.showInformationMessage('Open a .lcd script, a C file or an Arduino sketch to edit its glyphs.');
    }
    const { uri } = document;
    if (columnsOf(uri).length === 0) await showSource(uri, undefined);
    const id = typeof glyphId === 'string' ? glyphId : await glyphAtCursor(server, document);
    if (panel) panel.reveal();
    else panel = adopt(window.createWebviewPanel(VIEW_TYPE, 'Glyphs', freeColumn(uri)), uri);
    panel.show(uri, id);
  };

  const deserializeWebviewPanel = (restored: WebviewPanel, state: { uri?: string } | undefined): Promise<void> => {
    // A tab is restored only when it is first seen, and by then another glyph editor may have been opened.
    panel?.dispose();
    if (state?.uri) panel = adopt(restored, Uri.parse(state.uri));
    else restored.dispose();
    return Promise.resolve();
  };

  return Disposable.from(commands.registerCommand(EDIT_GLYPH_COMMAND, edit), window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel }));
}

/** Failing that, one on the cursor's line, and then the first. */
async function glyphAtCursor(server: Server, document: TextDocument): Promise<string | undefined> {
  const cursor = [window.activeTextEditor, ...window.visibleTextEditors].find((editor) => editor?.document === document)?.selection.active;
  const glyphs = (await readGlyphs(server, document))?.glyphs ?? [];
  const onLine = glyphs.filter(({ range }) => cursor && range.start.line <= cursor.line && cursor.line <= range.end.line);
  const around = onLine.find(({ range }) => cursor && server.client.protocol2CodeConverter.asRange(range).contains(cursor));
  return (around ?? onLine.at(0) ?? glyphs.at(0))?.id;
}

/** To the right of the source, and not over the preview: both should be seen to follow each stroke. */
function freeColumn(uri: Uri): ViewColumn {
  const next = (columnsOf(uri).at(0) ?? ViewColumn.One) + 1;
  const input = window.tabGroups.all.at(next - 1)?.activeTab?.input;
  return input instanceof TabInputWebview && input.viewType.endsWith(PREVIEW_TYPE) ? next + 1 : next;
}
