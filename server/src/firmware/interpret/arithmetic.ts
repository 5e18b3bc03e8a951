import type { Board } from '../board/board';
import { isWide, type Type } from './types';
import { fromBig, toBig } from './wide';

export type Unary = (value: number) => number;
export type Binary = (a: number, b: number) => number;

const SIGNED: Readonly<Record<number, Unary>> = { 1: (value) => (value << 24) >> 24, 2: (value) => (value << 16) >> 16, 4: (value) => value | 0 };
const UNSIGNED: Readonly<Record<number, Unary>> = { 1: (value) => value & 0xff, 2: (value) => value & 0xffff, 4: (value) => value >>> 0 };

/** Brings any number into the range of a scalar type. */
export function wrapper(type: Type, board: Board): Unary {
  if (type.kind === 'float') return type.size === 4 ? Math.fround : Number;
  if (type.kind !== 'integer') return UNSIGNED[type.size] ?? Number;
  if (type.flavour === 'bool') return (value) => Number(value !== 0);
  if (type.flavour === 'bit') return (value) => value & 1;
  if (type.size === 8) return (value) => fromBig(toBig(value, board), type.signed, board);
  return (type.signed ? SIGNED : UNSIGNED)[type.size];
}

/** Converts a value of one scalar type to another. */
export function converter(from: Type, to: Type, board: Board): Unary {
  const wrap = wrapper(to, board);
  if (!isWide(from) || (to.kind === 'integer' && (to.size === 8 || to.flavour === 'bool'))) return wrap;
  if (to.kind === 'float') return (value) => wrap(Number(toBig(value, board)));
  return (value) => wrap(Number.isSafeInteger(value) ? value : Number(BigInt.asUintN(32, toBig(value, board))));
}

/** Whether every value of `from` is one of `to` as it stands. */
export function fits(from: Type, to: Type): boolean {
  if (from.kind === 'float') return to.kind === 'float' && to.size >= from.size;
  if (from.kind !== 'integer') return to.kind !== 'integer' && to.kind !== 'float';
  if (to.kind !== 'integer') return to.kind === 'float' && to.size > from.size;
  if (to.flavour === 'bool' || to.flavour === 'bit') return from.flavour === to.flavour;
  return from.signed === to.signed ? to.size >= from.size : to.signed && to.size > from.size;
}

export const COMPARE: Readonly<Record<string, Binary>> = {
  '==': (a, b) => (a === b ? 1 : 0),
  '!=': (a, b) => (a !== b ? 1 : 0),
  '<': (a, b) => (a < b ? 1 : 0),
  '>': (a, b) => (a > b ? 1 : 0),
  '<=': (a, b) => (a <= b ? 1 : 0),
  '>=': (a, b) => (a >= b ? 1 : 0),
};

/** A comparison of two values of `type`. */
export function comparison(operator: string, type: Type, board: Board): Binary {
  const compare = COMPARE[operator];
  return isWide(type) ? (a, b): number => compare(Number(toBig(a, board) - toBig(b, board)), 0) : compare;
}

const BIG: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
};

/** An arithmetic or bitwise operator on two values of `type`, which is promoted already. */
export function operation(operator: string, type: Type, board: Board): Binary {
  const exact = exactOperation(operator, type, board);
  if (type.kind === 'float' || (operator !== '/' && operator !== '%')) return exact;
  return (a, b) => (b === 0 ? board.unknown('A division by zero has no defined result.') : exact(a, b));
}

function exactOperation(operator: string, type: Type, board: Board): Binary {
  if (isWide(type)) return (a, b) => fromBig(BIG[operator](toBig(a, board), toBig(b, board)), type.signed, board);
  const wrap = wrapper(type, board);
  switch (operator) {
    case '+':
      return (a, b) => wrap(a + b);
    case '-':
      return (a, b) => wrap(a - b);
    case '*':
      return type.kind === 'float' ? (a, b): number => wrap(a * b) : (a, b): number => wrap(Math.imul(a, b));
    case '/':
      return (a, b) => wrap(a / b);
    case '%':
      return (a, b) => wrap(a % b);
    case '&':
      return (a, b) => wrap(a & b);
    case '|':
      return (a, b) => wrap(a | b);
    case '^':
      return (a, b) => wrap(a ^ b);
    case '<<':
      return (a, b) => (b > 31 ? 0 : wrap(a << b));
    default:
      return (a, b) => (a < 0 ? a >> Math.min(b, 31) : b > 31 ? 0 : a >>> b);
  }
}

/** Extra syntax nodes' worth of time: small processors multiply, divide and do floats in software. */
export function costOf(operator: string, type: Type, pointerBytes: number): number {
  if (type.kind === 'float') return pointerBytes === 2 ? 100 : 30;
  if (pointerBytes > 2) return operator === '/' || operator === '%' ? 15 : 0;
  if (operator === '/' || operator === '%') return 30 * type.size;
  return (operator === '*' ? 5 : operator === '<<' || operator === '>>' ? 2 : 0) * type.size + type.size - 2;
}
