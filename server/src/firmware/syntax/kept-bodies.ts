import { moveSpan } from '../../source/drafts';
import type { Span } from '../../source/files';
import { spanOf, type Token } from '../preprocess/token';
import type { Cursor } from './cursor';
import type { StatementOf } from './tree';

type Body = StatementOf<'block'>;

interface Kept {
  readonly body: Body;
  readonly tokens: readonly Token[];
  /** For each token, what `standingOf` said. */
  readonly standings: readonly number[];
  readonly joints: readonly Span[];
  lastVersion: number;
}

/** A tree holds on to the text that it was last used with, so one that no run needs any more is let go. */
const VERSIONS_KEPT = 8;

/** The function bodies of one unit, from edit to edit. A body is parsed again only if its tokens or the types among them change. */
export class KeptBodies {
  /** By opening brace, which stays the same object while its line is not edited. */
  private readonly kept = new Map<Token, Kept>();
  private version = 0;

  nextVersion(): void {
    this.version++;
    this.kept.forEach(({ lastVersion }, brace) => this.version - lastVersion > VERSIONS_KEPT && this.kept.delete(brace));
  }

  /** What `parse` would make of all the cursor's tokens. */
  bodyAt(cursor: Cursor, parse: (cursor: Cursor) => Body): Body {
    const brace = cursor.peek();
    const known = this.kept.get(brace);
    // A header that is included twice needs two trees.
    if (known && known.lastVersion < this.version && fits(known, cursor)) {
      known.lastVersion = this.version;
      move(known, cursor);
      return known.body;
    }
    const tokens = cursor.tokens.slice(cursor.at, cursor.end);
    const standings = tokens.map((token) => standingOf(cursor, token));
    const typeCount = cursor.typeNames.size;
    const joints: Span[] = (cursor.joints = []);
    const body = parse(cursor);
    // The parse of such a body does more than make a tree.
    if (cursor.hasDeferred || cursor.typeNames.size > typeCount) this.kept.delete(brace);
    else this.kept.set(brace, { body, tokens, standings, joints, lastVersion: this.version });
    return body;
  }
}

function standingOf({ hidden, typeNames }: Cursor, { kind, text }: Token): number {
  return kind !== 'name' ? 0 : (hidden.has(text) ? 2 : 0) + (typeNames.has(text) ? 1 : 0);
}

function fits({ tokens, standings }: Kept, cursor: Cursor): boolean {
  if (tokens.length !== cursor.end - cursor.at) return false;
  for (let index = 0; index < tokens.length; index++) {
    const token = cursor.peek(index);
    if (standings[index] !== standingOf(cursor, token) || (tokens[index] !== token && !canStandFor(tokens[index], token, tokens[0]))) return false;
  }
  return true;
}

/** A macro's tokens are made anew each time, and so are those of an edited line. */
function canStandFor(old: Token, token: Token, brace: Token): boolean {
  if (old.text !== token.text || old.kind !== token.kind || old.spelling !== token.spelling) return false;
  if (old.startsLine !== token.startsLine || old.afterSpace !== token.afterSpace) return false;
  // Only a token of an earlier version is sure to be in use nowhere else.
  return old.file === token.file ? old.start === token.start && old.end === token.end : token.file === brace.file && old.file.path === brace.file.path;
}

function move({ tokens, joints }: Kept, cursor: Cursor): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = cursor.peek(index);
    if (tokens[index] !== token) moveSpan(tokens[index], token.file, token.start, token.end);
  }
  for (let index = 0; index < joints.length; index += 3) {
    const { file, start, end } = spanOf(joints[index + 1], joints[index + 2]);
    moveSpan(joints[index], file, start, end);
  }
}
