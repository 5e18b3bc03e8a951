import { type Disposable, WorkspaceEdit, commands, window, workspace } from 'vscode';
import { EDIT_GLYPH_COMMAND, NewGlyphRequest } from '../../../server/src/lsp/protocol';
import { NEW_GLYPH } from '../commands';
import { isProgram } from '../documents';
import type { Server } from '../server';

/** The command adds a blank glyph at the cursor, as one edit, and opens the glyph editor on it. */
export function registerNewGlyph(server: Server): Disposable {
  return commands.registerCommand(NEW_GLYPH, async () => {
    // While a panel has the focus, no text editor is active.
    const editor = window.activeTextEditor ?? window.visibleTextEditors.find(({ document }) => isProgram(document));
    if (!editor || !isProgram(editor.document)) return void window.showInformationMessage('Open a script, a C file or a sketch to add a glyph to it.');
    const { client } = server;
    const { document } = editor;
    const params = { ...server.paramsFor(document.uri), position: client.code2ProtocolConverter.asPosition(editor.selection.active) };
    const answer = await client.sendRequest(NewGlyphRequest, params);
    if (answer.kind === 'refused') return void window.showInformationMessage(answer.reason);
    const edit = new WorkspaceEdit();
    edit.set(document.uri, await client.protocol2CodeConverter.asTextEdits([...answer.edits]));
    if (document.version !== answer.version) return void window.showInformationMessage('The text changed meanwhile, so no glyph was added.');
    if (!(await workspace.applyEdit(edit))) return void window.showErrorMessage(`${workspace.asRelativePath(document.uri)} cannot be edited.`);
    if (answer.warning) void window.showWarningMessage(answer.warning);
    await commands.executeCommand(EDIT_GLYPH_COMMAND, params.uri, answer.id);
  });
}
