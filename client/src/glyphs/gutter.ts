import { DecorationRangeBehavior, Disposable, Range, type TextEditor, type TextEditorDecorationType, Uri, window } from 'vscode';
import { GlyphPicturesRequest } from '../../../server/src/lsp/protocol';
import { glyphIcon } from '../../../server/src/picture/glyph-icon';
import { isProgram } from '../documents';
import type { Server } from '../server';

/** An icon belongs to a decoration type, so each distinct picture needs one. The keys are the rows. */
type Icons = Map<string, TextEditorDecorationType>;

/** Shows each glyph beside its first line, in every visible editor. */
export function registerGlyphGutter(server: Server): Disposable {
  const shown = new Map<TextEditor, Icons>();

  async function draw(editor: TextEditor): Promise<void> {
    const { document } = editor;
    const answer = await server.client.sendRequest(GlyphPicturesRequest, server.paramsFor(document.uri));
    // After an edit, another analysis is on its way.
    if (!window.visibleTextEditors.includes(editor) || (answer && answer.version !== document.version)) return;
    const old = shown.get(editor) ?? new Map<string, TextEditorDecorationType>();
    const icons: Icons = new Map();
    const lines = new Map<TextEditorDecorationType, Range[]>();
    for (const { line, rows } of answer?.pictures ?? []) {
      const key = rows.join();
      const icon = icons.get(key) ?? old.get(key) ?? createIcon(rows);
      icons.set(key, icon);
      lines.set(icon, [...(lines.get(icon) ?? []), new Range(line, 0, line, 0)]);
    }
    for (const [icon, ranges] of lines) editor.setDecorations(icon, ranges);
    for (const [key, icon] of old) if (!icons.has(key)) icon.dispose();
    shown.set(editor, icons);
  }

  function keepOnly(editors: readonly TextEditor[]): void {
    for (const [editor, icons] of shown) {
      if (editors.includes(editor)) continue;
      for (const icon of icons.values()) icon.dispose();
      shown.delete(editor);
    }
  }

  /** All of them, since a header's glyphs depend on the program that includes it. */
  function refresh(): void {
    keepOnly(window.visibleTextEditors);
    if (!server.client.isRunning()) return;
    for (const editor of window.visibleTextEditors.filter(({ document }) => isProgram(document))) {
      draw(editor).catch((error: unknown) => server.client.warn('The glyphs in the gutter could not be drawn.', error, false));
    }
  }

  return Disposable.from(server.onAnalysed(refresh), window.onDidChangeVisibleTextEditors(refresh), new Disposable(() => keepOnly([])));
}

function createIcon(rows: readonly number[]): TextEditorDecorationType {
  const [light, dark] = (['light', 'dark'] as const).map((style) => ({
    gutterIconPath: Uri.parse(`data:image/svg+xml;base64,${btoa(glyphIcon(rows, style))}`),
    // At its own size the dots fall on whole pixels. Only a tall glyph must shrink to fit the line.
    gutterIconSize: rows.length > 8 ? 'contain' : 'auto',
  }));
  return window.createTextEditorDecorationType({ light, dark, rangeBehavior: DecorationRangeBehavior.ClosedClosed });
}
