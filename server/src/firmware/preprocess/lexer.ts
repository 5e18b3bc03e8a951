import { draftOf, moveSpan } from '../../source/drafts';
import type { SourceFile, Span } from '../../source/files';
import { Memo } from '../../source/memo';
import { countWhile } from '../../source/search';
import { LIMITS } from '../limits';
import { type Lexed, scan } from './scanner';
import type { Token } from './token';

export type { Lexed } from './scanner';

const MOST_ARGUMENTS = 1000;

const cache = new Memo<object, { readonly file: SourceFile; readonly lexed: Lexed }>();

/** Splits a file into preprocessing tokens. After an edit, those on the other lines are the same objects, moved. */
export function lex(file: SourceFile): Lexed {
  const known = cache.get(draftOf(file));
  if (known?.file === file) return known.lexed;
  const lexed = known ? rescan(file, known.file.text, known.lexed) : scan(file);
  cache.set(draftOf(file), { file, lexed });
  return lexed;
}

export function lexText(text: string, path = '/<built-in>'): readonly Token[] {
  return scan({ path, text, encoding: 'utf-8' }).tokens;
}

/** Nothing before the first token of a line bears on it or on what follows, so a scan can start and stop at one. */
function rescan(file: SourceFile, before: string, { tokens, comments }: Lexed): Lexed {
  const { head, tail } = sharedEnds(before, file.text);
  const shift = file.text.length - before.length;
  let first = countBefore(tokens, head) - 1;
  while (first > 0 && !tokens[first].startsLine) first--;
  const from = first > 0 ? tokens[first].start : 0;
  let rest = Infinity;
  const fresh = scan(file, from, (start) => {
    const old = start >= file.text.length - tail && start > shift ? tokens.at(countBefore(tokens, start - shift)) : undefined;
    if (old?.start === start - shift && old.startsLine && old.afterSpace) rest = old.start;
    return rest < Infinity;
  });
  // The limit counts the whole file, and only a whole scan can tell where it is passed.
  if (tokens.length + comments.length + fresh.tokens.length + fresh.comments.length > LIMITS.tokens) return scan(file);
  // A unit that is no longer in use may still hold the replaced tokens, and each would keep its version's text alive.
  const gone = { ...file, text: '' };
  const update = <T extends Span>(old: readonly T[], middle: readonly T[]): readonly T[] => {
    const [start, end] = [countBefore(old, from), countBefore(old, rest)];
    moveAll(old, 0, start, file, 0);
    moveAll(old, start, end, gone, 0);
    moveAll(old, end, old.length, file, shift);
    // The arrays were the earlier version's, and go with its tokens.
    if (middle.length > MOST_ARGUMENTS) return old.slice(0, start).concat(middle, old.slice(end));
    (old as T[]).splice(start, end - start, ...middle);
    return old;
  };
  return { tokens: update(tokens, fresh.tokens), comments: update(comments, fresh.comments) };
}

function moveAll(spans: readonly Span[], from: number, to: number, file: SourceFile, shift: number): void {
  for (let index = from; index < to; index++) moveSpan(spans[index], file, spans[index].start + shift, spans[index].end + shift);
}

/** How many characters two texts have in common at their start, and then at their end. */
function sharedEnds(one: string, other: string): { head: number; tail: number } {
  const length = Math.min(one.length, other.length);
  let head = 0;
  while (head < length && one.charCodeAt(head) === other.charCodeAt(head)) head++;
  let tail = 0;
  while (tail < length - head && one.charCodeAt(one.length - 1 - tail) === other.charCodeAt(other.length - 1 - tail)) tail++;
  return { head, tail };
}

/** How many of the sorted spans start before `offset`. */
function countBefore(spans: readonly Span[], offset: number): number {
  return countWhile(spans, ({ start }) => start < offset);
}
