import { type Range, TabInputText, TabInputTextDiff, type TextDocument, type Uri, ViewColumn, WorkspaceEdit, window, workspace } from 'vscode';
import { type DocumentGlyphs, GlyphsRequest, SetGlyphRowsRequest } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import type { GlyphText } from './strokes';

/** The groups that have the file in a tab, those that show it first. VS Code keeps a document long after its last tab has closed. */
export function columnsOf(uri: Uri): ViewColumn[] {
  const fileOf = (input: unknown): Uri | undefined => (input instanceof TabInputText ? input.uri : input instanceof TabInputTextDiff ? input.modified : undefined);
  return window.tabGroups.all
    .flatMap(({ tabs }) => tabs.filter(({ input }) => fileOf(input)?.toString() === uri.toString()))
    .sort((a, b) => Number(b.isActive) - Number(a.isActive))
    .map(({ group }) => group.viewColumn);
}

/** Focuses the file, where it does not cover the panel if that can be helped. */
export async function showSource(uri: Uri, panelColumn: ViewColumn | undefined, selection?: Range): Promise<void> {
  const beside = panelColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
  const columns = columnsOf(uri);
  const viewColumn = columns.find((column) => column !== panelColumn) ?? columns.at(0) ?? beside;
  await window.showTextDocument(uri, { viewColumn, selection, preview: false });
}

export function readGlyphs(server: Server, { uri }: TextDocument): Promise<DocumentGlyphs | null> {
  return server.client.sendRequest(GlyphsRequest, server.paramsFor(uri));
}

export function glyphText(server: Server, document: TextDocument): GlyphText {
  const { client } = server;
  return {
    version: () => document.version,
    read: () => readGlyphs(server, document),
    editsFor: (version, changes) => client.sendRequest(SetGlyphRowsRequest, { ...server.paramsFor(document.uri), version, changes }),
    apply: async (edits): Promise<boolean> => {
      // Nothing is awaited before the edit is handed over, or the text could change after its version was checked.
      const edit = new WorkspaceEdit();
      for (const { range, newText } of edits) edit.replace(document.uri, client.protocol2CodeConverter.asRange(range), newText);
      return workspace.applyEdit(edit);
    },
  };
}
