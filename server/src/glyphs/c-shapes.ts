import { spanOf, spell, type Token } from '../firmware/preprocess/token';
import { GLYPH_ROWS, TALL_GLYPH_ROWS } from '../script/parse';
import type { Span } from '../source/files';
import type { CArray, Element, List } from './c-arrays';
import { type Constants, numeralValue, soleNumeral } from './c-values';
import type { Glyph, ListEnd, Row } from './glyph';

/** A tall glyph's room in CGRAM, which tables often keep for it. */
const TALL_STRIDE = 16;
const MAX_INDEX = 4096;
const MAX_QUOTED = 40;
const UNSURE_PLACE = 'A preprocessor directive in this array decides which row is which.';
const NO_ROW: Row = { kind: 'fixed', value: undefined, reason: 'The array has no element for this row.' };

interface Piece {
  /** What follows the array's name: `[2]`. */
  readonly suffix: string;
  readonly span: Span;
  readonly rows: readonly Row[];
}

/** The glyphs that an array would hold, by its shape alone. None if no glyph has that shape. */
export function shapeOf(array: CArray, constants: Constants, isTallFont: boolean): Glyph[] {
  const sizes = array.sizes.map((size) => constants.valuesOf(size)[0]);
  const pieces = new Shaper(constants, sizes, isTallFont).pieces(array.list, 0, '') ?? [];
  return pieces.map(({ suffix, span, rows }, index) => ({
    id: array.id + suffix,
    name: array.name + suffix,
    span: suffix === '' ? array.span : span,
    declaration: array,
    index,
    rows,
  }));
}

class Shaper {
  constructor(
    private readonly constants: Constants,
    private readonly sizes: readonly (number | undefined)[],
    private readonly isTallFont: boolean,
  ) {}

  pieces(list: List, depth: number, suffix: string): Piece[] | undefined {
    if (!list.elements.some(({ value }) => 'span' in value)) return this.rowsIn(list, depth, suffix);
    const pieces: Piece[] = [];
    let next = 0;
    for (const { designator, value } of list.elements) {
      // The index of an entry is only its name, so one that cannot be worked out is kept as it is written.
      const stated = designator && this.constants.valuesOf(designator)[0];
      const label = designator && stated === undefined ? spell(designator) : (stated ?? next);
      next = (stated ?? next) + 1;
      // A macro may stand for a whole entry.
      if (!('span' in value) && value[0].kind === 'name') continue;
      const inner = 'span' in value ? this.pieces(value, depth + 1, `${suffix}[${label}]`) : undefined;
      if (!inner) return undefined;
      pieces.push(...inner);
    }
    return new Set(pieces.map((piece) => piece.suffix)).size === pieces.length ? pieces : undefined;
  }

  private rowsIn(list: List, depth: number, suffix: string): Piece[] | undefined {
    const cells = this.cellsOf(list);
    if (!cells) return undefined;
    const { written, spans, end, doubt } = cells;
    const lacksBraces = depth < this.sizes.length - 1;
    const declared = depth < this.sizes.length ? this.sizes.at(-1) : undefined;
    const stride = this.strideOf(declared ?? written.length, lacksBraces);
    if (stride === undefined) return undefined;
    const isWhole = !lacksBraces && (declared ?? written.length) === stride;
    const height = stride > GLYPH_ROWS ? TALL_GLYPH_ROWS : stride;
    const rowAt = (index: number): Row =>
      written[index] ?? (doubt ? { kind: 'fixed', value: undefined, reason: doubt } : { kind: 'omitted', value: 0, list: end, index });
    const pieces: Piece[] = [];
    for (let first = 0; first < (isWhole ? 1 : written.length); first += stride) {
      const own = spans.slice(first, first + stride).filter((span) => span !== undefined);
      if (!isWhole && own.length === 0) continue;
      const rows = Array.from({ length: height }, (_, row) => (row < stride ? rowAt(first + row) : NO_ROW));
      const place = lacksBraces ? `[${first / stride}]` : `[${first}..${first + height - 1}]`;
      pieces.push(isWhole ? { suffix, span: list.span, rows } : { suffix: suffix + place, span: own.reduce(spanOf), rows });
    }
    return pieces;
  }

  /** How many elements each glyph takes in a list of this length. */
  private strideOf(length: number, isOneGlyph: boolean): number | undefined {
    if ([GLYPH_ROWS - 1, GLYPH_ROWS, TALL_GLYPH_ROWS - 1, TALL_GLYPH_ROWS].includes(length)) return length;
    const strides = this.isTallFont ? [TALL_STRIDE, TALL_GLYPH_ROWS, GLYPH_ROWS] : [GLYPH_ROWS];
    return strides.find((stride) => length > 0 && (isOneGlyph ? length === stride : length % stride === 0));
  }

  /** By index, with holes where designators skip. `doubt` says why the list cannot be carried on. */
  private cellsOf({ span, elements }: List): { written: (Row | undefined)[]; spans: (Span | undefined)[]; end: ListEnd; doubt?: string } | undefined {
    const written: (Row | undefined)[] = [];
    const spans: (Span | undefined)[] = [];
    let next = 0;
    let doubt: string | undefined;
    for (const element of elements) {
      const index = element.designator ? this.constants.valuesOf(element.designator)[0] : next;
      if (index === undefined || index < 0 || index > MAX_INDEX || 'span' in element.value) return undefined;
      next = index;
      for (const row of this.rowsOf(element, element.value)) {
        if (element.afterDirective) doubt = UNSURE_PLACE;
        else if (row.value === undefined) doubt ??= 'A macro in this list may stand for this row too.';
        spans[next] = spanOf(element.value[0], element.value[element.value.length - 1]);
        written[next++] = row;
      }
    }
    const offset = elements.at(-1)?.end ?? span.start + 1;
    const hasDesignators = elements.some(({ designator }) => designator);
    return { written, spans, doubt, end: { span: { file: span.file, start: offset, end: offset }, next, hasDesignators } };
  }

  private rowsOf({ afterDirective }: Element, tokens: readonly Token[]): Row[] {
    const numeral = soleNumeral(tokens);
    const value = numeral && numeralValue(numeral);
    if (afterDirective) return this.constants.valuesOf(tokens).map((each) => ({ kind: 'fixed', value: each, reason: UNSURE_PLACE }));
    if (numeral && value !== undefined) return [{ kind: 'number', value, span: spanOf(numeral, numeral) }];
    const text = spell(tokens);
    const quoted = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
    const reason =
      tokens.length === 1 && tokens[0].kind === 'name'
        ? `This row is the name ${quoted}, which other code may share. Write a number in its place to draw on it.`
        : `This row is the expression ${quoted}. Write a number in its place to draw on it.`;
    return this.constants.valuesOf(tokens).map((each) => ({ kind: 'fixed', value: each, reason }));
  }
}
