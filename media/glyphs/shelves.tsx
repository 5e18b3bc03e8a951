import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { GlyphInfo, SlotInfo } from '../../server/src/lsp/glyph-protocol';
import { IconButton } from '../preview/icon';
import { post } from './host';
import { CELL_WIDTH, dotsOfRow, sequence } from './logic/dots';
import { rowsOf } from './logic/sheet';

interface Props {
  readonly glyphs: readonly GlyphInfo[];
  readonly slots: readonly SlotInfo[];
  readonly inPicture: readonly GlyphInfo[];
  readonly onSelect: (id: string) => void;
}

/** What the file has, and what the run leaves in CGRAM. */
export function Shelves({ glyphs, slots, inPicture, onSelect }: Props): VNode {
  const list = useRef<HTMLDivElement>(null);
  const first = inPicture.at(0) ?? glyphs[0];
  const isDrawn = (id: string | undefined): boolean => inPicture.some((glyph) => glyph.id === id);
  useLayoutEffect(() => {
    // Only the list scrolls; `scrollIntoView` would move the grid too.
    const box = list.current;
    const tile = box?.querySelector<HTMLElement>('[tabindex="0"]');
    if (box && tile) box.scrollTop = Math.min(tile.offsetTop, Math.max(box.scrollTop, tile.offsetTop + tile.offsetHeight - box.clientHeight));
  }, [first.id]);

  return (
    <>
      <section class="shelf">
        <header>
          <h2>In this file</h2>
          <span class="quiet">{glyphs.length}</span>
          <IconButton icon="plus" label="New glyph" onClick={() => post({ type: 'newGlyph' })} />
        </header>
        <div ref={list} class="tiles file-glyphs" role="toolbar" aria-label="Glyphs in this file" onKeyDown={moveFocus}>
          {glyphs.map((glyph) => (
            <button key={glyph.id} class="tile" title={glyph.name} aria-pressed={isDrawn(glyph.id)} tabIndex={glyph === first ? 0 : -1} onClick={() => onSelect(glyph.id)}>
              <Thumbnail rows={rowsOf(glyph)} />
              <span>{glyph.name}</span>
            </button>
          ))}
        </div>
      </section>
      <section class="shelf">
        <header>
          <h2>CGRAM slots</h2>
          <span class="quiet">at the end of the run</span>
        </header>
        <div class="tiles slots" role="toolbar" aria-label="CGRAM slots" onKeyDown={moveFocus}>
          {slots.map(({ rows, glyphId }, slot) => {
            const held = glyphs.find(({ id }) => id === glyphId);
            const label = `Slot ${slot}: ${held?.name ?? (rows ? 'not a glyph of this file' : 'never written')}`;
            return (
              <button
                key={slot}
                class={rows ? 'tile' : 'tile unwritten'}
                title={label}
                aria-label={label}
                aria-pressed={held && isDrawn(held.id)}
                aria-disabled={!held}
                tabIndex={slot === 0 ? 0 : -1}
                onClick={() => held && onSelect(held.id)}
              >
                <Thumbnail rows={rows ?? []} />
                <span>{slot}</span>
              </button>
            );
          })}
        </div>
      </section>
    </>
  );
}

/** A dot is three pixels and a gap, so that all come out the same size. */
function Thumbnail({ rows }: { rows: readonly number[] }): VNode {
  const height = Math.max(8, rows.length);
  const outline = (lit: boolean): string =>
    sequence(height).flatMap((y) => dotsOfRow(rows[y] ?? 0).map((dot, x) => (dot === lit ? `M${x * 4} ${y * 4}h3v3h-3z` : ''))).join('');
  return (
    <svg class="thumbnail" width={CELL_WIDTH * 4 - 1} height={height * 4 - 1} aria-hidden="true">
      <path class="unlit" d={outline(false)} />
      <path d={outline(true)} />
    </svg>
  );
}

/** A shelf is one tab stop, since a font table may hold a hundred glyphs. */
function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const tiles = [...event.currentTarget.querySelectorAll<HTMLElement>('.tile')];
  const at = tiles.findIndex((tile) => tile === event.target);
  const perRow = tiles.filter(({ offsetTop }) => offsetTop === tiles[0].offsetTop).length;
  const targets: Partial<Record<string, number>> = { ArrowLeft: at - 1, ArrowRight: at + 1, ArrowUp: at - perRow, ArrowDown: at + perRow, Home: 0, End: tiles.length - 1 };
  const next = targets[event.key];
  if (next === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  tiles[next]?.focus();
}
