import { describe, expect, test } from 'vitest';
import { analyseFiles, placesOf, rowsOf } from '../support/analyse';
import { CLOCK, driver, HEADER } from './avr-driver';

const main = (text: string, include = '#include "panel.h"') => `${include}\nint main(void) { start(); say(${text}); }\n`;
const firstRow = (files: Record<string, string>) => rowsOf(analyseFiles(files))?.[0];

describe('the files of a program', () => {
  test.each([
    ['beside the entry', { 'main.c': main('"ok"'), 'panel.h': HEADER, 'panel.c': driver() }],
    ['in sibling folders', { 'app/main.c': main('"ok"'), 'lib/inc/panel.h': HEADER, 'lib/src/panel.c': driver() }],
    ['all in a header', { 'main.c': main('"ok"'), 'panel.h': driver() }],
    ['under another name than the header', { 'app/main.c': main('"ok"'), 'app/panel.h': HEADER, 'drivers/glass.c': driver() }],
    ['with no header at all', { 'main.c': main('"ok"', ''), 'glass.c': driver() }],
    ['far away, when they are named for the display', { 'app/main.c': 'int main(void) { lcd_greet(); }', 'ide/glass.c': `${driver()}void lcd_greet(void) { start(); say("ok"); }` }],
    ['in the wrong case, with backslashes', { 'main.c': main('"ok"', '#include "..\\PROJECT\\Drivers\\PANEL.H"'), 'drivers/panel.h': HEADER, 'drivers/Panel.c': driver() }],
    ['included as source', { 'main.c': main('"ok"', '#include "panel.c"'), 'panel.c': driver() }],
    ['behind a header of variables alone', { 'src/main.c': main('WORD', '#include "panel.h"\n#include "words.h"'), 'inc/panel.h': driver(), 'inc/words.h': 'extern const char WORD[];', 'src/words.c': 'const char WORD[] = "ok";' }],
    ...['spi.h', 'EEPROM.h', 'wifi_link.h', 'util/bits.h'].map((name): [string, Record<string, string>] => [`under a name like a vendor's, ${name}`, { 'main.c': main('"ok"', `#include "${name}"`), [name]: driver() }]),
    ['with setup and loop apart from the main that calls them', { 'main.c': 'int main(void) { setup(); for (;;) loop(); }', 'lcd.c': `${driver()}void setup(void) { start(); say("ok"); }\nvoid loop(void) {}` }],
    ['through a macro of a header', { 'app/main.c': '#include "all.h"\nint main(void) { LCD_SAY("ok"); }', 'app/all.h': '#define LCD_SAY(text) PUT(text)\n#define PUT(text) greet(text)\nvoid greet(char *);', 'app/glass.c': `${driver()}void greet(char *s) { start(); say(s); }` }],
    ['through an inline function', { 'main.c': '#include "all.h"\nint main(void) { lcd_go(); }', 'all.h': 'static inline void lcd_go(void) { if (1) { start(); } say("ok"); }', 'glass.c': driver() }],
    ['by address alone', { 'main.c': '#include "all.h"\nvoid (*lcd_page)(void) = greet;\nint main(void) { lcd_page(); }', 'all.h': 'void greet(void);', 'glass.c': `${driver()}void greet(void) { start(); say("ok"); }` }],
    ['among several mains', { 'main.c': main('"ok"'), 'a.c': main('"other"'), 'panel.h': HEADER, 'panel.c': driver() }],
  ])('are found %s', (_, files) => {
    expect(firstRow(files)).toBe('ok');
  });

  test("are not another project's, where the driver that is included comes with the compiler", () => {
    const ccs = '#include <16F877A.h>\n#include <lcd.c>\nvoid main() { lcd_init(); lcd_putc("ok"); }';
    expect(firstRow({ 'one/main.c': ccs, 'two/glass.c': 'void lcd_init() { }\nvoid lcd_putc(char c) { lcd_data(63); }' })).toBe('ok');
  });

  test('are the nearest of several copies', () => {
    const other = { 'a/panel.h': '#define TEXT "far"', 'a/panel.c': driver() };
    expect(firstRow({ 'b/main.c': main('TEXT'), ...other, 'b/lib/panel.h': `#define TEXT "near"\n${HEADER}`, 'b/lib/panel.c': driver() })).toBe('near');
  });

  test('include the tabs of a sketch, but not another sketch', () => {
    const sketch = (body: string) => `#include <LiquidCrystal.h>\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6);\nvoid setup() { lcd.begin(16, 2); ${body} }\nvoid loop() {}`;
    expect(firstRow({ 's/s.ino': sketch('greet();'), 's/a.ino': sketch('lcd.print("no");'), 's/tab.ino': 'void greet() { lcd.print("tab"); }' })).toBe('tab');
  });

  test('are linked whatever the letter case on the 8051 alone', () => {
    const text = (header: string) => `#include <${header}>\nvoid Greet(void) { lcd_puts("ok"); }\nvoid main(void) { lcd_init(); lcd_puts(">"); greet(); }`;
    expect(['reg51.h', 'avr/io.h'].map((header) => firstRow({ 'main.c': text(header) }))).toEqual(['>ok', '>']);
  });

  test('leave out vendor sources', () => {
    const analysis = analyseFiles({ 'main.c': main('"ok"'), 'panel.h': HEADER, 'panel.c': driver(), 'util/delay.h': '#define _delay_ms(x)\n#define _delay_us(x)' });
    expect(analysis.sources.map(({ path }) => path)).not.toContain('/project/util/delay.h');
    expect(rowsOf(analysis)?.[0]).toBe('ok');
  });
});

