import fc from 'fast-check';

const INTEGERS = ['int8_t', 'uint8_t', 'int16_t', 'uint16_t', 'int32_t', 'uint32_t', 'int64_t', 'uint64_t', 'char', 'int', 'unsigned', '_Bool'];
const EDGES = [0n, 1n, 2n, 7n, 100n, 127n, 128n, 255n, 256n, 1023n, 32767n, 32768n, 65535n, 65536n, 2n ** 31n - 1n, 2n ** 31n, 2n ** 32n - 1n, 2n ** 53n + 1n, 2n ** 63n - 1n];

const type = fc.constantFrom(...INTEGERS);
/** An unsigned type that promotion leaves alone, and one that is converted to it. */
const unsigned = fc.tuple(fc.constantFrom('unsigned', 'uint32_t', 'uint64_t'), fc.constantFrom('int8_t', 'uint8_t', 'int16_t', 'uint16_t', 'int', 'unsigned'))
  .chain(([to, narrower]) => fc.constantFrom([to, narrower], [to, to]));
const variable = fc.nat(INTEGERS.length - 1).map((index) => `v${index}`);
const magnitude = fc.oneof(fc.constantFrom(...EDGES), fc.bigInt(0n, 70000n), fc.bigInt(0n, 2n ** 63n - 1n));
// There is no `l` suffix: long has 64 bits on most hosts and 32 on every target.
const literal = fc.tuple(magnitude, fc.boolean(), fc.constantFrom('', '', 'u', 'll', 'ull')).map(([value, isHex, suffix]) => (isHex ? `0x${value.toString(16)}` : value) + suffix);
const binary = (operand: fc.Arbitrary<string>, operators: string, spell: (a: string, operator: string, b: string) => string): fc.Arbitrary<string> =>
  fc.tuple(operand, fc.constantFrom(...operators.split(' ')), operand).map((parts) => spell(...parts));

/**
 * No form can overflow a signed type, divide by zero or shift too far, with 16-bit or 32-bit int: signed
 * operands of + - * are made small by `%`, which keeps their type and sign, and the others are unsigned.
 */
function expression(depth: number): fc.Arbitrary<string> {
  if (depth === 0) return fc.oneof(variable, variable, literal);
  const inner = expression(depth - 1);
  return fc.oneof(
    inner,
    binary(inner, '& | ^ < > <= >= == != && ||', (a, operator, b) => `(${a} ${operator} ${b})`),
    binary(inner, '+ - *', (a, operator, b) => `((${a} % 181) ${operator} (${b} % 181))`),
    unsigned.chain(([to, narrower]) => binary(inner, '+ - *', (a, operator, b) => `((${to})${a} ${operator} (${narrower})${b})`)),
    binary(inner, '/ %', (a, operator, b) => `(${a} ${operator} ((${b} & ~3) | 2))`),
    binary(inner, '>>', (a, operator, b) => `(${a} ${operator} (${b} & 15))`),
    unsigned.chain(([to]) => binary(inner, '<<', (a, operator, b) => `((${to})${a} ${operator} (${b} & 15))`)),
    binary(inner, '+ - * /', (a, operator, b) => `(int32_t)((float)(int16_t)${a} ${operator} ((uint8_t)${b} + 0.25f))`),
    fc.tuple(fc.constantFrom('~', '!', '+'), inner).map(([operator, a]) => `(${operator}${a})`),
    inner.map((a) => `(-(${a} | 1))`),
    fc.tuple(type, inner).map(([to, a]) => `(${to})${a}`),
    fc.tuple(inner, inner, inner).map(([test, a, b]) => `(${test} ? ${a} : ${b})`),
  );
}

const value = expression(3);
const statement = fc.oneof(
  { weight: 3, arbitrary: value.map((text) => `SHOW(${text});`) },
  { weight: 1, arbitrary: fc.tuple(variable, fc.constantFrom('=', '^=', '|=', '&='), value).map(([name, operator, text]) => `${name} ${operator} ${text}; SHOW(${name});`) },
  { weight: 1, arbitrary: fc.tuple(variable, fc.constantFrom('+=', '-=', '*='), value).map(([name, operator, text]) => `${name} ${operator} (uint64_t)${text}; SHOW(${name});`) },
);

const PRELUDE = `#include <stdint.h>
#include <stdio.h>
#define SHOW(x) show((x), sizeof(x))
__attribute__((noinline)) static void show(uint64_t value, int size) {
  printf("%d %08lx%08lx\\n", size, (unsigned long)(value >> 32), (unsigned long)(uint32_t)value);
}`;

export interface RandomProgram {
  readonly source: string;
  /** Each prints one line: the size and the value of an expression. */
  readonly statements: readonly string[];
}

export function randomProgram(seed: number, count: number): RandomProgram {
  const values = fc.sample(fc.tuple(fc.constantFrom('', '~'), literal), { seed, numRuns: INTEGERS.length, unbiased: true });
  const statements = fc.sample(statement, { seed, numRuns: count, unbiased: true });
  const variables = INTEGERS.map((name, index) => `${name} v${index} = ${values[index].join('')};`);
  return { statements, source: [PRELUDE, ...variables, 'int main(void) {', ...statements, 'return 0; }'].join('\n') };
}
