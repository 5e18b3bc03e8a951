import { Disposable, type Position, Range, type TextEditor, TextEditorSelectionChangeKind, Uri, ViewColumn, window, workspace } from 'vscode';
import type { Cursor } from '../../../media/preview/messages';
import type { Spot } from '../../../server/src/lsp/protocol';
import { isProgram } from '../documents';
import { firstLineOfBlock } from './block';

/** Follows the user's cursor through programs, and moves it for them without taking that for a move of theirs. */
export class CursorTracker {
  /** It outlasts the editor's focus, which a click in the preview takes away. */
  current: Cursor | undefined;
  private serial = 0;
  private seen: { readonly uri: string; readonly version: number } | undefined;
  private sentTo: { readonly uri: string; readonly position: Position } | undefined;
  private travelling = 0;
  private readonly subscriptions: Disposable;

  /** `onMoved` is not called for typing: that cursor belongs with the run of the new text. */
  constructor(private readonly onMoved: (cursor: Cursor) => void) {
    this.subscriptions = Disposable.from(
      window.onDidChangeTextEditorSelection(({ textEditor, kind }) => this.look(textEditor, kind === TextEditorSelectionChangeKind.Mouse)),
      window.onDidChangeActiveTextEditor((editor) => editor?.document.uri.toString() !== this.current?.uri && this.look(editor)),
    );
    this.look(window.activeTextEditor);
  }

  /** The cursor to go with a new run. An edit such as Delete changes the text and leaves the cursor where it is. */
  afterEdits(): Cursor | undefined {
    const editor = window.activeTextEditor;
    if (editor && this.isEdited(editor)) this.look(editor);
    return this.current;
  }

  /** Whether the editor is where it is because of `goTo`. */
  wasSentTo(uri: Uri): boolean {
    return this.sentTo?.uri === uri.toString();
  }

  async goTo({ uri, line, character }: Spot, previewColumn: ViewColumn | undefined): Promise<void> {
    const document = await workspace.openTextDocument(Uri.parse(uri));
    const selection = document.validateRange(new Range(line, character, line, character));
    // Never in the preview's own group, where the file would cover it.
    const beside = window.visibleTextEditors.filter(({ viewColumn }) => viewColumn !== undefined && viewColumn !== previewColumn);
    const usual = previewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    const viewColumn = (beside.find((editor) => editor.document === document) ?? beside.at(0))?.viewColumn ?? usual;
    this.sentTo = { uri: document.uri.toString(), position: selection.start };
    this.seen = { uri: document.uri.toString(), version: document.version };
    this.travelling++;
    try {
      await window.showTextDocument(document, { viewColumn, selection });
    } finally {
      this.travelling--;
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private isEdited({ document }: TextEditor): boolean {
    return this.seen?.uri === document.uri.toString() && this.seen.version !== document.version;
  }

  private look(editor: TextEditor | undefined, clicked = false): void {
    if (!editor || editor !== window.activeTextEditor || !isProgram(editor.document) || this.travelling > 0) return;
    const { document, selection } = editor;
    const uri = document.uri.toString();
    const typed = !clicked && this.isEdited(editor);
    if (!clicked && !typed && this.sentTo?.uri === uri && this.sentTo.position.isEqual(selection.active)) return;
    this.sentTo = undefined;
    this.seen = { uri, version: document.version };
    const { line, character } = selection.active;
    const firstLine = firstLineOfBlock((index) => document.lineAt(index).text, line, document.languageId === 'lcd');
    this.current = { uri, line, firstLine, atStart: line === 0 && character === 0, typed, serial: ++this.serial };
    if (!typed) this.onMoved(this.current);
  }
}
