// The small parts below the grid.
import type { VNode } from 'preact';
import type { GlyphInfo } from '../../server/src/lsp/glyph-protocol';
import { sequence } from './logic/dots';
import { type Sheet, type Span, whyFixed } from './logic/sheet';

/** Names the cells of a picture, and chooses the one that a starting point replaces. */
export function CellNames({ sheet, active, onChoose }: { sheet: Sheet; active: GlyphInfo; onChoose: (cell: number) => void }): VNode | null {
  if (sheet.glyphs.length === 1) return null;
  return (
    <div class="cell-names" style={{ '--across': sheet.across }} role="group" aria-label="Active cell">
      {sheet.glyphs.map((glyph, cell) => (
        <button key={glyph.id} class="tool" title={glyph.name} aria-pressed={glyph === active} onClick={() => onChoose(cell)}>{glyph.name}</button>
      ))}
    </div>
  );
}

export function PictureSize({ span, room, onChange }: { span: Span; room: number; onChange: (span: Span) => void }): VNode | null {
  if (room < 2) return null;
  // The other side gives way, so every number can be chosen.
  const choose = (side: keyof Span, count: number): void => {
    const other = (length: number): number => Math.min(length, Math.floor(room / count));
    onChange(side === 'across' ? { across: count, down: other(span.down) } : { across: other(span.across), down: count });
  };
  return (
    <div class="picture-size quiet" role="group" aria-label="Glyphs drawn as one picture">
      <span>Picture</span>
      {(['across', 'down'] as const).map((side) => (
        <label key={side}>
          <select aria-label={`Glyphs ${side}`} value={span[side]} onChange={(event) => choose(side, Number(event.currentTarget.value))}>
            {sequence(room).map((index) => <option key={index} value={index + 1}>{index + 1}</option>)}
          </select>
          {side}
        </label>
      ))}
    </div>
  );
}

export function ReadOnlyRows({ sheet }: { sheet: Sheet }): VNode | null {
  const reasons = sheet.glyphs.flatMap((glyph) => sequence(glyph.height).flatMap((row) => whyFixed(glyph, row) ?? []));
  if (reasons.length === 0) return null;
  return <ul class="read-only-rows quiet" aria-label="Read-only rows">{reasons.map((reason, index) => <li key={index}>{reason}</li>)}</ul>;
}
