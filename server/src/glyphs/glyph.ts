import type { Span } from '../source/files';

/** The five dots of a row; bit 4 is the left one. */
export const DOTS = 0x1f;

/** A glyph as it is written in a file. */
export interface Glyph {
  /** Made of names, never of positions, so that it outlasts edits elsewhere. */
  readonly id: string;
  readonly name: string;
  readonly span: Span;
  /** The block or array that holds it. The glyphs of a table share the object. */
  readonly declaration: Declaration;
  /** Its place among the glyphs of that declaration. */
  readonly index: number;
  /** Seven, eight or eleven. */
  readonly rows: readonly Row[];
  readonly slot?: number;
}

export interface Declaration {
  readonly name: string;
  /** The name with the function that it is in. Declarations that share one are told apart only by their order. */
  readonly key: string;
  readonly nameSpan: Span;
  readonly span: Span;
}

export type Row =
  /** A script's `.###.`, or one number in C. */
  | { readonly kind: 'dots' | 'number'; readonly value: number; readonly span: Span }
  /** C makes it 0, since the list leaves it out. */
  | { readonly kind: 'omitted'; readonly value: 0; readonly list: ListEnd; readonly index: number }
  | { readonly kind: 'fixed'; readonly value: number | undefined; readonly reason: string };

/** Where an initialiser list can be carried on. */
export interface ListEnd {
  /** Empty; just past the last element, or past the brace if there is none. */
  readonly span: Span;
  /** The index that another element would have. */
  readonly next: number;
  readonly hasDesignators: boolean;
}

export function dotsOf({ value }: Row): number | undefined {
  return value === undefined ? undefined : value & DOTS;
}

/** Gives each key back, with a number from its second use on. */
export function numberer(): (key: string) => string {
  const uses = new Map<string, number>();
  return (key) => {
    const count = (uses.get(key) ?? 0) + 1;
    uses.set(key, count);
    return count === 1 ? key : `${key}#${count}`;
  };
}
