import { expect, test } from 'vitest';
import { printed } from './interpret';

const COUNTER = 'struct Counter { int n; Counter(int from) : n(from) {} int next() { return ++n; } };';

test.each([
  ['auto c = std::make_unique<Counter>(4); printf("%d", c->next());', '5'],
  ['std::shared_ptr<Counter> c = std::make_shared<Counter>(1); c->next(); printf("%d", c.get()->n);', '2'],
  ['std::unique_ptr<Counter> c; if (!c) c.reset(new Counter(7)); printf("%d", (*c).next());', '8'],
  ['std::unique_ptr<Counter> c(new Counter(2)); printf("%d", c->next());', '3'],
  ['std::array<char, 2> a = {5, 6}; a.at(0) = 9; printf("%d%d", a.at(0), a.at(1));', '96'],
  ['static const std::array a = {0, 64, 300}; printf("%d %d", (int)a.size(), a.at(2));', '3 300'],
])('%s', (body, expected) => {
  expect(printed(`${COUNTER}\nint main() { ${body} }`, 'cpp')).toBe(expected);
});
