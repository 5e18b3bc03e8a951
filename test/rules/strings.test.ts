import { describe, expect, it } from 'vitest';
import type { Files } from '../../server/src/source/files';
import { analyseFiles } from '../support/analyse';
import { fixed } from '../support/apply-fix';
import { memoryFiles } from '../support/memory-files';
import { afterFix, namedCalls, ownDriver, raised, script, sketch, summary, type Texts } from './programs';

function inWindows1252(texts: Texts): string[] {
  const utf8 = memoryFiles(texts);
  const [name] = Object.keys(texts);
  const file = { path: `/project/${name}`, text: texts[name], encoding: 'windows-1252' } as const;
  const files: Files = { ...utf8, read: (path) => (path === file.path ? file : undefined) };
  return summary(analyseFiles(texts, { files }));
}

describe('charset', () => {
  it.each([
    [sketch('lcd.print(F("18°C"));'), '18°C'],
    [sketch("lcd.write('°');"), '°'],
    [sketch('lcd.print(String(18) + "°C");'), '18°C'],
    [sketch('lcd.print(UNIT);', { top: '#define UNIT "°C"' }), '°C'],
    [sketch('lcd.print("Sixteen cells °C");'), 'Sixteen cells °C'],
    [ownDriver('char line[17]; sprintf(line, "%d°%s", 18, "F"); lcd_puts(line);'), '18°F'],
    [ownDriver('lcd_puts(units[1]);', 'const char *units[] = {"V", "°1"};'), '°1'],
    [namedCalls('char unit[] = "°C"; lcd_string(unit);'), '°C'],
  ])('finds UTF-8, and writes the ROM code (%#)', (texts, row) => {
    expect(raised(texts)).toEqual(['charset: °']);
    expect(afterFix(texts, 'charset')).toEqual([row, '']);
  });

  it('reports a literal once, and mends all of it', () => {
    const texts = sketch('lcd.print("Größe");');
    expect(raised(texts)).toEqual(['charset: öß']);
    expect(afterFix(texts, 'charset')).toEqual(['Gröβe', '']);
  });

  it('still sees a text that is too long without its extra bytes', () => {
    expect(raised(sketch('lcd.print("Seventeen cell °C");')).map((each) => each.split(':')[0])).toEqual(['row-overflow', 'charset']);
  });

  it('judges a legacy encoding by the ROM', () => {
    expect(inWindows1252(sketch('lcd.print("18°C");'))).toEqual(['charset: °']);
    expect(inWindows1252(sketch('lcd.print("18°C");', { top: '// lcd: rom A02' }))).toEqual([]);
    expect(inWindows1252(sketch('lcd.print("18ßC ±²³");'))).toEqual([]);
  });

  it.each([
    [sketch('lcd.print("a\\\\b");'), 'a⑦b'],
    [sketch('lcd.print(spinner[3]);', { top: "char spinner[] = {'|', '/', '-', '\\\\'};" }), '⑦'],
    [ownDriver("lcd_data('>');\n  lcd_puts(\"Café\");"), '>Caf⑦'],
    [script('print "Café"'), 'Caf⑦'],
  ])('defines a glyph for what the ROM lacks (%#)', (texts, row) => {
    expect(afterFix(texts, 'charset', 'Define a glyph')).toEqual([row, '']);
    expect(analyseFiles(fixed(texts, 'charset', 'Define a glyph')).timeline?.glyphs[7]?.some((dots) => dots > 0)).toBe(true);
  });

  it('lets a tilde be the arrow', () => expect(afterFix(sketch('lcd.print("~ Go");'), 'charset', 'arrow')).toEqual(['→ Go', '']));

  it.each([
    sketch('lcd.print("18\\337C \\x7E"); lcd.write(0x5C); lcd.print((char)223);'),
    sketch('Serial.print("18°C ~"); lcd.print("18"); lcd.write(126);'),
    sketch('lcd.print("a\\\\b~");', { top: '// lcd: rom A02' }),
    ownDriver('put("18°C");', 'void put(const char *s) { for (; *s; s++) if (*s == (char)0xC2) { lcd_data(0xDF); s++; } else lcd_data(*s); }'),
  ])('accepts ROM codes, and text that does not reach the display so (%#)', (texts) => expect(raised(texts)).toEqual([]));
});

