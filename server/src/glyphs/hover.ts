import type { Hover } from '../assist/hover';
import { paragraphs, plain } from '../assist/markdown';
import { glyphIcon } from '../picture/glyph-icon';
import type { Span } from '../source/files';
import { dotsOf, type Glyph } from './glyph';
import { spellDots } from './spelling';

const MAX_PICTURES = 16;

/** On a declaration's name, all of its glyphs; within one glyph, that one. Without `asImage` the dots are text. */
export function glyphHover(glyphs: readonly Glyph[], offset: number, asImage: boolean): Hover | undefined {
  const isHere = ({ start, end }: Span): boolean => start <= offset && offset < end;
  const named = glyphs.filter(({ declaration }) => isHere(declaration.nameSpan));
  const all = named.length > 0 ? named : glyphs.filter(({ span }) => isHere(span)).slice(0, 1);
  const [first] = all;
  if (all.length === 0) return undefined;
  const shown = all.slice(0, MAX_PICTURES).map(({ rows }) => rows.map((row) => dotsOf(row) ?? 0));
  const heading =
    all.length > 1
      ? `**${plain(first.declaration.name)}**: ${all.length} glyphs${all.length > MAX_PICTURES ? `; these are the first ${MAX_PICTURES}` : ''}`
      : `**${plain(first.name)}**: a 5x${first.rows.length} glyph${first.slot === undefined ? '' : `, loaded to slot ${first.slot}`}`;
  // The reasons would make the hover as wide as the editor; the glyph editor gives them.
  const fixed = all.length > 1 ? [] : first.rows.flatMap(({ kind }, row) => (kind === 'fixed' ? [row] : []));
  return {
    span: named.length > 0 ? first.declaration.nameSpan : first.span,
    markdown: paragraphs(heading, asImage ? images(shown) : asText(shown), fixed.length > 0 && `Read-only: ${fixed.length > 1 ? 'rows' : 'row'} ${fixed.join(', ')}`),
  };
}

function images(pictures: readonly (readonly number[])[]): string {
  return pictures.map((rows) => `![The glyph's dots](data:image/svg+xml;base64,${btoa(glyphIcon(rows, 'glass'))})`).join(' ');
}

function asText(pictures: readonly (readonly number[])[]): string {
  return ['```text', ...pictures[0].map((_, row) => pictures.map((rows) => spellDots(rows[row] ?? 0)).join(' ')), '```'].join('\n');
}
