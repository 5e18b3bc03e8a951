import type { SourceFile } from '../../source/files';
import { Memo } from '../../source/memo';

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\r\n]){0,2000}"?|'(?:\\.|[^'\\\r\n])'/g;
const NAME = /[\w$\xc0-\uffff]+/g;
const cache = new Memo<SourceFile, ReadonlySet<string>>();

/**
 * The names that stand before a brace with no semicolon between, which every function that the file defines does.
 * A search of hundreds of files can then leave most of them unlexed, and their tokens out of memory.
 */
export function mayDefine(file: SourceFile): ReadonlySet<string> {
  let names = cache.get(file);
  if (!names) {
    const heads = file.text.replace(COMMENT_OR_LITERAL, ' ').split(';').map((piece) => piece.slice(0, piece.lastIndexOf('{') + 1));
    cache.set(file, (names = new Set(heads.join('').match(NAME))));
  }
  return names;
}
