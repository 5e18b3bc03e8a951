import type { Macro } from './macro';
import type { Token } from './token';

/**
 * Starts the expansion of a macro that is known by name, so that the name survives preprocessing:
 * `NAMED_MACRO name ( arguments ) { body }`, where the body calls its arguments `macroArgument(0)` and so on.
 */
export const NAMED_MACRO = '__named_macro';
export const macroArgument = (index: number): string => `__argument${index}`;

const NEEDS_TEXT = new Set(['#', '##', 'sizeof', 'return', 'break', 'continue', 'goto']);
const OPENERS = new Set(['(', '[', ',', '=', '|=', '&=', '^=']);
const CLOSERS = new Set([')', ']', ',', ';']);
const BINDS_TIGHTLY = new Set(['.', '->', '::']);

/** Whether the macro means the same when these arguments are evaluated first, as a function's are. */
export function actsAsFunction({ parameters, variadic, body }: Macro, values: readonly (readonly Token[])[]): boolean {
  if (!parameters || variadic || body.some(({ text }) => NEEDS_TEXT.has(text))) return false;
  return parameters.every((parameter, index) => {
    const value = values[index] ?? [];
    const uses = body.flatMap(({ text }, at) => (text === parameter ? [[body[at - 1], body[at + 1]] as (Token | undefined)[]] : []));
    if (uses.length !== 1 && value.some(({ text }) => text === '++' || text === '--')) return false;
    return uses.every(([before, after]) => {
      if (before?.kind === 'string' || after?.kind === 'string' || before?.text === '.' || /^(=|\+\+|--)$/.test(after?.text ?? '')) return false;
      // In `x << 4`, the argument `a | b` is torn apart.
      return (OPENERS.has(before?.text ?? '(') && CLOSERS.has(after?.text ?? ')')) || !hasLooseOperator(value);
    });
  });
}

/** Whether a token is what pasting or quoting has made of a `macroArgument`. */
export const isMangledArgument = ({ text }: Token): boolean => text.includes('__argument') && !/^__argument\d+$/.test(text);

function hasLooseOperator(value: readonly Token[]): boolean {
  let depth = 0;
  return value.some(({ kind, text }, at) => {
    if (text === '(' || text === '[') depth++;
    else if (text === ')' || text === ']') depth--;
    else return depth === 0 && at > 0 && at < value.length - 1 && kind === 'punctuator' && !BINDS_TIGHTLY.has(text);
    return false;
  });
}
