import { describe, expect, it } from 'vitest';
import { interpret } from './interpret';

const SCREEN = `class Screen : public Print {
 public:
  size_t write(uint8_t value) override { putch(value); return 1; }
  using Print::write;
};
Screen out;`;

function shown(setup: string, before = '', after = ''): string {
  const { certain, notes } = interpret(`${SCREEN}\n${before}\nvoid setup() { ${setup} }\nvoid loop() {}\n${after}`, 'ino');
  return [certain, ...notes].join('\n');
}

describe('Print', () => {
  it.each([
    ['out.print(65); out.print(\'A\'); out.print((byte)65); out.write(65); out.write("bc", 1);', '65A65Ab'],
    ['out.print(255, HEX); out.print(5, BIN); out.print(-1, HEX);', 'FF101FFFFFFFF'],
    ['out.print(1.999); out.print(-2.5, 0); out.print(3.14159, 3); out.print(5e9);', '2.00-33.142ovf'],
    ['out.print(F("flash")); out.println(true); out.print(out.print("ab"));', 'flash1\r\nab2'],
    ['out.print(60 * 1000); out.print(\' \'); out.print(60 * 1000L);', '-5536 60000'],
    ['char digit = \'1\'; out.print(digit + 1); out.print(digit > \'0\' ? digit : \'-\'); out.print(char(223));', '501\xdf'],
  ])('%s', (setup, expected) => expect(shown(setup)).toBe(expected));

  it('is reached through a reference, a second base and a Printable', () => {
    const before = `struct Place { int column = 7; };
      struct Placed : Place, Print { size_t write(uint8_t value) { out.print(column); return out.write(value); } } placed;
      struct Pair : Printable { size_t printTo(Print &to) const { return to.print("pair"); } };
      void greet(Print &to) { to.print("hi"); }`;
    expect(shown('greet(out); greet(placed); out.print(Pair());', before)).toBe('hi7h7ipair');
  });
});

describe('String', () => {
  it.each([
    ['String s = "T=" + String(21) + \'C\'; s += 5; s += 1.5; out.print(s);', 'T=21C51.50'],
    ['out.print(String(255, HEX) + String(2.345, 1) + String(5.0, 0));', 'ff2.3 5'],
    ['String s(" a,bc "); s.trim(); s.toUpperCase(); out.print(s.substring(s.indexOf(\',\') + 1)); out.print(s.length());', 'BC4'],
    ['String a = "xy", b = a; b[0] = \'z\'; b.concat(a); out.print(a + b); out.print(a == "xy"); out.print(a < b);', 'xyzyxy11'],
    ['String list[] = { "12", "3.5" }; out.print(list[0].toInt() + list[1].toFloat()); for (char c : list[0]) out.write(c + 1);', '15.5023'],
    ['char text[4]; String("hello").toCharArray(text, sizeof text); out.print(text); out.print(strlen(String(100).c_str()));', 'hel3'],
  ])('%s', (setup, expected) => expect(shown(setup)).toBe(expected));

  it('is passed by value or by reference, returned, and kept in structs', () => {
    const before = `struct Item { String name; int value; } items[] = { { "a", 1 }, { "b", 2 } };
      String padded(String text) { while (text.length() < 3) text = " " + text; return text; }
      void mark(String &text) { text += "!"; }`;
    expect(shown('mark(items[1].name); out.print(padded(items[1].name)); out.print(items[1].name);', before)).toBe(' b!b!');
  });
});

it('lets a sketch call functions before it declares them', () => {
  expect(shown('out.print(half(5)); label("x");', '', 'float half(int value) { return value / 2.0; }\nvoid label(String text) { out.print(text); }')).toBe('2.50x');
});

it('lets a variable hide a built-in type', () => {
  expect(shown('out.print(sizeof(string)); out.print((word) - 1);', 'char string[9]; int word = 3;')).toBe('92');
});
