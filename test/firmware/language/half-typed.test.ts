import fc from 'fast-check';
import { expect, it } from 'vitest';
import { interpret } from './interpret';
import { PROGRAMS } from './programs';

const BROKEN = ['printf("x"', 'printf("x);', 'printf(', 'int n = ;', 'n = 1 +', 'if (n', 'if (n ==)', 'for (int i = 0; i <', 'while (', 'thing.', 'thing->', 'int', 'char text[', '"', '@', ')', 'case', 'else', 'TWICE(1,'];

it.each(BROKEN.flatMap((line) => (['c', 'cpp'] as const).map((language) => ({ line, language }))))('$line in $language costs no more than its function', ({ line, language }) => {
  const source = `#define TWICE(a, b) a\nint n;\nvoid typing(void) {\n  printf("b");\n  ${line}\n}\nvoid later(void) { printf("c"); }\nint main(void) { printf("a"); typing(); later(); }`;
  expect(interpret(source, language).output).toMatch(/^abx?c$/);
});

it.each(['printf("x"', 'printf("x);', 'int n = ;', 'if (n', 'n = (1 +', ')', 'TWICE(1,'])('%s costs only its statement', (line) => {
  const { output, run } = interpret(`#define TWICE(a, b) a\nint n;\nint main(void) {\n  printf("a");\n  ${line}\n  n = 0;\n  printf("b");\n}`);
  expect(output).toBe('ab');
  expect(run.halfTyped).toBeDefined();
});

it.each(['void typing(', 'void typing(void) {', 'void typing(void) { if (1) {', 'int table[] = { 1, 2,', 'struct point { int x;', 'enum { A,', 'class Menu {', 'typedef', 'const char *text = "', '}', '#define', '#include "'])(
  '%s does not cost the functions after it',
  (line) => expect(interpret(`${line}\nvoid later(void) { printf("b"); }\nint main(void) {\n  printf("a");\n  later();\n}`, 'cpp').output).toBe('ab'),
);

it('survives a class that contains itself', () => {
  const { output, run } = interpret('struct Node { Node next; int value = 1; };\nint main() { Node node; printf("%d", node.value); }', 'cpp');
  expect([output, run.problems]).toEqual(['1', []]);
});

it('has no fault of its own, wherever a piece is cut out of a program', () => {
  const cut = fc.tuple(fc.constantFrom(...PROGRAMS), fc.nat(), fc.integer({ min: 1, max: 30 }));
  const property = fc.property(cut, ([{ source, language }, place, length]) => {
    const start = place % source.length;
    expect(() => interpret(source.slice(0, start) + source.slice(start + length), language)).not.toThrow();
  });
  fc.assert(property, { seed: 1, numRuns: 60, unbiased: true, endOnFailure: true });
});

it('a macro from a missing header in front of a declaration costs nothing', () => {
  expect(interpret('ALIGN(SIZE)\nstatic char text[] = "ok";\nint main(void) { printf(text); }').output).toBe('ok');
});
