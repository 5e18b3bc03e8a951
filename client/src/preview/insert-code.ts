import { type Disposable, Selection, type TextEditor, type Uri, WorkspaceEdit, window, workspace } from 'vscode';
import { type InsertCodeParams, InsertCodeRequest } from '../../../server/src/lsp/protocol';
import { isProgram } from '../documents';
import type { Server } from '../server';

type Character = Pick<InsertCodeParams, 'code' | 'rom'>;

/** Types the characters of the ROM chart. The focus stays in the chart, so that several can be picked in a row. */
export class CodeInserter implements Disposable {
  /** While the preview has the focus, no text editor is active. */
  private lastEditor = window.activeTextEditor;
  private readonly subscription = window.onDidChangeActiveTextEditor((editor) => (this.lastEditor = editor ?? this.lastEditor));
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly server: Server) {}

  /** Each waits for the one before, which moves the cursor. */
  insert(character: Character, previewed: Uri | undefined): Promise<void> {
    const done = this.queue.then(() => this.insertNow(character, previewed));
    this.queue = done.catch(() => undefined);
    return done;
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private editor(previewed: Uri | undefined): TextEditor | undefined {
    const editors = window.visibleTextEditors.filter(({ document }) => isProgram(document));
    return editors.find((editor) => editor === this.lastEditor) ?? editors.find(({ document }) => document.uri.toString() === previewed?.toString());
  }

  private async insertNow({ code, rom }: Character, previewed: Uri | undefined): Promise<void> {
    const editor = this.editor(previewed);
    if (!editor) return void window.showInformationMessage('Show the program beside the preview, and put the cursor where the character belongs.');
    const { client } = this.server;
    const { document } = editor;
    const { uri, version } = document;
    const selections = editor.selections.map((selection) => client.code2ProtocolConverter.asRange(selection));
    const answer = await client.sendRequest(InsertCodeRequest, { ...this.server.paramsFor(uri), selections, code, rom });
    if (answer.length === 0) return void window.showInformationMessage('A raw string takes no escapes, so it cannot hold this character.');
    const edits = (await client.protocol2CodeConverter.asTextEdits(answer)).sort((a, b) => a.range.start.compareTo(b.range.start));
    if (document.version !== version) throw new Error('The text changed before the character could be inserted.');

    let growth = 0;
    const ends = edits.map(({ range, newText }) => {
      const end = document.offsetAt(range.end);
      growth += newText.length - (end - document.offsetAt(range.start));
      return end + growth;
    });
    const edit = new WorkspaceEdit();
    edit.set(uri, edits);
    if (!(await workspace.applyEdit(edit))) throw new Error(`${workspace.asRelativePath(uri)} cannot be edited.`);
    editor.selections = ends.map((end) => new Selection(document.positionAt(end), document.positionAt(end)));
    editor.revealRange(editor.selection);
  }
}
