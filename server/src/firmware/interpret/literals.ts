import { literalBytes, readNumber } from '../preprocess/literals';
import type { ExpressionOf } from '../syntax/tree';
import { wrapper } from './arithmetic';
import type { Context } from './context';
import { isNotable, noteLiteral } from './noted-literals';
import { constant, type Operand } from './operand';
import { arrayOf, FLOAT, integer, type IntegerType, type Types } from './types';
import { fromBig } from './wide';

const MICROSECONDS: Readonly<Record<string, number>> = { us: 1, ms: 1e3, s: 1e6, min: 60e6, h: 3600e6 };

export function compileNumber(context: Context, { text, span }: ExpressionOf<'number' | 'character'>): Operand {
  const { types, board } = context.machine;
  const literal = readNumber(text);
  if (!literal) return (context.machine.isCpp ? durationOf(text) : undefined) ?? context.unsupported(`The number ${text}`, span);
  const { value, isFloat, isDecimal, suffix } = literal;
  if (isFloat) {
    const type = suffix === 'f' ? FLOAT : types.double;
    return constant(type, wrapper(type, board)(Number(value)));
  }
  const type = integerTypeFor(types, value, isDecimal, suffix);
  return constant(type, typeof value === 'number' ? value : fromBig(value, type.signed, board));
}

/** A std::chrono literal, such as `250ms`, is held as microseconds. */
function durationOf(text: string): Operand | undefined {
  const [, count, unit] = /^(\d+(?:\.\d+)?)(us|ms|s|min|h)$/.exec(text) ?? [];
  return unit ? constant(integer(8, true), Math.round(Number(count) * MICROSECONDS[unit])) : undefined;
}

/** The first type that holds the value; only a literal that is not decimal may turn unsigned by itself. */
export function integerTypeFor(types: Types, value: number | bigint, isDecimal = false, suffix = ''): IntegerType {
  const least = suffix.includes('ll') ? 8 : suffix.includes('l') ? types.target.longBytes : types.int.size;
  const isUnsigned = suffix.includes('u');
  for (let size = least; size <= 8; size *= 2) {
    const half = size === 2 ? 2 ** 15 : size === 4 ? 2 ** 31 : 2 ** 63;
    if (!isUnsigned && value < half && value >= -half) return integer(size, true);
    if ((isUnsigned || !isDecimal) && value >= 0 && value < 2 * half) return integer(size, false);
  }
  return integer(8, false);
}

export function compileCharacter({ machine }: Context, { text, span, spelling }: ExpressionOf<'number' | 'character'>): Operand {
  const { types, board } = machine;
  if (isNotable(text)) noteLiteral(machine, 'character', span, [{ file: span.file, start: span.start, end: span.end, text, spelling }]);
  const bytes = literalBytes(text, (spelling ?? span).file.encoding);
  if (bytes.length === 1) return constant(machine.isCpp ? types.char : types.int, wrapper(types.char, board)(bytes.charCodeAt(0)));
  // '°' in a UTF-8 file is two bytes, which gcc packs into an int.
  return constant(types.int, wrapper(types.int, board)([...bytes].reduce((packed, byte) => (packed << 8) | byte.charCodeAt(0), 0)));
}

export function stringBytes({ machine }: Context, { tokens, span }: ExpressionOf<'string'>): string {
  noteLiteral(machine, 'string', span, tokens);
  return tokens.map((token) => literalBytes(token.text, (token.spelling ?? token).file.encoding)).join('');
}

export function compileString(context: Context, expression: ExpressionOf<'string'>): Operand {
  return isWideString(expression) ? context.unsupported('A wide string', expression.span) : textOperand(context, stringBytes(context, expression));
}

export function isWideString({ tokens }: ExpressionOf<'string'>): boolean {
  return /^[LuU]"/.test(tokens[0].text);
}

export function textOperand({ machine }: Context, text: string): Operand {
  let address: number | undefined;
  return { type: arrayOf(machine.types.char, text.length + 1), value: () => (address ??= machine.literal(text)) };
}
