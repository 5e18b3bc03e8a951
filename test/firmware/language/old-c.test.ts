import { expect, test } from 'vitest';
import { printed } from './interpret';

test('a qualifier with no type declares an int', () => {
  const globals = 'extern a, b; int a = 1, b = 2; const c = 3; volatile d[2] = { 0, 4 }; void unused(const Handle, int);';
  expect(printed(`${globals}\nint main() { static e = 300; printf("%d%d%d%d %d", a, b, c, d[1], e); }`)).toBe('1234 300');
});
