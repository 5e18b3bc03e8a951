import { expect, it } from 'vitest';
import { EIGHT_BIT } from '../../../server/src/firmware/platforms/platform';
import { runtimeFor } from '../../../server/src/firmware/runtime';
import { PRINT } from '../../../server/src/firmware/runtime/print-class';
import { STRING_METHODS } from '../../../server/src/firmware/runtime/string-class';
import { interpret } from './interpret';

const ENDS_RUN = new Set(['exit', 'abort', 'longjmp', 'throw']);
const CALLEES = [
  ...runtimeFor(true, EIGHT_BIT).flatMap(({ functions = {} }) => Object.keys(functions)).filter((name) => !ENDS_RUN.has(name) && !/alloc/.test(name)),
  ...Object.keys(STRING_METHODS).map((name) => `String("ab").${name}`),
  ...Object.keys(PRINT.methods).map((name) => `out.${name}`),
  'String',
];

it.each(['', '-1', 'text', 'text, text', 'text, "%s%d%*f"', 'text, -1, -1, -1', '1.5, 1.5, 1.5, 1.5, 1.5', 'NAN, NAN, NAN, NAN', 'text, text, 1e30, 1e30', 'out, out, out', '~0ull, ~0ull, ~0ull'])(
  'every built-in function survives a call with (%s)',
  (values) => {
    const calls = CALLEES.map((callee) => `strcpy(text, "12 a"); ${callee}(${values});`).join('\n');
    const { output, run } = interpret(`struct Out : Print { size_t write(uint8_t) { return 1; } } out;\nchar text[8];\nint main() {\n${calls}\nprintf("end"); }`, 'cpp');
    expect([run.stopped.message, output.slice(-3)]).toEqual(['The program ran to its end.', 'end']);
  },
);

it('knows the usual macros for a bit mask, where their header is not read', () => {
  expect(interpret('int main() { printf("%lu", BV(3) | BIT(20)); }', 'c').output).toBe('1048584');
});
