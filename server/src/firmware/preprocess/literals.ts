import type { SourceFile } from '../../source/files';

export interface NumberLiteral {
  /** Exact for an integer. */
  readonly value: number | bigint;
  readonly isFloat: boolean;
  readonly isDecimal: boolean;
  /** In lower case. */
  readonly suffix: string;
}

const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)([ul]{0,3})$/;
const HEX_FLOAT = /^0x([\da-f]*)(?![\da-f])\.?([\da-f]*)p([+-]?\d+)([fl]?)$/;
const FLOAT = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([fl]?)$/;
const PLAIN = /^(?:0|[1-9]\d{0,8}|0x[\da-f]{1,8})$/i;

export function readNumber(token: string): NumberLiteral | undefined {
  if (PLAIN.test(token)) return { value: Number(token), isFloat: false, isDecimal: token[0] !== '0', suffix: '' };
  const text = token.toLowerCase().replaceAll("'", '');
  const integer = INTEGER.exec(text);
  if (integer) {
    const [, digits, suffix] = integer;
    const written = /^0[0-7]+$/.test(digits) ? `0o${digits}` : digits;
    const value = Number.isSafeInteger(Number(written)) ? Number(written) : BigInt.asUintN(64, BigInt(written.slice(0, 70)));
    return { value, isFloat: false, isDecimal: digits[0] !== '0', suffix };
  }
  const hex = HEX_FLOAT.exec(text);
  if (hex) return { value: parseInt(hex[1] + hex[2], 16) * 2 ** (Number(hex[3]) - 4 * hex[2].length), isFloat: true, isDecimal: false, suffix: hex[4] };
  const float = FLOAT.exec(text);
  return float ? { value: Number(float[1]), isFloat: true, isDecimal: true, suffix: float[2] } : undefined;
}

/** One character or escape of a literal. Offsets count from the start of the token. */
export interface LiteralPart {
  readonly start: number;
  readonly end: number;
  readonly bytes: readonly number[];
  readonly kind: 'plain' | 'simple-escape' | 'octal' | 'hex';
}

const SIMPLE_ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9, a: 7, b: 8, f: 12, v: 11, e: 27 };
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const ESCAPE = /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|u([\da-fA-F]{4})|U000([\da-fA-F]{5})|([ \t]*(?:\r\n?|\n))|([^]))/y;
const utf8 = new TextEncoder();

function encode(character: string, encoding: SourceFile['encoding']): number[] {
  const code = character.charCodeAt(0);
  if (code < 0x80) return [code];
  if (encoding === 'windows-1252') {
    if (code < 0x100) return [code];
    if (WINDOWS_1252.includes(character)) return [0x80 + WINDOWS_1252.indexOf(character)];
  }
  return [...utf8.encode(character)];
}

/** A string or character token as the compiler reads it. */
export function literalParts(token: string, encoding: SourceFile['encoding']): LiteralPart[] {
  const isRaw = token.startsWith('R');
  const first = isRaw ? token.indexOf('(') + 1 : token.search(/["']/) + 1;
  const last = isRaw ? token.lastIndexOf(')') : token.length - 1;
  const parts: LiteralPart[] = [];
  for (let start = first; start < last; ) {
    ESCAPE.lastIndex = start;
    const escape = isRaw || token[start] !== '\\' ? null : ESCAPE.exec(token);
    const written = escape ? escape[0] : String.fromCodePoint(token.codePointAt(start) ?? 0);
    const end = start + written.length;
    parts.push(escape ? { start, end, ...readEscape(escape) } : { start, end, bytes: encode(written, encoding), kind: 'plain' });
    start = end;
  }
  return parts;
}

function readEscape([, hex, octal, short, long, splice, other]: RegExpExecArray): Pick<LiteralPart, 'bytes' | 'kind'> {
  // A hex escape takes every digit that follows, and gcc keeps the low byte.
  if (hex) return { bytes: [parseInt(hex.slice(-2), 16)], kind: 'hex' };
  if (octal) return { bytes: [parseInt(octal, 8) & 0xff], kind: 'octal' };
  if (short || long) return { bytes: encode(String.fromCodePoint(parseInt(short || long, 16)), 'utf-8'), kind: 'plain' };
  return { bytes: splice ? [] : [SIMPLE_ESCAPES[other] ?? other.charCodeAt(0) & 0xff], kind: 'simple-escape' };
}

/** The literal's bytes, one to a character of the result. */
export function literalBytes(token: string, encoding: SourceFile['encoding']): string {
  if (/^["'][ -[\]-~]*$/.test(token)) return token.slice(1, -1);
  return literalParts(token, encoding).map((part) => String.fromCharCode(...part.bytes)).join('');
}
