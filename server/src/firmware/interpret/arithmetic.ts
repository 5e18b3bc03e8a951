import type { Board } from '../board/board';
import { isWide, type Type } from './types';
import { fromBig, toBig } from './wide';

export type Unary = (value: number) => number;
export type Binary = (a: number, b: number) => number;

const SIGNED: Readonly<Record<number, Unary>> = { 1: (value) => (value << 24) >> 24, 2: (value) => (value << 16) >> 16, 4: (value) => value | 0 };
const UNSIGNED: Readonly<Record<number, Unary>> = { 1: (value) => value & 0xff, 2: (value) => value & 0xffff, 4: (value) => value >>> 0 };

const UNCHANGED: Unary = (value) => value;
const TO_BOOL: Unary = (value) => Number(value !== 0);
const TO_BIT: Unary = (value) => value & 1;

/** Brings any number into the range of a scalar type. */
export function wrapper(type: Type, board: Board): Unary {
  if (type.kind === 'float') return type.size === 4 ? Math.fround : Number;
  if (type.kind !== 'integer') return UNSIGNED[type.size] ?? UNCHANGED;
  if (type.flavour === 'bool') return TO_BOOL;
  if (type.flavour === 'bit') return TO_BIT;
  return type.size === 8 ? wideWrapper(type.signed, board) : (type.signed ? SIGNED : UNSIGNED)[type.size];
}

const wideWrapper = (signed: boolean, board: Board): Unary => (value) => fromBig(toBig(value, board), signed, board);

/** Converts a value of one scalar type to another. */
export function converter(from: Type, to: Type, board: Board): Unary {
  const wrap = wrapper(to, board);
  return !isWide(from) || (to.kind === 'integer' && (to.size === 8 || to.flavour === 'bool')) ? wrap : fromWide(wrap, to.kind === 'float', board);
}

function fromWide(wrap: Unary, isToFloat: boolean, board: Board): Unary {
  if (isToFloat) return (value) => wrap(Number(toBig(value, board)));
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
  return isWide(type) ? wideComparison(COMPARE[operator], board) : COMPARE[operator];
}

const wideComparison = (compare: Binary, board: Board): Binary => (a, b) => compare(Number(toBig(a, board) - toBig(b, board)), 0);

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
  const exact = isWide(type) ? wideOperation(BIG[operator], type.signed, board) : sharedOperation(operator, type, wrapper(type, board));
  return type.kind === 'float' || (operator !== '/' && operator !== '%') ? exact : division(exact, board);
}

const wideOperation = (apply: (typeof BIG)[string], signed: boolean, board: Board): Binary => (a, b) => fromBig(apply(toBig(a, board), toBig(b, board)), signed, board);
const division = (exact: Binary, board: Board): Binary => (a, b) => (b === 0 ? board.unknown('A division by zero has no defined result.') : exact(a, b));

/** By the wrapper of their type. Below 64 bits they need no board, so all runs share them. */
const operations = new Map<Unary, Map<string, Binary>>();

function sharedOperation(operator: string, type: Type, wrap: Unary): Binary {
  let known = operations.get(wrap);
  if (!known) operations.set(wrap, (known = new Map<string, Binary>()));
  let shared = known.get(operator);
  if (!shared) known.set(operator, (shared = wrappedOperation(operator, wrap, type.kind === 'float')));
  return shared;
}

function wrappedOperation(operator: string, wrap: Unary, isFloat: boolean): Binary {
  switch (operator) {
    case '+':
      return (a, b) => wrap(a + b);
    case '-':
      return (a, b) => wrap(a - b);
    case '*':
      return isFloat ? (a, b): number => wrap(a * b) : (a, b): number => wrap(Math.imul(a, b));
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
