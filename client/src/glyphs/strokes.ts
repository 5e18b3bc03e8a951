// Takes a stroke to the text. It has no VS Code import, so that races can be staged in tests.
import type { Stroke } from '../../../media/glyphs/messages';
import type { DocumentGlyphs, GlyphChange, Refusal, VersionedEdits } from '../../../server/src/lsp/glyph-protocol';

export interface GlyphText {
  version(): number;
  read(): Promise<DocumentGlyphs | null>;
  /** `drawnOn` is the version whose ids the changes use. */
  editsFor(drawnOn: number, changes: readonly GlyphChange[]): Promise<VersionedEdits | Refusal>;
  apply(edits: VersionedEdits['edits']): Promise<boolean>;
}

const ATTEMPTS = 5;

/** Makes one edit, or none and returns why. If the text moves on meanwhile, the edit is worked out again. */
export async function writeStroke(text: GlyphText, stroke: Stroke): Promise<string | undefined> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const now = await text.read();
    if (!now) return 'The file is no longer open.';
    const changes = rowsAfter(stroke, now);
    if (!changes) return 'The glyph is no longer in the file as it was drawn on.';
    const answer = await text.editsFor(stroke.version, changes);
    if (answer.kind === 'refused') return answer.reason;
    if (answer.version !== now.version || text.version() !== now.version) continue;
    if (answer.edits.length === 0 || (await text.apply(answer.edits))) return undefined;
    // The editor also turns down an edit that typing has overtaken on its way there.
    if (text.version() === now.version) return 'The file cannot be edited.';
  }
  return 'The text kept changing.';
}

function rowsAfter({ changes }: Stroke, { glyphs }: DocumentGlyphs): GlyphChange[] | undefined {
  const byGlyph = new Map<string, GlyphChange['rows']>();
  for (const { id, row, on, off } of changes) {
    const was = glyphs.find((glyph) => glyph.id === id)?.rows.at(row);
    if (!was) return undefined;
    byGlyph.set(id, [...(byGlyph.get(id) ?? []), { row, dots: ((was.dots ?? 0) | on) & ~off }]);
  }
  return [...byGlyph].map(([id, rows]) => ({ id, rows }));
}