describe('control-character', () => {
  it.each([
    [sketch('lcd.println("Sixteen cells ok");'), 'lcd.println("Sixteen cells ok")', 'Sixteen cells ok'],
    [sketch('lcd.println(analogRead(A0));'), 'lcd.println(analogRead(A0))', '512'],
    [sketch('say("Hi");', { top: 'void say(const char *text) { lcd.println(text); }' }), 'lcd.println(text)', 'Hi'],
    [ownDriver('char line[17]; sprintf(line, "%d\\r\\n", 7); lcd_puts(line);'), '\\r\\n', '7'],
    [namedCalls('lcd_string("Hi\\n");'), '\\n', 'Hi'],
    [script('print "Hi\\n"'), '\\n', 'Hi'],
    [script('print "Hi\\r\\n"'), '\\r\\n', 'Hi'],
  ])('finds a line ending, and takes it out (%#)', (texts, place, row) => {
    expect(raised(texts)).toEqual([`control-character: ${place}`]);
    expect(afterFix(texts, 'control-character')).toEqual([row, '']);
  });

  it('finds CR LF sent as numbers', () => expect(raised(ownDriver('lcd_puts("Hello"); lcd_data(13); lcd_data(10);'))).toEqual(['control-character: lcd_data(13)']));

  it.each([
    sketch('lcd.createChar(2, box); lcd.home(); Serial.print("\\n"); Serial.println("x"); lcd.write(10); lcd.print("\\12");'),
    sketch('lcd.createChar(0, box); lcd.home(); lcd.print("\\b");'),
    ownDriver('put("a\\nb");', "void put(const char *s) { for (; *s; s++) if (*s == '\\n') lcd_cmd(0xC0); else lcd_data(*s); }"),
  ])('accepts glyph codes, and a driver that acts on a line feed (%#)', (texts) => expect(raised(texts)).toEqual([]));
});

describe('string-escape', () => {
  const defined = (slot: number, rest: string): Texts => sketch(`lcd.createChar(${slot}, box); lcd.home(); ${rest}`);

  it.each([
    [sketch('lcd.print("18\\xDFC");'), '\\xDFC', '18°C'],
    [ownDriver('char line[17]; sprintf(line, "%d\\xdfF", 64); lcd_puts(line);'), '\\xdfF', '64°F'],
    [defined(1, 'lcd.print("\\x01Back");'), '\\x01Bac', '①Back'],
    [defined(1, 'lcd.print("\\x1Exit");'), '\\x1E', '①Exit'],
    [defined(0, 'lcd.print("Pick \\0 one");'), '\\0', 'Pick ⓪ one'],
    [defined(0, 'lcd.print("\\0 first");'), '\\0', '⓪ first'],
    [defined(0, 'lcd.print("Last \\0");'), '\\0', 'Last ⓪'],
    [ownDriver('lcd_define(0, box); lcd_cmd(0x80); lcd_puts(text);', 'char text[] = "a\\0001";'), '\\000', 'a⓪1'],
  ])('finds an escape that does something else, and mends it (%#)', (texts, place, row) => {
    expect(raised(texts)).toEqual([`string-escape: ${place}`]);
    expect(afterFix(texts, 'string-escape')).toEqual([row, '']);
  });

  it.each([
    sketch('lcd.print("18\\xDF" "C \\xDFK"); Serial.print("\\xDFC");'),
    sketch('lcd.print("Done\\0");'),
    sketch('lcd.print(days); lcd.print(days + 4);', { top: 'const char days[] = "Mon\\0Tue";' }),
    defined(0, 'lcd.write("a\\0b", 3);'),
    script('print "18\\xDFC"'),
  ])('accepts escapes that mean what they say (%#)', (texts) => expect(raised(texts)).toEqual([]));
});
