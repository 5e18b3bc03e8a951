import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Analysis } from '../../server/src/analysis/analyse';
import { isReserved } from '../../server/src/script/export/reserved';
import { isExportable, shippedScripts, sourceOf } from '../script/export/exported';
import { expression, hostileScripts } from '../script/export/hostile-scripts';
import { analyseScript } from '../support/analyse';
import { temporaryFolder } from '../support/temporary-folder';
import { GPIOR0, loadAvr, runToEnd } from './avr';
import { run } from './toolchain';

const FIXTURES = path.join(import.meta.dirname, 'export');
const STRICT = ['-Wall', '-Wextra', '-Werror'];
const UNO = ['-mmcu=atmega328p', '-Os', '-I', FIXTURES];

const AWKWARD = {
  'nothing at all': '',
  'unused and empty things': `const A = 1\nglyph g {${'\n.....'.repeat(8)}\n}\ndef f(a, b) {\nconst c = 2\n}\ndef h() { h2() }\ndef h2() {}\nrepeat 0 {}\nprint ""\npace busy\npace 1ms`,
  'faults in code that never runs': 'def f(a) {\ndata 300, -1, 1 / 0, a % 0, 1 << 40, 4000000 * 4000000 * 4000000, 1.5\nwait -1 ms\ngoto 999, -1\n}',
  'comparisons that gcc foresees': 'const T = 1 < 2\nconst M = 6 * 7\ndef f(a) {\ndata a == a, (a & 1) == 2, (a < 1) == 2, ~T & 1, !a == 1, M && a, 2 ^ 8, (T | 2) == 1\n}\ninit\nf(1)',
  'recursion, reals and long waits': 'def down(n, t) {\nrepeat n > 0 {\ndata 48 + n\nwait t ms\ndown(n - 1, t / 2)\n}\n}\nconst S = 70\ninit\ndown(3, 1.5)\nwait S s\nwait 86400s\npace S * 1000 us\nprint "a"',
  'a Function Set from parameters': 'def mode(b, l) { function bits=b lines=l font=5x10 }\ninit\nmode(8, 1)\nmode(8, 2)',
};

/** RS and the data lines at each strobe that writes. */
function writesOf({ run: script }: Analysis): number[] {
  const mask = script?.connection?.wires === 4 ? 0xf0 : 0xff;
  return script?.strobes.flatMap(({ kind, rs, value }) => (kind === 'write' ? [rs, value & mask] : [])) ?? [];
}

function reportedOnAvr(folder: string): number[] {
  run('avr-objcopy', ['-O', 'binary', '-j', '.text', '-j', '.data', 'main.elf', 'main.bin'], folder);
  const cpu = loadAvr(fs.readFileSync(path.join(folder, 'main.bin')));
  const reported: number[] = [];
  cpu.writeHooks[GPIOR0] = (value): void => void reported.push(value);
  runToEnd(cpu);
  return reported;
}

function expectSameWrites(script: Analysis): void {
  const folder = temporaryFolder({ 'main.c': sourceOf(script, 'c'), 'sketch.cpp': sourceOf(script, 'arduino') });
  const c = ['-std=c99', '-pedantic', ...STRICT, `-DWIRES=${script.run?.connection?.wires}`, 'main.c', path.join(FIXTURES, 'hooks.c')];
  const wanted = writesOf(script);

  run('gcc', [...c, '-o', 'main'], folder);
  expect([...Buffer.from(run(path.join(folder, 'main'), [], folder), 'latin1')], 'gcc').toEqual(wanted);
  run('avr-gcc', [...UNO, ...c, '-o', 'main.elf'], folder);
  expect(reportedOnAvr(folder), 'avr-gcc').toEqual(wanted);
  run('avr-g++', [...UNO, '-std=gnu++11', ...STRICT, 'sketch.cpp', path.join(FIXTURES, 'core.cpp'), '-o', 'main.elf'], folder);
  expect(reportedOnAvr(folder), 'avr-g++').toEqual(wanted);
}

describe('an export compiles without a warning, and its build writes what the script does', () => {
  it.each(shippedScripts().filter(({ analysis }) => isExportable(analysis)))('$name', ({ analysis }) => expectSameWrites(analysis));
  it.each(Object.entries(AWKWARD))('%s', (_, text) => expectSameWrites(analyseScript(text)));
  it.each([1, 2, 3, 4])('generated arithmetic %i', (seed) => {
    const script = (lines: readonly string[]): Analysis => analyseScript('const K = 3 > 2', 'const M = 300 * 7', 'def f(a, b) {', ...lines, '}', 'init', 'f(5, -90)', 'f(0, 12)');
    const lines = fc.sample(expression(['a', 'b', 'K', 'M'], 3), { seed, numRuns: 150 }).map((text) => `data (${text}) % 101 + 101`);
    expectSameWrites(script(lines.filter((line) => isExportable(script([line])))));
  });
  it.each(fc.sample(hostileScripts, { seed: 1602, numRuns: 40 }).map((analysis, index) => ({ analysis, index })))('generated script $index', ({ analysis }) => expectSameWrites(analysis));
});

it("a sketch keeps clear of every plain macro in an Uno's headers", () => {
  const macros = run('avr-g++', [...UNO, '-dM', '-E', '-x', 'c++', 'Arduino.h'], FIXTURES).match(/(?<=^#define )[A-Za-z]\w*(?= |$)/gm) ?? [];
  expect(macros.length).toBeGreaterThan(500);
  expect(macros.filter((name) => !isReserved(name, 'arduino', 'block') && !isReserved(name, 'arduino', 'file'))).toEqual([]);
});
