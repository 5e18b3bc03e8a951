import { describe, expect, it } from 'vitest';
import { exportScript } from '../../../server/src/analysis/export';
import { runCli } from '../../../server/src/cli/program';
import { analyseScript } from '../../support/analyse';
import { temporaryFolder } from '../../support/temporary-folder';
import { sourceOf } from './exported';

const asC = (...lines: string[]): string => sourceOf(analyseScript(...lines), 'c');
const ROWS = '\n#...#'.repeat(8);

describe('the source', () => {
  it('keeps names, comments, glyphs, loops and procedures', () => {
    const source = asC('const WIDTH = 2 + 2 // cells', `glyph post {${ROWS}\n}`, '// A fence', 'def fence(posts) {', '  repeat posts { print "{post}-" }', '}', 'init', 'load post', 'goto 0, 0', 'fence(WIDTH)');
    expect(source).toContain('#define WIDTH (2 + 2) // cells');
    expect(source).toContain('static const uint8_t post_rows[8] = {\n    0x11, // #...#');
    expect(source).toContain('// A fence\nstatic void fence(int32_t posts)\n{\n    for (int32_t i = 0; i < posts; i++) {\n        send_data(post);\n        print_text("-");\n    }\n}');
    expect(source).toContain('    fence(WIDTH);');
  });

  it('declares only the hooks that it uses', () => {
    const hooks = (...lines: string[]): unknown => asC(...lines).match(/(?<=^\w+ )lcd_\w+/gm);
    expect(hooks('pace none', 'cmd 0x38')).toEqual(['lcd_command']);
    expect(hooks('pace busy', 'nibble 3', 'read')).toEqual(['lcd_nibble', 'lcd_read', 'lcd_wait_busy']);
  });

  it('renames only what the target has taken, and lets its own routines yield', () => {
    const script = analyseScript('const HIGH = 1', 'def print_text(int, min) { data int + min + HIGH }', 'def lcd_data() { print "a" }', 'init', 'print_text(1, 2)', 'lcd_data()');
    expect(sourceOf(script, 'c')).toMatch(/#define HIGH 1[^]*void print_text\(int32_t int_, int32_t min\)[^]*void lcd_data_\(void\)\n{\n {4}print_text_\("a"\);/);
    expect(sourceOf(script, 'arduino')).toContain('#define HIGH_ 1');
  });

  it.each([
    ['"21°C"', String.raw`print_text("21\xDF" "C"); // "21°C"`],
    ['"what??!"', String.raw`print_text("what?\?!");`],
    [String.raw`"a\0b"`, 'print_text("a");\n    send_data(0x00);\n    print_text("b");'],
  ])('prints %s safely', (text, code) => {
    expect(asC('init', `print ${text}`)).toContain(code);
  });

  it('widens arithmetic that would overflow 16 bits', () => {
    expect(asC('const LONG = 300 * 300', 'const TOP = 0x8000', 'const SHORT = 30 * 30')).toContain('#define LONG ((int32_t)300 * 300)\n#define TOP 0x8000L\n#define SHORT (30 * 30)');
  });

  it('gives a parameter the type of what is passed', () => {
    expect(asC('def inner(t) { wait t ms }', 'def outer(t) { inner(t) }', 'outer(1.5)')).toContain('static void inner(double t)');
  });

  it('warns where it cannot match the script', () => {
    const result = exportScript(analyseScript('def half(n) { data 48 + n / 2 * 2 }', 'init', 'half(3)', 'half(3.0)'), 'c');
    expect(result).toMatchObject({ kind: 'source', warning: expect.stringContaining('whole and real') as string });
  });
});

describe('lcdlens export', () => {
  const lcdlens = async (...values: string[]): Promise<{ status: number; out: string; err: string }> => {
    const folder = temporaryFolder({ 'good.lcd': 'init\nclear\nprint "a"', 'bad.lcd': 'init\nprnt "a" // lcd: ignore syntax', 'main.c': '' });
    const result = { out: '', err: '' };
    const status = await runCli(['export', ...values], { folder, out: (text) => (result.out += text), err: (text) => (result.err += text) });
    return { status, ...result };
  };

  it('prints C, or a sketch, for the model given', async () => {
    expect(await lcdlens('good.lcd', '--model', '20x4')).toEqual({ status: 0, out: expect.stringMatching(/lcd: model 20x4[^]*int main\(void\)/) as string, err: '' });
    expect((await lcdlens('good.lcd', '--target', 'arduino')).out).toContain('void setup()');
  });

  it('refuses a script with a syntax error, even a silenced one', async () => {
    expect(await lcdlens('bad.lcd')).toEqual({ status: 1, out: '', err: expect.stringMatching(/^bad\.lcd:2:1: error: .*\[syntax\]\nNothing was exported/) as string });
  });

  it.each([['main.c'], ['missing.lcd'], ['good.lcd', '--target', 'rust']])('takes %s for a wrong call', async (...values) => {
    expect(await lcdlens(...values)).toMatchObject({ status: 2, out: '' });
  });
});
