import { dotsOf, type Glyph } from './glyph';
import { type Change, GONE, type Written, writeRows } from './write';

/** A panel is a version or two behind, never more than a burst of typing. */
const VERSIONS_KEPT = 16;

/** What was said of one open document's glyphs, so that a stroke on an older version can be redone or refused. */
export class GlyphHistory {
  /** The keys of the declarations that have been drawn on. */
  readonly drawnOn = new Set<string>();
  private readonly versions = new Map<number, readonly Glyph[]>();
  /** The last version against which each value of each row was handed out as an edit. */
  private readonly handedOut = new Map<string, number>();

  note(version: number, glyphs: readonly Glyph[]): void {
    this.versions.set(version, glyphs);
    if (this.versions.size > VERSIONS_KEPT) this.versions.delete(Math.min(...this.versions.keys()));
  }

  /** The edits, against `version`, for changes that were drawn on `seenVersion`. Both have been noted. */
  write(seenVersion: number, version: number, changes: readonly Change[]): Written {
    const seen = this.versions.get(seenVersion);
    const glyphs = this.versions.get(version);
    if (!seen || !glyphs) return { reason: 'The text has changed since the glyph was read.' };
    const reason = changes.map((change) => seenVersion !== version && this.objection(change, seen, glyphs, seenVersion)).find(Boolean);
    const written = reason ? { reason } : writeRows(glyphs, changes);
    if ('reason' in written) return written;
    for (const { id, rows } of changes) for (const { row, dots } of rows) this.handedOut.set(`${id} ${row} ${dots}`, version);
    for (const { id, declaration } of glyphs) if (changes.some((change) => change.id === id)) this.drawnOn.add(declaration.key);
    return written;
  }

  private objection({ id, rows }: Change, seen: readonly Glyph[], glyphs: readonly Glyph[], since: number): string | undefined {
    const [before, after] = [seen, glyphs].map((all) => all.find((glyph) => glyph.id === id));
    if (!before || !after) return GONE;
    // An earlier stroke that has landed meanwhile is no conflict.
    const wasTyped = (old: Glyph, now: Glyph, row: number): boolean => {
      const [was, is] = [old, now].map((glyph) => glyph.rows[row] && dotsOf(glyph.rows[row]));
      return was !== is && (this.handedOut.get(`${now.id} ${row} ${is}`) ?? -Infinity) < since;
    };
    if (before.rows.length !== after.rows.length || rows.some(({ row }) => wasTyped(before, after, row))) {
      return `${after.name} was changed in the text meanwhile.`;
    }
    // A table's entries, and arrays of one name, are known only by their order. A move shows in two of them, or in the text around.
    const [oldKin, kin] = [seen, glyphs].map((all) => all.filter(({ declaration }) => declaration.key === after.declaration.key));
    if (oldKin.length === 1 && kin.length === 1) return undefined;
    const isInOrder =
      oldKin.length === kin.length &&
      frameOf(oldKin) === frameOf(kin) &&
      kin.filter((glyph, index) => glyph.rows.some((_, row) => wasTyped(oldKin[index], glyph, row))).length <= 1;
    return isInOrder ? undefined : `The text around ${after.name} has changed, and it may no longer be the same glyph.`;
  }
}

/** The text from the first declaration to the last, without its rows or white space. */
function frameOf(kin: readonly Glyph[]): string {
  const { file, start } = kin[0].declaration.span;
  const holes = kin.flatMap(({ rows }) => rows.flatMap((row) => ('span' in row ? [row.span] : []))).sort((a, b) => a.start - b.start);
  const ends = [...holes.map((hole) => hole.start), kin[kin.length - 1].declaration.span.end];
  return ends.map((end, index) => file.text.slice(index === 0 ? start : holes[index - 1].end, end)).join('').replace(/\s+/g, '');
}
