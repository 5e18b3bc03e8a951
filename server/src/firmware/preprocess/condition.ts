import { LimitError, LIMITS } from '../limits';
import { BINARY_PRECEDENCE, COMPARISONS } from '../syntax/operators';
import { literalBytes, readNumber } from './literals';
import type { Token } from './token';

const truth = (value: boolean): bigint => (value ? 1n : 0n);
const OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '||': (a, b) => truth(a !== 0n || b !== 0n),
  '&&': (a, b) => truth(a !== 0n && b !== 0n),
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  '<': (a, b) => truth(a < b),
  '>': (a, b) => truth(a > b),
  '<=': (a, b) => truth(a <= b),
  '>=': (a, b) => truth(a >= b),
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? 0n : a / b),
  '%': (a, b) => (b === 0n ? 0n : a % b),
};

/** Every value has 64 bits here. */
interface Value {
  readonly number: bigint;
  readonly isUnsigned: boolean;
}

const valueOf = (number: bigint, isUnsigned = false): Value => ({ number: isUnsigned ? BigInt.asUintN(64, number) : BigInt.asIntN(64, number), isUnsigned });
const whole = (value: number | bigint): bigint => (typeof value === 'bigint' ? value : Number.isFinite(value) ? BigInt(Math.trunc(value)) : 0n);

function apply(operator: string, left: Value, right: Value): Value {
  const isUnsigned = left.isUnsigned || (right.isUnsigned && operator !== '<<' && operator !== '>>');
  const result = OPERATIONS[operator](valueOf(left.number, isUnsigned).number, valueOf(right.number, isUnsigned).number);
  return valueOf(result, isUnsigned && !COMPARISONS.has(operator) && operator !== '&&' && operator !== '||');
}

/** The value of an expanded `#if` line. Names left over are 0, and so is whatever makes no sense. */
export function evaluateCondition(tokens: readonly Token[], constant: (name: string) => number | undefined): bigint {
  let at = 0;
  let depth = 0;

  function operand(): Value {
    const token = tokens.at(at++);
    if (!token) return valueOf(0n);
    if (++depth > LIMITS.nesting) throw new LimitError(`This condition nests deeper than the limit of ${LIMITS.nesting}.`, token);
    const value = valueFrom(token);
    depth--;
    return value;
  }

  function valueFrom(token: Token): Value {
    if (token.kind === 'number') {
      const { value = 0, suffix = '' } = readNumber(token.text) ?? {};
      return valueOf(whole(value), suffix.includes('u') || value >= 2 ** 63);
    }
    if (token.kind === 'character') return valueOf(BigInt(literalBytes(token.text, token.file.encoding).charCodeAt(0) || 0));
    if (token.text === '!') return apply('==', operand(), valueOf(0n));
    if (token.text === '~') return apply('^', operand(), valueOf(-1n));
    if (token.text === '-' || token.text === '+') return apply(token.text, valueOf(0n), operand());
    if (token.text === '(') {
      const value = conditional();
      at++;
      return value;
    }
    if (tokens[at]?.text === '(') skipArguments();
    return valueOf(whole(constant(token.text) ?? Number(token.text === 'true')));
  }

  function skipArguments(): void {
    let open = 0;
    do open += Number(tokens[at].text === '(') - Number(tokens[at++].text === ')');
    while (open > 0 && at < tokens.length);
  }

  function binary(least: number): Value {
    let left = operand();
    for (;;) {
      const operator = tokens.at(at)?.text ?? '';
      const precedence = BINARY_PRECEDENCE.get(operator) ?? 0;
      if (precedence < least) return left;
      at++;
      left = apply(operator, left, binary(precedence + 1));
    }
  }

  function conditional(): Value {
    const test = binary(1);
    if (tokens[at]?.text !== '?') return test;
    at++;
    const whenTrue = conditional();
    at++;
    const whenFalse = conditional();
    return test.number === 0n ? whenFalse : whenTrue;
  }

  return conditional().number;
}