describe('a driver that is opened by itself', () => {
  const hasty = { 'lib/panel.c': CLOCK + driver({ afterClear: '' }), 'lib/panel.h': HEADER };

  test('runs in the program that links it, and has its own faults', () => {
    const analysis = analyseFiles({ ...hasty, 'app/main.c': main('"abcdefghijklmnop"') });
    expect(placesOf(analysis)).toContain('panel.c:15 busy-wait');
    expect(analysis.sources.map(({ path }) => path)).toContain('/project/app/main.c');
  });

  test('runs in the program that "entry" names', () => {
    const files = { 'panel.c': driver(), 'panel.h': HEADER, 'a.c': main('"first"'), 'b.c': main('"second"') };
    expect(firstRow(files)).toBe('first');
    expect(firstRow({ ...files, 'lcdlens.json': '{ "entry": "b.c" }' })).toBe('second');
  });

  test('with no program runs its uncalled functions, the start-up first', () => {
    expect(firstRow({ 'lcd.c': `void splash(void) { say("alone"); }\n${driver()}` })).toBe('alone');
  });
});

describe('build files', () => {
  const files = { 'src/main.c': main('TEXT', '#include "panel.h"\n#include "choice.h"'), 'src/panel.h': HEADER, 'src/panel.c': driver() };
  const choices = { 'a/choice.h': '#define TEXT "wrong"', 'b/choice.h': '#define TEXT NAME' };

  test.each([
    ['platformio.ini', '[platformio]\ndefault_envs = two\n[common]\nflags = -I b ; chosen\n[env:one]\nbuild_flags = -Ia\n[env:two]\nbuild_flags =\n  ${common.flags}\n  -DNAME=\\"built\\"'],
    ['build/compile_commands.json', JSON.stringify([{ directory: '/project/build', file: '../src/main.c', command: 'avr-gcc -I ../b \'-DNAME="built"\' -c ../src/main.c' }])],
    ['compile_commands.json', JSON.stringify([{ directory: '/project', file: 'src/main.c', arguments: ['avr-gcc', '-Ib', '-DNAME="built"'] }])],
    ['.vscode/c_cpp_properties.json', '{ // a comment\n"configurations": [{ "includePath": ["${workspaceFolder}/b/**"], "defines": ["NAME=\\"built\\""] }] }'],
  ])('%s gives defines and include paths', (name, text) => {
    expect(firstRow({ ...files, ...choices, [name]: text })).toBe('built');
  });

  test('lose to lcdlens.json', () => {
    const settings = { 'platformio.ini': '[env:a]\nbuild_flags = -Ib -DNAME=\\"built\\"', 'lcdlens.json': '{ "defines": { "NAME": "\\"mine\\"" } }' };
    expect(firstRow({ ...files, ...choices, ...settings })).toBe('mine');
  });

  test('give the clock, which makes a short wait certain', () => {
    const hasty = { 'src/main.c': main('"text"'), 'src/panel.h': HEADER, 'src/panel.c': driver({ afterClear: '_delay_us(1200);' }) };
    expect(placesOf(analyseFiles(hasty))).toEqual(['panel.c:14 slow-module']);
    expect(placesOf(analyseFiles({ ...hasty, 'platformio.ini': '[env:a]\nboard_build.f_cpu = 16000000L' }))).toEqual(['panel.c:14 busy-wait']);
  });

  test.each(['platformio.ini', 'compile_commands.json', '.vscode/c_cpp_properties.json'])('a broken %s is passed over', (name) => {
    expect(firstRow({ 'main.c': main('"ok"'), 'panel.h': driver(), [name]: '[{"a": [}\n${x.y' })).toBe('ok');
  });
});

test('a file with no sign of a display is not run, and nothing is said', () => {
  const analysis = analyseFiles({ 'sum.c': 'int main(void) { for (;;) main(); }' });
  expect(analysis.run).toMatchObject({ connection: undefined, notes: [] });
  expect(analysis.diagnostics).toEqual([]);
});
