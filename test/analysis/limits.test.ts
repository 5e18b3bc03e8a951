import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { analyse, type Analysis } from '../../server/src/analysis/analyse';
import { runFirmwareFile } from '../../server/src/analysis/front-ends';
import { DiskFiles, MAX_FILE_BYTES } from '../../server/src/disk/disk-files';
import { grouped, LIMITS } from '../../server/src/firmware/limits';
import { analyseFiles } from '../support/analyse';
import { memoryFiles, ROOT, sourceFile } from '../support/memory-files';
import { temporaryFolder } from '../support/temporary-folder';

type Texts = Record<string, string>;

const numbered = (count: number, line: (index: number) => string): string => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const headers = (count: number, text: (index: number) => string): Texts => Object.fromEntries(Array.from({ length: count }, (_, index) => [`h${index}.h`, text(index)]));
const program = (top: string, body = ''): Texts => ({ 'main.c': `// lcd: model 16x2\n${top}\nint main(void) {\nlcd_init();\n${body}\n}\n` });
const sketch = (top: string, body = ''): Texts => ({
  'a.ino': `#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\n${top}\nvoid setup() {\nlcd.begin(16, 2);\n${body}\n}\nvoid loop() {}\n`,
});
const nested = (open: string, count: number): string => `${open.repeat(count)}1${')'.repeat(count)}`;
const limitsIn = ({ diagnostics }: Analysis): string[] => diagnostics.filter(({ rule }) => rule === 'limit').map(({ message }) => message);

const CASES: Record<string, readonly [texts: () => Texts, named: string]> = {
  'nested endless repeats': [() => ({ 'a.lcd': `${'repeat 1000000000 {\n'.repeat(3)}}\n}\n}` }), '2,000,000 steps'],
  'a procedure that calls itself': [() => ({ 'a.lcd': 'def f() {\nf()\n}\nf()' }), 'limit of 256'],
  '50,000 parentheses in a script': [() => ({ 'a.lcd': `data ${nested('(', 50_000)}` }), '64 deep'],
  'runaway recursion': [() => program('int f(int n) { return f(n + 1) + 1; }', 'f(0);'), `limit of ${LIMITS.callDepth}`],
  'a header that includes itself': [() => ({ ...program('#include "a.h"'), 'a.h': '#include "a.h"' }), `limit of ${LIMITS.includeDepth}`],
  'includes that fan out': [() => ({ ...program('#include "h0.h"'), ...headers(40, (n) => `#include "h${n + 1}.h"\n`.repeat(2)) }), `${grouped(LIMITS.unitTokens)} tokens`],
  'thousands of headers': [() => ({ ...program('#include "h0.h"'), ...headers(LIMITS.programFiles, (n) => `#include "h${n + 1}.h"`) }), `${grouped(LIMITS.programFiles)} files`],
  'an exponential macro': [() => program(numbered(40, (n) => `#define A${n + 1} A${n} A${n}`), 'A40;'), 'Macro expansion'],
  'an exponential string': [() => program('#define S(x) #x\n#define T(x) S(x x)', `lcd_string(${nested('T(', 40)});`), 'Macro expansion'],
  '50,000 parentheses': [() => program('', `lcd_data(${nested('(', 50_000)});`), `limit of ${LIMITS.nesting}`],
  '50,000 macro calls, one in another': [() => program('#define F(x) x', `lcd_data(${nested('F(', 50_000)});`), 'Macro expansion'],
  '100,000 terms': [() => program('int x;', `lcd_data(${'x + '.repeat(100_000)}1);`), `limit is ${LIMITS.nesting}`],
  'a 4 GB array': [() => program('char big[4294967296];', 'lcd_data(big[5]);'), `${grouped(LIMITS.memoryBytes)} bytes`],
  'a huge initialiser': [() => program(`char t[] = {${'1,'.repeat(LIMITS.tokens / 2)}};`), `${grouped(LIMITS.tokens)} tokens`],
  'a huge string': [() => program('', `lcd_string("${'x'.repeat(LIMITS.stringCharacters)}");`), `${grouped(LIMITS.stringCharacters)} characters`],
  'a huge file': [() => program(' '.repeat(LIMITS.fileCharacters)), `${grouped(LIMITS.fileCharacters)} characters`],
  'deeply nested structs': [() => program(`${'struct {'.repeat(5000)}int x;${'} a;'.repeat(5000)}`), `limit of ${LIMITS.nesting}`],
  'a loop that only computes': [() => program('unsigned long x;', 'for (unsigned long i = 0; i < 4000000000UL; i++) x = x * 31 + i;'), `${grouped(LIMITS.steps)} steps`],
  'a String that keeps growing': [() => sketch('String s = "x";', 'for (long i = 0; i < 99; i++) s += s;'), 'Strings are past'],
};

describe('one diagnostic names the limit', () => {
  it.each(Object.entries(CASES))('for %s', (_, [texts, named]) => {
    expect(limitsIn(analyseFiles(texts()))).toEqual([expect.stringContaining(named)]);
  });
});

it('stops recursion that floods the display', () => {
  const texts = program('void f(int n) { lcd_string("abcdefghijklmnop"); if (n) { f(n - 1); f(n - 1); } }', 'f(60);');
  // The run alone, since the rules take long over so many strobes.
  const { run } = runFirmwareFile(sourceFile(texts['main.c'], 'main.c'), { above: [], below: [] }, { files: memoryFiles(texts), root: ROOT });
  expect(run.problems.map(({ message }) => message)).toEqual([`The run is past the limit of ${grouped(LIMITS.strobes)} strobes of E.`]);
});

it('says nothing of a file with no sign of a display', () => {
  expect(analyseFiles({ 'main.c': `int main(void) { return ${nested('(', 50_000)}; }` }).diagnostics).toEqual([]);
});

describe('a header that is not read', () => {
  const limitsWith = (make: (path: string) => unknown): string[] => {
    const root = temporaryFolder(program('#include "odd.h"'));
    make(`${root}/odd.h`);
    return limitsIn(analyse({ path: `${root}/main.c`, files: new DiskFiles(), root }));
  };

  it('is named if it is too large', () => {
    const limits = limitsWith((path) => {
      fs.writeFileSync(path, '');
      fs.truncateSync(path, MAX_FILE_BYTES + 1);
    });
    expect(limits).toEqual(['odd.h is not read: the file has 17 MB, and the limit is 16 MB.']);
  });

  it.skipIf(process.platform === 'win32')('is named if it is a pipe', () => {
    expect(limitsWith((path) => execFileSync('mkfifo', [path]))).toEqual(['odd.h is not read: not a regular file.']);
  });
});
