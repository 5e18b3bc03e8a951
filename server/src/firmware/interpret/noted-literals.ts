import { type Span, textOf } from '../../source/files';
import { Memo } from '../../source/memo';
import type { Literal, LiteralPiece } from '../../timeline/literal';
import type { Board } from '../board/board';
import { literalParts } from '../preprocess/literals';
import type { Token } from '../preprocess/token';
import type { Environment } from './environment';
import type { Machine } from './machine';

/** An escape, or a character that some ROM draws differently. */
const NOTABLE = /[^ -[\]-z]/;
export const isNotable = (text: string): boolean => NOTABLE.test(text);
/** No display shows more; longer ones are web pages and the like. */
const LONGEST = 1000;

const createNoted = (): Map<Span, Literal> => new Map();
/** Shared by a program and its detours. After an edit, the same span may stand elsewhere. */
const known = new Memo<Environment, Map<Span, Literal>>();

/** Keeps a literal of code that the run has reached, so that the rules can trace bytes on the bus back to it. */
export function noteLiteral({ board, environment }: Machine, kind: Literal['kind'], span: Span, tokens: readonly Written[]): void {
  if (!tokens.some(({ text }) => isNotable(text)) || tokens.reduce((sum, { text }) => sum + text.length, 0) > LONGEST) return;
  const literals = known.get(environment) ?? createNoted();
  known.set(environment, literals);
  let literal = literals.get(span);
  if (!literal) literals.set(span, (literal = { kind, span, pieces: tokens.flatMap(piecesOf) }));
  board.state(createNoted).set(span, literal);
}

export function notedLiterals(board: Board): Literal[] {
  return [...board.state(createNoted).values()];
}

type Written = Span & Pick<Token, 'text' | 'spelling'>;

function piecesOf(token: Written): LiteralPiece[] {
  const written = token.spelling ?? token;
  const { file } = written;
  // An escape cannot be put into a raw string, so its pieces have no place for a fix.
  const isInPlace = file.path !== '' && textOf(written) === token.text && !token.text.startsWith('R');
  return literalParts(token.text, file.encoding).map(({ start, end, bytes, kind }) => ({
    span: isInPlace ? { file, start: written.start + start, end: written.start + end } : undefined,
    text: token.text.slice(start, end),
    bytes,
    kind,
  }));
}
