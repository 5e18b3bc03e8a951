import type { Span } from '../source/files';
import type { Call } from '../timeline/run';
import { syntaxFault } from './fault';
import type { BinaryOperator, Expression, Name, TextPart, UnaryOperator } from './tree';

export interface Value {
  readonly number: number;
  /** Floating point, as in C: 7 / 2 is 3, and 7.0 / 2 is 3.5. */
  readonly real: boolean;
  /** The call that passed it in, if it rests on a procedure's parameter. */
  readonly chosenBy: Call | undefined;
}

export interface Environment {
  valueOf(name: Name): Value;
  codeOf(character: TextPart): number;
  countStep(span: Span): void;
}

const UNARY: Readonly<Record<UnaryOperator, (a: number) => number>> = {
  '-': (a) => 0 - a,
  '+': (a) => a,
  '~': (a) => ~a,
  '!': (a) => Number(a === 0),
};

interface Operation {
  /** `any` gives a real if an operand is one, `whole` refuses reals, and `truth` gives 0 or 1. */
  readonly type: 'any' | 'whole' | 'truth';
  readonly apply: (a: number, b: number) => number;
}

const BINARY: Readonly<Record<BinaryOperator, Operation>> = {
  '*': { type: 'any', apply: (a, b) => a * b },
  '/': { type: 'any', apply: (a, b) => a / b },
  '%': { type: 'whole', apply: (a, b) => a % b },
  '+': { type: 'any', apply: (a, b) => a + b },
  '-': { type: 'any', apply: (a, b) => a - b },
  '<<': { type: 'whole', apply: (a, b) => a << b },
  '>>': { type: 'whole', apply: (a, b) => Math.floor(a / 2 ** b) },
  '&': { type: 'whole', apply: (a, b) => a & b },
  '^': { type: 'whole', apply: (a, b) => a ^ b },
  '|': { type: 'whole', apply: (a, b) => a | b },
  '<': { type: 'truth', apply: (a, b) => Number(a < b) },
  '<=': { type: 'truth', apply: (a, b) => Number(a <= b) },
  '>': { type: 'truth', apply: (a, b) => Number(a > b) },
  '>=': { type: 'truth', apply: (a, b) => Number(a >= b) },
  '==': { type: 'truth', apply: (a, b) => Number(a === b) },
  '!=': { type: 'truth', apply: (a, b) => Number(a !== b) },
  '&&': { type: 'truth', apply: (a, b) => Number(a !== 0 && b !== 0) },
  '||': { type: 'truth', apply: (a, b) => Number(a !== 0 || b !== 0) },
};

export function constant(number: number): Value {
  return { number, real: false, chosenBy: undefined };
}

export function evaluate(node: Expression, environment: Environment): Value {
  environment.countStep(node.span);
  switch (node.kind) {
    case 'number':
      return checked(node.value, node.real, undefined, node.span);
    case 'character':
      return constant(environment.codeOf(node.part));
    case 'name':
      return environment.valueOf(node.name);
    case 'group':
      return evaluate(node.inner, environment);
    case 'unary': {
      const { number, real, chosenBy } = evaluate(node.operand, environment);
      if (real && node.operator === '~') throw syntaxFault(node.span, '"~" needs a whole number.');
      return { number: UNARY[node.operator](number), real: real && node.operator !== '!', chosenBy };
    }
    case 'choice':
      return evaluate(evaluate(node.test, environment).number !== 0 ? node.ifTrue : node.ifFalse, environment);
    case 'binary':
      return binary(node, environment);
  }
}

function binary(node: Expression & { kind: 'binary' }, environment: Environment): Value {
  const { operator, span } = node;
  const left = evaluate(node.left, environment);
  if (operator === (left.number === 0 ? '&&' : '||')) return { ...left, number: Number(left.number !== 0), real: false };
  const right = evaluate(node.right, environment);
  const { type, apply } = BINARY[operator];
  const anyReal = left.real || right.real;
  if (anyReal && type === 'whole') throw syntaxFault(span, `"${operator}" needs whole numbers.`);
  if ((operator === '/' || operator === '%') && right.number === 0) throw syntaxFault(span, 'This divides by zero.');
  if ((operator === '<<' || operator === '>>') && (right.number < 0 || right.number > 31)) {
    throw syntaxFault(span, `A shift is by 0 to 31 bits, not ${right.number}.`);
  }
  return checked(apply(left.number, right.number), anyReal && type === 'any', left.chosenBy ?? right.chosenBy, span);
}

function checked(number: number, real: boolean, chosenBy: Call | undefined, span: Span): Value {
  if (real ? !Number.isFinite(number) : Math.abs(number) > 0xffff_ffff) {
    throw syntaxFault(span, 'This number does not fit in 32 bits.');
  }
  // Adding 0 turns -0 into 0.
  return { number: real ? number : Math.trunc(number) + 0, real, chosenBy };
}

/** The value as a whole number from 0 to `most`. The fault stands on the call that chose it, if one did. */
export function wholeUpTo(value: Value, most: number, span: Span, expectation: string): number {
  const { number, chosenBy } = value;
  if (Number.isInteger(number) && number >= 0 && number <= most) return number;
  const hex = Number.isInteger(number) && number > 9 && expectation.includes('0x') ? ` (0x${number.toString(16).toUpperCase()})` : '';
  throw syntaxFault(chosenBy?.site.span ?? span, `${expectation}; this is ${number}${hex}.`);
}
