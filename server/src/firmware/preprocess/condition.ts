import { LimitError, LIMITS } from '../limits';
import { BINARY_PRECEDENCE } from '../syntax/operators';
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

/** The value of an expanded `#if` line. Names left over are 0, and so is whatever makes no sense. */
export function evaluateCondition(tokens: readonly Token[], constant: (name: string) => number | undefined): bigint {
  let at = 0;
  let depth = 0;

  function operand(): bigint {
    const token = tokens.at(at++);
    if (!token) return 0n;
    if (++depth > LIMITS.nesting) throw new LimitError(`This condition nests deeper than the limit of ${LIMITS.nesting}.`, token);
    const value = valueFrom(token);
    depth--;
    return value;
  }

  function valueFrom(token: Token): bigint {
    if (token.kind === 'number') {
      const value = readNumber(token.text)?.value ?? 0;
      return typeof value === 'bigint' ? value : Number.isFinite(value) ? BigInt(Math.trunc(value)) : 0n;
    }
    if (token.kind === 'character') return BigInt(literalBytes(token.text, token.file.encoding).charCodeAt(0) || 0);
    if (token.text === '!') return truth(operand() === 0n);
    if (token.text === '~') return ~operand();
    if (token.text === '-') return -operand();
    if (token.text === '+') return operand();
    if (token.text === '(') {
      const value = conditional();
      at++;
      return value;
    }
    if (tokens[at]?.text === '(') skipArguments();
    return BigInt(Math.trunc(constant(token.text) ?? Number(token.text === 'true')));
  }

  function skipArguments(): void {
    let open = 0;
    do open += Number(tokens[at].text === '(') - Number(tokens[at++].text === ')');
    while (open > 0 && at < tokens.length);
  }

  function binary(least: number): bigint {
    let left = operand();
    for (;;) {
      const operator = tokens.at(at)?.text ?? '';
      const precedence = BINARY_PRECEDENCE.get(operator) ?? 0;
      if (precedence < least) return left;
      at++;
      left = BigInt.asIntN(65, OPERATIONS[operator](left, binary(precedence + 1)));
    }
  }

  function conditional(): bigint {
    const test = binary(1);
    if (tokens[at]?.text !== '?') return test;
    at++;
    const whenTrue = conditional();
    at++;
    const whenFalse = conditional();
    return test === 0n ? whenFalse : whenTrue;
  }

  return conditional();
}
