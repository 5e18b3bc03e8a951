import type { CSSProperties, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DOT_COLUMNS, DOT_ROWS, dotBox, layoutOf } from '../../server/src/picture/layout';
import type { Box } from '../../server/src/picture/shapes';
import './cell-layer.css';
import { post } from './host';
import { type CellFacts, DOUBTS, cardOf, stretches } from './logic/cells';
import type { Recording } from './logic/recording';
import { spotText } from './logic/wording';

interface Props {
  readonly recording: Recording;
  readonly cells: readonly (readonly CellFacts[])[];
  /** What the picture below covers, in mm. */
  readonly bounds: Box;
}

type At = readonly [row: number, column: number];

const MOVES: Readonly<Record<string, At | undefined>> = {
  ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0], Home: [0, -Infinity], End: [0, Infinity],
};

/** Lies over the glass: marks cells, and leads from each to the line that wrote it. It is one tab stop. */
export function CellLayer({ recording, cells, bounds }: Props): VNode {
  const { model } = recording;
  const [wanted, setWanted] = useState<At>([0, 0]);
  const [showsCard, setShowsCard] = useState(false);
  const within = ([row, column]: At): At => [Math.max(0, Math.min(row, model.rows - 1)), Math.max(0, Math.min(column, model.columns - 1))];
  const [row, column] = within(wanted);

  const layout = layoutOf(model);
  const boxOf = (line: number, first: number, last: number): Box => {
    const from = dotBox(layout, line, first, 0, 0);
    const to = dotBox(layout, line, last, DOT_ROWS - 1, DOT_COLUMNS - 1);
    // Half the gap between cells on each side, so that the mouse is always on one.
    const pad = (layout.cellPitch.width - (DOT_COLUMNS - 1) * layout.dotPitch.width - to.width) / 2;
    return {
      x: (from.x - pad - bounds.x) / bounds.width,
      y: (from.y - pad - bounds.y) / bounds.height,
      width: (to.x + to.width - from.x + 2 * pad) / bounds.width,
      height: (to.y + to.height - from.y + 2 * pad) / bounds.height,
    };
  };
  const marks = (name: string, test: (cell: CellFacts) => boolean): VNode[] =>
    cells.flatMap((line, index) => stretches(line, test).map(([first, last]) => <div key={`${name} ${index} ${first}`} class={name} style={placed(boxOf(index, first, last))} />));

  const point = (at: At): void => {
    setWanted(within(at));
    setShowsCard(true);
  };
  const reveal = ({ writer }: CellFacts): void => {
    const spot = recording.sourceOf(writer);
    if (spot) post({ type: 'reveal', spot });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = MOVES[event.key];
    if (move) point([row + move[0], column + move[1]]);
    else if (event.key === 'Enter' || event.key === ' ') reveal(cells[row][column]);
    else if (event.key === 'Escape') setShowsCard(false);
    else return;
    event.preventDefault();
  };

  return (
    <div class="cell-layer">
      {marks('cell-mark', ({ marked }) => marked)}
      {marks('cell-doubt', ({ doubt }) => doubt !== undefined)}
      <div
        class="glass-cells"
        role="grid"
        tabIndex={0}
        aria-label="Cells. Enter goes to the line that wrote one."
        aria-activedescendant={`cell-${row}-${column}`}
        onKeyDown={onKeyDown}
        onFocus={(event) => event.currentTarget.matches(':focus-visible') && setShowsCard(true)}
        onBlur={() => setShowsCard(false)}
        onMouseLeave={() => setShowsCard(false)}
      >
        {cells.map((line, y) => (
          <div key={y} role="row">
            {line.map((cell, x) => (
              <div
                key={x}
                id={`cell-${y}-${x}`}
                role="gridcell"
                class={`${cell.writer >= 0 ? 'written' : ''} ${showsCard && y === row && x === column ? 'pointed' : ''}`}
                aria-label={labelOf(recording, cell, y, x)}
                style={placed(boxOf(y, x, x))}
                onMouseEnter={() => point([y, x])}
                onClick={() => reveal(cell)}
              />
            ))}
          </div>
        ))}
      </div>
      {showsCard && <Card recording={recording} cell={cells[row][column]} at={[row, column]} box={boxOf(row, column, column)} />}
    </div>
  );
}

function Card({ recording, cell, at, box }: { recording: Recording; cell: CellFacts; at: At; box: Box }): VNode {
  const { title, place, origin, source } = cardOf(recording, cell, ...at);
  // Shifted back by the same share of its own width, it never leaves the panel.
  const across = box.x + box.width / 2;
  return (
    <div class="cell-card" role="tooltip" style={{ left: percent(across), top: percent(box.y + box.height), translate: `${percent(-across)} 6px` }}>
      <strong>{title}</strong>
      <div class="quiet">{place}</div>
      <div>
        {origin} {source && <span class="link">{spotText(source)}</span>}
      </div>
      {cell.doubt && <div class="quiet">{DOUBTS[cell.doubt]}</div>}
    </div>
  );
}

function labelOf(recording: Recording, cell: CellFacts, row: number, column: number): string {
  const { title, place, origin, source } = cardOf(recording, cell, row, column);
  return [title, place, source ? `${origin} ${spotText(source)}` : origin, cell.doubt && DOUBTS[cell.doubt]].filter(Boolean).join('. ');
}

function placed({ x, y, width, height }: Box): CSSProperties {
  return { left: percent(x), top: percent(y), width: percent(width), height: percent(height) };
}

function percent(share: number): string {
  return `${(share * 100).toFixed(3)}%`;
}
