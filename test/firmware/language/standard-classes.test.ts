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
  ['struct Bus { const std::array<int, 3> p; Bus(const std::array<int, 3> &q) : p(q) {} }; Bus b({4, 9, 2}); printf("%d%d", b.p[0], b.p[2]);', '42'],
  ['struct Bus { std::array<int, 3> p; Bus(std::array<int, 3> q) : p{q} {} }; Bus b({4, 9, 2}); printf("%d%d", b.p[1], b.p[2]);', '92'],
  ['struct Bus { std::array<int, 3> p; void set(std::array<int, 3> q) { p = q; } }; Bus b; b.set({4, 9, 2}); printf("%d", b.p[1]);', '9'],
  ['std::array<int, 2> a = {1, 2}; std::array<int, 2> b(a); a[1] = 7; printf("%d", b[1]); b = a; printf("%d", b[1]);', '27'],
  ['Counter c(1); std::add_const_t<Counter *> p = &c; std::remove_pointer_t<Counter *> d(5); printf("%d%d", p->next(), d.next());', '26'],
  ['enum class Mode : unsigned char { on = 1 }; std::underlying_type_t<Mode> m = 255; printf("%d", ++m);', '0'],
  ['struct Dots : std::array<char, 3> { void set(int y) { at(y) |= 4; } }; Dots d[2] = {{1, 2}, {3, 1}}; d[1].set(1); printf("%d%d%d", d[0][1], d[1].at(1), (int)d[0].size());', '253'],
])('%s', (body, expected) => {
  expect(printed(`${COUNTER}\nint main() { ${body} }`, 'cpp')).toBe(expected);
});
