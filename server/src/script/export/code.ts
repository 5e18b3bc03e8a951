// A C expression as text, with what is known of it.

/** Narrowest first. `int` may have only 16 bits. */
const TYPES = ['int', 'int32_t', 'int64_t', 'double'] as const;
export type CType = (typeof TYPES)[number];

export interface Code {
  readonly text: string;
  readonly type: CType;
  /** The outermost operator. `unary` covers casts too. Undefined for a name, a number or a call. */
  readonly operator?: string;
  /** A macro's name: it needs no brackets, but the compiler still sees its operator. */
  readonly isMacro?: boolean;
  /** The value, if it rests on no parameter. */
  readonly value?: number;
  /** The constant operand of an outermost `&` or `|`. */
  readonly mask?: number;
}

const PRODUCTS = ['*', '/', '%'];
const SUMS = ['+', '-'];
export const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

export function wider(a: CType, b: CType): CType {
  return TYPES.indexOf(a) > TYPES.indexOf(b) ? a : b;
}

export function typeFor(whole: number): CType {
  return Math.abs(whole) <= 0x7fff ? 'int' : Math.abs(whole) <= 0x7fff_ffff ? 'int32_t' : 'int64_t';
}

/** The suffix keeps a large hex number signed, as it is in the script. */
export function wholeNumber(value: number, digits = String(value)): Code {
  const type = typeFor(value);
  return { text: digits + (type === 'int' ? '' : type === 'int32_t' ? 'L' : 'LL'), type, value };
}

export function bracketed(code: Code): string {
  return code.operator === undefined || code.isMacro ? code.text : `(${code.text})`;
}

export function cast(code: Code, type: string): string {
  return `(${type})${code.operator === 'unary' ? code.text : bracketed(code)}`;
}

export function converted(code: Code, type: CType): Code {
  return code.type === type ? code : { text: cast(code, type), type, operator: 'unary', value: code.value };
}

export function atLeast(code: Code, type: CType): Code {
  return converted(code, wider(code.type, type));
}

/** Brackets are left out only where every reader, and gcc's -Wparentheses, is sure of the order. */
export function operandOf(parent: string, code: Code, side: 'left' | 'right'): string {
  const { operator, text } = code;
  if (operator === undefined || operator === 'unary' || code.isMacro) return text;
  const isArithmetic = [...PRODUCTS, ...SUMS].includes(operator);
  const isChain = side === 'left' && (operator === parent ? !COMPARISONS.includes(parent) : [PRODUCTS, SUMS].some((level) => level.includes(operator) && level.includes(parent)));
  const bindsTighter =
    (SUMS.includes(parent) && PRODUCTS.includes(operator)) ||
    (COMPARISONS.includes(parent) && isArithmetic) ||
    (['&&', '||', '?'].includes(parent) && [...COMPARISONS, '!'].includes(operator));
  return (isChain && parent !== '?') || bindsTighter ? text : `(${text})`;
}

export function isTruth({ operator = '' }: Code): boolean {
  return [...COMPARISONS, '&&', '||', '!'].includes(operator);
}

/** gcc takes a product or a shift that is used as a condition for a slip. */
export function asTruth(code: Code): Code {
  if (isTruth(code) || code.operator === '&' || code.operator === '|' || (code.operator === undefined && code.value === undefined)) return code;
  return { text: `${operandOf('!=', code, 'left')} != 0`, type: 'int', operator: '!=', value: code.value === undefined ? undefined : Number(code.value !== 0) };
}

/** The code as an argument of an unsigned type. A constant that fits needs no cast. */
export function unsigned(code: Code, bits: 8 | 32): string {
  const fits = code.type !== 'double' && code.value !== undefined && code.value >= 0 && code.value < 2 ** bits;
  return fits ? code.text : cast(code, `uint${bits}_t`);
}
