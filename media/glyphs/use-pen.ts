import { useState } from 'preact/hooks';
import { type Dots, type Point, lineBetween, painted } from './logic/dots';
import { type Difference, type Sheet, differenceTo } from './logic/sheet';

interface Draft {
  /** Of the picture that it was begun on. */
  readonly identity: string;
  readonly lit: boolean;
  readonly points: readonly Point[];
  /** Undefined while the pointer is off the dots, so that no line is drawn to where it comes back. */
  readonly last: Point | undefined;
}

export interface Pen {
  readonly isDown: boolean;
  /** The sheet's dots with the stroke so far. */
  readonly dots: Dots;
  readonly down: (from: Point, to: Point, lit: boolean) => void;
  readonly move: (to: Point | undefined) => void;
  readonly lift: () => void;
  readonly cancel: () => void;
}

/** A stroke in the making, by pointer or by keys. Nothing reaches the text until the pen is lifted. */
export function usePen(sheet: Sheet, identity: string, onDraw: (difference: Difference) => void): Pen {
  const [begun, setDraft] = useState<Draft>();
  const draft = begun?.identity === identity ? begun : undefined;
  const dots = draft ? painted(sheet.dots, draft.points, draft.lit) : sheet.dots;
  return {
    isDown: draft !== undefined,
    dots,
    down: (from, to, lit) => setDraft({ identity, lit, points: lineBetween(from, to), last: to }),
    move: (to): void => {
      if (!draft || (to?.x === draft.last?.x && to?.y === draft.last?.y)) return;
      setDraft({ ...draft, points: to ? [...draft.points, ...lineBetween(draft.last ?? to, to)] : draft.points, last: to });
    },
    lift: (): void => {
      if (!begun) return;
      setDraft(undefined);
      onDraw(draft ? differenceTo(sheet, dots) : { changes: [], blocked: 'That stroke was not written. The glyphs changed while it was drawn.' });
    },
    cancel: () => setDraft(undefined),
  };
}
