import type { Run } from '../../../server/src/timeline/run';
import { analyseFiles } from '../../support/analyse';

export type Language = 'c' | 'cpp';

export interface Interpreted {
  /** What the program printed, one character for each byte. */
  readonly output: string;
  /** The same, with `?` for each byte that is marked as assumed. */
  readonly certain: string;
  readonly notes: readonly string[];
  readonly run: Run;
}

/** `printf` writes through `putch`, and the bytes that a call named as `data` is given are in the run. */
const OUTPUT = 'void putch(char c) { emit(c); }\n';
const SETTINGS = JSON.stringify({ calls: { emit: 'data' } });

/** Runs a program as any other is run. With no vendor header in it, `int` has 32 bits. */
export function interpret(source: string, language: Language | 'ino' = 'c', others: Readonly<Record<string, string>> = {}): Interpreted {
  const { run } = analyseFiles({ [`main.${language}`]: OUTPUT + source, 'lcdlens.json': SETTINGS, ...others });
  if (!run) throw new Error('The program was not run.');
  const bytes = run.strobes.filter(({ kind, rs }) => kind === 'write' && rs === 1);
  return {
    output: bytes.map(({ value }) => String.fromCharCode(value)).join(''),
    certain: bytes.map(({ value, origin }) => (origin.assumed ? '?' : String.fromCharCode(value))).join(''),
    notes: [...run.notes, ...run.problems].map(({ message }) => message),
    run,
  };
}

/** What a program prints. Any doubt about it, a note or an early stop, is appended, so that a comparison fails. */
export function printed(...program: Parameters<typeof interpret>): string {
  const { certain, notes, run } = interpret(...program);
  return [certain, ...notes, ...(run.stopped.reason === 'finished' ? [] : [run.stopped.message])].join('\n');
}
