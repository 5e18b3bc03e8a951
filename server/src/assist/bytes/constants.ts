import { LimitError } from '../../firmware/limits';
import { lex } from '../../firmware/preprocess/lexer';
import { readNumber } from '../../firmware/preprocess/literals';
import type { Token } from '../../firmware/preprocess/token';
import type { SourceFile } from '../../source/files';
import { Memo } from '../../source/memo';

/** A name for a number or a table of numbers. It is read from the tokens alone, so a script's `const` is one too. */
export interface Constant {
  readonly name: Token;
  /** A table's innermost pairs of braces, each with its entries of one token. A single number is one row of one. */
  readonly rows: readonly (readonly Token[])[];
  readonly isTable: boolean;
  /** The function that it stands in. */
  readonly block: { readonly start: number; readonly end: number } | undefined;
}

const cache = new Memo<SourceFile, readonly Constant[]>();

export function constantsOf(file: SourceFile): readonly Constant[] {
  let constants = cache.get(file);
  if (!constants) cache.set(file, (constants = scan(lexed(file).tokens)));
  return constants;
}

/** A file past the size limit has a diagnostic of its own. */
export function lexed(file: SourceFile): ReturnType<typeof lex> {
  try {
    return lex(file);
  } catch (error) {
    if (error instanceof LimitError) return { tokens: [], comments: [] };
    throw error;
  }
}

/** Arduino's `B01110` counts as a number. */
export function numberOf(text: string): number | undefined {
  if (/^B[01]{1,8}$/.test(text)) return parseInt(text.slice(1), 2);
  const literal = readNumber(text);
  return literal && !literal.isFloat ? Number(literal.value) : undefined;
}

function scan(tokens: readonly Token[]): Constant[] {
  const constants: Constant[] = [];
  let block: { start: number; end: number } | undefined;
  let depth = 0;
  for (let at = 0; at < tokens.length; at++) {
    const { text, start } = tokens[at];
    if (text === '{' && (block || tokens[at - 1]?.text === ')')) {
      block ??= { start, end: Infinity };
      depth++;
    } else if (text === '}' && block && --depth === 0) {
      block.end = start;
      block = undefined;
    }
    const isMacro = text === 'define' && tokens[at - 1]?.text === '#';
    if (!isMacro && text !== '=') continue;
    const name = isMacro ? tokens.at(at + 1) : declaredName(tokens, at);
    const first = at + (isMacro ? 2 : 1);
    if (name?.kind !== 'name') continue;
    const isTable = !isMacro && tokens[first]?.text === '{';
    const number = isTable ? undefined : loneNumber(tokens, first);
    if (isTable || number) constants.push({ name, rows: number ? [[number]] : rowsFrom(tokens, first), isTable, block: isMacro ? undefined : block });
  }
  return constants;
}

/** The name before `=`, or before `[8] PROGMEM =`. */
function declaredName(tokens: readonly Token[], equals: number): Token | undefined {
  let at = equals - 1;
  if (tokens[at]?.kind === 'name' && tokens[at - 1]?.text === ']' && !tokens[at].startsLine) at--;
  while (tokens[at]?.text === ']') {
    while (at >= 0 && tokens[at].text !== '[' && tokens[at].text !== '=') at--;
    at--;
  }
  return tokens[at];
}

function loneNumber(tokens: readonly Token[], first: number): Token | undefined {
  const isBracketed = tokens[first]?.text === '(' && tokens[first + 2]?.text === ')';
  const number = tokens.at(first + Number(isBracketed));
  const next = tokens.at(first + (isBracketed ? 3 : 1));
  const isWhole = !next || /^[,;}]$/.test(next.text) || (next.startsLine && (next.kind !== 'punctuator' || next.text === '#'));
  return number && isWhole && numberOf(number.text) !== undefined ? number : undefined;
}

function rowsFrom(tokens: readonly Token[], open: number): Token[][] {
  const rows: Token[][] = [];
  for (let at = open, depth = 0; at < tokens.length && tokens[at].text !== ';'; at++) {
    const { text } = tokens[at];
    if (text === '{') {
      depth++;
      rows.push([]);
    } else if (text === '}') {
      if (--depth === 0) break;
    } else if (/^[{,]$/.test(tokens[at - 1].text) && /^[,}]$/.test(tokens[at + 1]?.text ?? '')) {
      rows[rows.length - 1].push(tokens[at]);
    }
  }
  return rows.filter((row) => row.length > 0);
}
