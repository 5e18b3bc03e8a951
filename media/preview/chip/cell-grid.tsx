import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hexByte } from '../../../server/src/controller/decode';
import type { Cell } from './contents';
import { type GridPlace, clamped, moved } from './grid-keys';

interface Props {
  readonly kind: 'ddram' | 'cgram' | 'rom';
  readonly label: string;
  readonly rows: readonly (readonly Cell[])[];
  readonly columnHeads: readonly string[];
  /** Shown below the grid until a cell is pointed at or has the focus. */
  readonly advice: VNode | string;
  readonly onPick?: (id: number) => void;
}

const EVERY_DOT = Array<number>(8).fill(0x1f);

/** Characters as dots. The grid is one tab stop, and the arrow keys move within it. */
export function CellGrid({ kind, label, rows, columnHeads, advice, onPick }: Props): VNode {
  const [wanted, setWanted] = useState<GridPlace>({ row: 0, column: 0 });
  const [told, setTold] = useState<GridPlace>();
  const lengths = rows.map(({ length }) => length);
  const stop = clamped(wanted, lengths);
  const hasRowHeads = kind !== 'cgram';

  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLElement }): void => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const next = moved(stop, event.key, lengths);
    const isPick = onPick !== undefined && (event.key === 'Enter' || event.key === ' ');
    if (!next && !isPick) return;
    event.preventDefault();
    // The panel has its own uses for these keys.
    event.stopPropagation();
    if (next) event.currentTarget.querySelector<HTMLElement>(`[data-id="${rows[next.row][next.column].id}"]`)?.focus();
    else onPick?.(rows[stop.row][stop.column].id);
  };

  return (
    <>
      <div class={`chip-grid ${kind}`} role="grid" aria-label={label} aria-readonly="true" onKeyDown={onKeyDown} onMouseLeave={() => setTold(undefined)}>
        <div class="chip-row" aria-hidden="true">
          {hasRowHeads && <span />}
          {columnHeads.map((head, index) => <span key={index} class="chip-head">{head}</span>)}
        </div>
        {rows.map((cells, row) => (
          <div key={cells[0].id} class="chip-row" role="row">
            {hasRowHeads && <span class="chip-head" aria-hidden="true">{hexByte(cells[0].id).slice(2)}</span>}
            {cells.map((cell, column) => (
              <span
                key={cell.id}
                class={`chip-cell${cell.isInWindow ? ' in-window' : ''}${cell.isAtCounter ? ' at-counter' : ''}`}
                role="gridcell"
                data-id={cell.id}
                aria-label={cell.label}
                tabIndex={row === stop.row && column === stop.column ? 0 : -1}
                onFocus={() => {
                  setWanted({ row, column });
                  setTold({ row, column });
                }}
                onBlur={() => setTold(undefined)}
                onMouseEnter={() => setTold({ row, column })}
                onClick={onPick && ((): void => onPick(cell.id))}
              >
                <svg viewBox="0 0 5 8" aria-hidden="true">
                  {kind === 'cgram' && <path class="dots-unlit" d={outline(EVERY_DOT, 0.8)} />}
                  <path d={outline(cell.dots, kind === 'cgram' ? 0.8 : 1)} />
                </svg>
              </span>
            ))}
          </div>
        ))}
      </div>
      <p class="readout">{(told && rows.at(told.row)?.at(told.column)?.label) ?? advice}</p>
    </>
  );
}

function outline(rows: readonly number[], size: number): string {
  let path = '';
  for (const [y, dots] of rows.slice(0, 8).entries()) {
    for (let x = 0; x < 5; x++) if (dots & (0x10 >> x)) path += `M${x} ${y}h${size}v${size}h-${size}z`;
  }
  return path;
}
