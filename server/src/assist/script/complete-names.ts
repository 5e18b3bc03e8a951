import type { Completion, CompletionKind } from '../completion';
import { commentAbove, type Declaration, type NameKind, namesOf, touches } from './names';
import { detailOf } from './outline';
import type { Place } from './place';

const KINDS: Readonly<Record<NameKind, CompletionKind>> = { constant: 'constant', parameter: 'variable', procedure: 'function', glyph: 'glyph' };

/** The declarations of these kinds that can be used here: the innermost first, and none that it hides. */
export function visibleAt({ file, offset, before, topLevel }: Place, kinds: readonly NameKind[]): Declaration[] {
  const start = before.at(0)?.start ?? offset;
  const inTopLevelConstant = topLevel && before.at(0)?.text.toLowerCase() === 'const';
  const inScope = namesOf(file).declarations.filter(({ kind, scope, statement: { span } }) => {
    if (!kinds.includes(kind) || !touches(scope, offset)) return false;
    return kind !== 'constant' || (inTopLevelConstant ? span.start < start : span.start !== start);
  });
  inScope.sort((a, b) => b.scope.start - a.scope.start || kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  const seen = new Set<string>();
  return inScope.filter(({ name }) => !seen.has(name.text) && seen.add(name.text));
}

export function nameCompletion(declaration: Declaration): Completion {
  const { kind, name, statement } = declaration;
  const picture = statement.kind === 'glyph' ? dotsPicture(statement.rows.map(({ dots }) => dots)) : undefined;
  const comment = kind === 'parameter' ? undefined : commentAbove(declaration);
  return { label: name.text, kind: KINDS[kind], detail: detailOf(declaration), documentation: picture ?? comment };
}

/** Markdown for rows of five dots. */
export function dotsPicture(rows: readonly number[]): string {
  const lines = rows.map((row) => [4, 3, 2, 1, 0].map((bit) => ((row >> bit) & 1 ? '██' : '· ')).join(''));
  return ['```text', ...lines, '```'].join('\n');
}
