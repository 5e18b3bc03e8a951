import type { Fact } from '../models/types';

/** Text that Markdown shows as it is: no emphasis, link, HTML or table cell can start in it. */
export function plain(text: string): string {
  return text.replace(/[\r\n]+/g, ' ').replace(/[\\`*_[\]<>|~&#$@]|:(?=\/)|(?<=www)\./gi, '\\$&');
}

/** A code span, fenced by more backticks than the text has in a row. Not for table cells. */
export function code(text: string): string {
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + text.replace(/[\r\n]+/g, ' ') + padding + fence;
}

/** The cells are Markdown already. */
export function table(head: readonly string[], rows: readonly (readonly string[])[], align: 'left' | 'centre' = 'left'): string {
  const rule = head.map(() => (align === 'left' ? ':--' : ':-:'));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** The word for a fact that is neither from a datasheet nor the user's own. */
export function doubtOf({ basis }: Fact<unknown>): string | undefined {
  if (basis === 'datasheet' || basis === 'user') return undefined;
  return basis === 'secondary' ? 'second-hand' : basis;
}

export function marked(text: string, fact: Fact<unknown>): string {
  const doubt = doubtOf(fact);
  return doubt ? `${text} *(${doubt})*` : text;
}
