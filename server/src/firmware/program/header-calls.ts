import type { SourceFile } from '../../source/files';
import { Memo } from '../../source/memo';
import { lex } from '../preprocess/lexer';
import { endOfLine } from '../preprocess/preprocessor';
import type { Token } from '../preprocess/token';
import { KEYWORDS } from '../syntax/cursor';
import { summarise } from './summary';

const cache = new Memo<SourceFile, ReadonlyMap<string, readonly string[]>>();

/** The functions of `headers` that `sources` need without calling them: by address, or through a macro or an inline function. */
export function neededIndirectly(headers: readonly SourceFile[], sources: readonly SourceFile[]): Set<string> {
  const summaries = sources.map(summarise);
  const needed = new Set<string>();
  const bodies = headers.map(callsByBody);
  const consider = (name: string): void => {
    if (!needed.has(name) && summaries.some(({ names }) => names.has(name))) needed.add(name);
  };
  for (const header of headers) summarise(header).called.forEach(consider);
  for (const calls of bodies) for (const name of calls.keys()) consider(name);
  // A set's iterator also reaches what is added on the way.
  for (const name of needed) for (const calls of bodies) calls.get(name)?.forEach((callee) => needed.add(callee));
  return needed;
}

/** For each macro and function of a header that makes calls, the names that it calls. */
function callsByBody(header: SourceFile): ReadonlyMap<string, readonly string[]> {
  let bodies = cache.get(header);
  if (!bodies) cache.set(header, (bodies = scan(lex(header).tokens)));
  return bodies;
}

function scan(tokens: readonly Token[]): Map<string, string[]> {
  const bodies = new Map<string, string[]>();
  const isCall = (at: number): boolean => tokens[at].kind === 'name' && tokens[at + 1]?.text === '(' && !KEYWORDS.has(tokens[at].text);
  const note = (owner: string, at: number): void => {
    if (!isCall(at)) return;
    if (!bodies.has(owner)) bodies.set(owner, []);
    bodies.get(owner)?.push(tokens[at].text);
  };
  // `depth` counts braces inside the body of the function `name`.
  let [name, depth] = ['', 0];
  for (let at = 0; at < tokens.length; at++) {
    const { text, startsLine } = tokens[at];
    if (text === '#' && startsLine) {
      const end = endOfLine(tokens, at);
      if (tokens[at + 1]?.text === 'define') for (let inside = at + 3; inside < end; inside++) note(tokens[at + 2].text, inside);
      at = Math.max(at, end - 1);
    } else if (depth > 0) {
      depth += Number(text === '{') - Number(text === '}');
      note(name, at);
    } else if (isCall(at)) {
      name = text;
    } else if (text === '{' && /^(\)|const|override|noexcept)$/.test(tokens[at - 1]?.text ?? '')) {
      depth = 1;
    }
  }
  return bodies;
}
