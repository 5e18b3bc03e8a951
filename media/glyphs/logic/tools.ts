// What the toolbar's buttons and the grid's keys do to the whole picture.
import type { GlyphInfo } from '../../../server/src/lsp/glyph-protocol';
import { type Dots, cleared, inverted, mirrored, nudged, upended } from './dots';
import { type Difference, type Sheet, differenceTo, stamped } from './sheet';

export interface Tool {
  readonly icon: 'invert' | 'erase' | 'mirror' | 'upend' | 'left' | 'up' | 'down' | 'right';
  readonly name: string;
  /** As `aria-keyshortcuts` spells it. */
  readonly keys: string;
  readonly apply: (dots: Dots) => Dots;
  /** It carries dots from row to row, so done in part it would lose some. */
  readonly allOrNothing?: boolean;
}

export const TOOLS: readonly Tool[] = [
  { icon: 'invert', name: 'Invert', keys: 'I', apply: inverted },
  { icon: 'erase', name: 'Clear', keys: 'Delete', apply: cleared },
  { icon: 'mirror', name: 'Flip left to right', keys: 'H', apply: mirrored, allOrNothing: true },
  { icon: 'upend', name: 'Flip top to bottom', keys: 'V', apply: upended, allOrNothing: true },
  { icon: 'left', name: 'Nudge left', keys: 'Alt+ArrowLeft', apply: (dots) => nudged(dots, { x: -1, y: 0 }), allOrNothing: true },
  { icon: 'up', name: 'Nudge up', keys: 'Alt+ArrowUp', apply: (dots) => nudged(dots, { x: 0, y: -1 }), allOrNothing: true },
  { icon: 'down', name: 'Nudge down', keys: 'Alt+ArrowDown', apply: (dots) => nudged(dots, { x: 0, y: 1 }), allOrNothing: true },
  { icon: 'right', name: 'Nudge right', keys: 'Alt+ArrowRight', apply: (dots) => nudged(dots, { x: 1, y: 0 }), allOrNothing: true },
];

export function toolFor(key: string, altKey: boolean): Tool | undefined {
  // A Mac's delete key is Backspace.
  const pressed = `${altKey ? 'Alt+' : ''}${key === 'Backspace' ? 'Delete' : key}`.toLowerCase();
  return TOOLS.find(({ keys }) => keys.toLowerCase() === pressed);
}

export function applyTool(sheet: Sheet, { name, apply, allOrNothing }: Tool): Difference {
  const difference = differenceTo(sheet, apply(sheet.dots));
  return difference.blocked && allOrNothing ? { changes: [], blocked: `${name} was not done. ${difference.blocked}` } : difference;
}

/** One glyph goes to the active cell, and several fill the picture from its first. */
export function placeGlyphs({ glyphs }: Sheet, active: GlyphInfo, sources: readonly (readonly number[])[]): Difference {
  if (sources.length <= glyphs.length) return stamped(sources.length === 1 ? [active] : glyphs, sources);
  return { changes: [], blocked: `That is ${sources.length} glyphs, and the picture has room for ${glyphs.length}. Choose more across or down, or paste fewer.` };
}
