import { allStatements, isClosed } from '../../script/blocks';
import { type Token, tokensOf } from '../../script/tokens';
import type { SourceFile, Span } from '../../source/files';
import { lineStarts, positionAt } from '../../source/lines';
import { insideOf, namesOf, touches } from './names';

/** Where the cursor is within a statement. It comes from the line's tokens, since the line seldom parses yet. */
export interface Place {
  readonly file: SourceFile;
  readonly offset: number;
  /** The statement's finished tokens before the cursor. */
  readonly before: readonly Token[];
  /** The name, number or quoted text that is being typed. */
  readonly current: Token | undefined;
  /** What a completion replaces: `current`, or nothing at the cursor. */
  readonly word: Span;
  /** The line's tokens after that. */
  readonly after: readonly Token[];
  /** The statement has more text there, so a completion should bring nothing but its word. */
  readonly goesOn: boolean;
  readonly topLevel: boolean;
}

/** Undefined in a comment. */
export function placeAt(file: SourceFile, offset: number): Place | undefined {
  const starts = lineStarts(file);
  const { line } = positionAt(file, offset);
  const tokens = tokensOf({ file, start: starts[line], end: starts.at(line + 1) ?? file.text.length });
  const codeEnd = tokens.at(-1)?.end ?? starts[line];
  if (file.text.slice(codeEnd, offset).includes('/')) return undefined;

  const current = tokens.find((token) => isBeingTyped(token, offset));
  const word = { file, start: current?.start ?? offset, end: current?.end ?? offset };
  const earlier = tokens.filter(({ start }) => start < word.start);
  const before = earlier.slice(earlier.findLastIndex(({ text }) => text === '{' || text === '}' || text === ';') + 1);
  const topLevel = !namesOf(file).script.statements.map(insideOf).some((inside) => inside && touches(inside, offset));
  const after = tokens.filter(({ start }) => start >= word.end);
  return { file, offset, before, current, word, after, goesOn: after.length > 0 && after[0].text !== '}', topLevel };
}

export function isQuoted(token: Token | undefined): token is Token & { kind: 'string' | 'character' } {
  return token?.kind === 'string' || token?.kind === 'character';
}

/** Whether a whole value ends these tokens, so that an operator or the next argument comes now. */
export function endsInValue(tokens: readonly Token[]): boolean {
  const last = tokens.at(-1);
  return last !== undefined && (last.kind !== 'symbol' || last.text === ')');
}

export function isInGlyphRows({ file, offset, before, word }: Place): boolean {
  const start = before.at(0)?.start ?? word.start;
  return allStatements(namesOf(file).script.statements).some(
    (statement) => statement.kind === 'glyph' && statement.span.start < start && offset <= statement.span.end - Number(isClosed(statement)),
  );
}

function isBeingTyped(token: Token, offset: number): boolean {
  const { kind, start, end, closed } = token;
  if (isQuoted(token)) return start < offset && (offset < end || !closed);
  return kind !== 'symbol' && start <= offset && offset <= end;
}
