import { describe, expect, it } from 'vitest';
import { printed } from '../firmware/language/interpret';
import { forAvr, printedOnAvr } from './avr';
import { type RandomProgram, randomProgram } from './random-expressions';
import { printedOnHost } from './toolchain';

const seeds = (from: number, count: number): number[] => Array.from({ length: count }, (_, index) => from + index);

function expectSame({ statements }: RandomProgram, ours: string, theirs: string): void {
  const labelled = (output: string): string[] => output.trimEnd().split('\n').map((line, index) => `${line} from ${statements[index]}`);
  expect(labelled(theirs)).toHaveLength(statements.length);
  expect(labelled(ours)).toEqual(labelled(theirs));
}

describe('random expressions have the size and value', () => {
  it.each(seeds(1, 20))('that gcc gives them, seed %i', (seed) => {
    const program = randomProgram(seed, 200);
    expectSame(program, printed(program.source), printedOnHost(program.source, 'c'));
  });

  // Fewer in each program, as 64-bit arithmetic soon fills 32 KB of flash.
  it.each(seeds(101, 25))('that avr-gcc gives them, seed %i', (seed) => {
    const program = randomProgram(seed, 80);
    expectSame(program, printed(forAvr(program.source, 'c')), printedOnAvr(program.source, 'c'));
  });
});
