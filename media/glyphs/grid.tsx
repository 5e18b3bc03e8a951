import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { hexByte } from '../../server/src/controller/decode';
import type { Model } from '../../server/src/models/types';
import { moved } from '../preview/chip/grid-keys';
import './grid.css';
import { CELL_WIDTH, type Point, painted, rowOfDots } from './logic/dots';
import { dotUnder, glassOf } from './logic/glass';
import { type Difference, type Sheet, differenceTo, glyphAt, whyFixed } from './logic/sheet';
import { applyTool, toolFor } from './logic/tools';
import { usePen } from './use-pen';

interface Props {
  readonly sheet: Sheet;
  /** Changes when the sheet is made of other glyphs. */
  readonly identity: string;
  readonly model: Model;
  readonly caret: Point;
  /** The grid takes the focus when this changes. */
  readonly summons: number;
  readonly onCaret: (point: Point) => void;
  readonly onDraw: (difference: Difference) => void;
}

const LARGEST_DOT_PX = 30;
const TALLEST_PX = 340;

/** The glass that is drawn on. It is one tab stop, and the arrow keys move within it. */
export function Grid({ sheet, identity, model, caret, summons, onCaret, onDraw }: Props): VNode {
  const root = useRef<HTMLDivElement>(null);
  const pen = usePen(sheet, identity, onDraw);
  const glass = glassOf(sheet, model);
  const focus = ({ x, y }: Point): void => root.current?.querySelector<HTMLElement>(`[data-dot="${x},${y}"]`)?.focus();
  const goTo = (point: Point): void => {
    onCaret(point);
    focus(point);
  };
  useLayoutEffect(() => {
    // A restored panel must not take the focus from the source.
    if (summons > 0 && document.hasFocus()) focus(caret);
  }, [summons]);
  useLayoutEffect(() => {
    // VS Code gives the focus to the page as a whole.
    const onFocus = (): void => {
      if (document.activeElement === document.body) root.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
    };
    window.addEventListener('focus', onFocus);
    return (): void => window.removeEventListener('focus', onFocus);
  }, []);

  const under = ({ clientX, clientY }: PointerEvent): Point | undefined => {
    const box = root.current?.getBoundingClientRect();
    return box && dotUnder(glass, { x: ((clientX - box.left) / box.width) * glass.width, y: ((clientY - box.top) / box.height) * glass.height });
  };
  const onPointerDown = (event: PointerEvent): void => {
    const point = under(event);
    if (!point || !event.isPrimary || (event.button !== 0 && event.button !== 2)) return;
    root.current?.setPointerCapture(event.pointerId);
    goTo(point);
    pen.down(point, point, event.button === 0 && !sheet.dots[point.y][point.x]);
  };

  /** Whether the key was the grid's. */
  const press = ({ key, altKey, shiftKey }: KeyboardEvent): boolean => {
    const isLit = sheet.dots[caret.y][caret.x];
    const place = altKey ? undefined : moved({ row: caret.y, column: caret.x }, key, sheet.dots.map(({ length }) => length));
    const tool = toolFor(key, altKey);
    if (place) {
      // The edges stop the caret: running on into the next row would draw a stray line.
      const next = /Left|Right/.test(key) && place.row !== caret.y ? caret : { x: place.column, y: place.row };
      if (shiftKey && pen.isDown) pen.move(next);
      else if (shiftKey) pen.down(caret, next, isLit);
      goTo(next);
    } else if (pen.isDown) {
      if (key !== 'Escape') return false;
      pen.cancel();
    } else if (tool) onDraw(applyTool(sheet, tool));
    else if (key === ' ' || key === 'Enter') onDraw(differenceTo(sheet, painted(sheet.dots, [caret], !isLit)));
    else return false;
    return true;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || !press(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };

  const percent = (mm: number, whole: number): string => `${(100 * mm) / whole}%`;
  const band = (top: number): Record<string, string> => ({ top: percent(top, glass.height), height: percent(glass.dot.height, glass.height) });
  const pixelsPerMm = Math.min(LARGEST_DOT_PX / glass.pitch.width, TALLEST_PX / glass.height);

  const dot = (left: number, x: number, y: number): VNode => {
    const { row } = sheet.lines[y];
    const glyph = glyphAt(sheet, { x, y });
    const fixed = whyFixed(glyph, row);
    const isLit = (fixed ? sheet.dots : pen.dots)[y][x];
    const state = glyph.rows.at(row)?.dots === null ? 'unknown' : isLit ? 'lit' : 'unlit';
    return (
      <span
        key={x}
        class={`dot ${state}`}
        style={{ left: percent(left, glass.width), width: percent(glass.dot.width, glass.width) }}
        role="gridcell"
        data-dot={`${x},${y}`}
        title={fixed}
        aria-label={`${sheet.glyphs.length > 1 ? `${glyph.name}, ` : ''}row ${row}, dot ${x % CELL_WIDTH}, ${state}${glass.cursorYs.includes(glass.ys[y]) ? ', cursor row' : ''}`}
        aria-selected={isLit}
        aria-readonly={fixed !== undefined}
        tabIndex={x === caret.x && y === caret.y ? 0 : -1}
      />
    );
  };

  return (
    <div class={sheet.across === 1 ? 'glass-frame with-values' : 'glass-frame'}>
      <div
        ref={root}
        class="glass"
        style={{ width: `${glass.width * pixelsPerMm}px`, aspectRatio: `${glass.width} / ${glass.height}` }}
        role="grid"
        aria-label={`Dots of ${sheet.glyphs.map(({ name }) => name).join(', ')}`}
        aria-describedby="advice"
        aria-multiselectable="true"
        onPointerDown={onPointerDown}
        onPointerMove={(event) => event.buttons !== 0 && pen.move(under(event))}
        onLostPointerCapture={pen.lift}
        onContextMenu={(event) => event.preventDefault()}
        onKeyDown={onKeyDown}
        onKeyUp={({ key }) => key === 'Shift' && pen.lift()}
        onFocusOut={({ relatedTarget }) => !(relatedTarget instanceof Node && root.current?.contains(relatedTarget)) && pen.lift()}
      >
        {glass.cursorYs.map((top) => (
          <div key={top} class={glass.ys.includes(top) ? 'line cursor-row' : 'line cursor-row absent'} style={band(top)} aria-hidden="true">
            <span class="margin-note left" title="The underline cursor is drawn in this row">cursor</span>
            {!glass.ys.includes(top) && 'not in the source'}
          </div>
        ))}
        {sheet.lines.map(({ glyphs, row }, y) => (
          <div key={y} class="line" style={band(glass.ys[y])} role="row">
            {glass.xs.map((left, x) => dot(left, x, y))}
            {sheet.across === 1 && (
              <span class="margin-note right" aria-hidden="true">{glyphs[0].rows[row].dots === null ? '?' : hexByte(rowOfDots((whyFixed(glyphs[0], row) ? sheet : pen).dots[y]))}</span>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}
