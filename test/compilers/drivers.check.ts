import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { runCli } from '../../server/src/cli/program';
import { temporaryFolder } from '../support/temporary-folder';
import { type Measured, measureBus } from './bus';
import { buildForAvr } from './toolchain';

interface Traced extends Pick<Measured, 'kind' | 'value'> {
  readonly line: number;
  readonly gap: { readonly leastUs: number; readonly mostUs: number | null };
}

// avr-libc's _delay_us and _delay_ms keep their times only in an optimised build.
const DRIVERS = [
  { name: 'eight-bit.c', wires: 8, levels: ['-Os', '-O1'] },
  { name: 'four-bit.cpp', wires: 4, levels: ['-Os', '-O1'] },
  { name: 'busy-flag.c', wires: 8, levels: ['-Os', '-O0'] },
  { name: 'busy-flag.c', wires: 4, levels: ['-Os', '-O0'] },
  { name: 'delay-loops.c', wires: 8, levels: ['-Os', '-O0'] },
];

async function trace(name: string, source: string, define: string): Promise<Traced[]> {
  let out = '';
  const streams = { folder: temporaryFolder({ [name]: source }), out: (text: string) => (out += text), err: (text: string) => expect.fail(text) };
  await runCli(['trace', name, '-D', define, '--format', 'json'], streams);
  return (JSON.parse(out) as { events: Traced[] }).events;
}

const bytesOf = (events: readonly Pick<Measured, 'kind' | 'value'>[]): string[] => events.map(({ kind, value }) => (kind === 'read' ? kind : `${kind} ${value.toString(16)}`));

it.each(DRIVERS.flatMap(({ levels, ...driver }) => levels.map((level) => ({ ...driver, level }))))('$name on $wires wires at $level', async ({ name, wires, level }) => {
  const source = fs.readFileSync(path.join(import.meta.dirname, 'drivers', name), 'utf8');
  const hz = Number(/F_CPU (\d+)/.exec(source)?.[1]);
  const measured = measureBus(buildForAvr({ [name]: source }, [level, `-DWIRES=${wires}`]), hz, wires);
  const traced = await trace(name, source, `WIRES=${wires}`);

  expect(measured.length).toBeGreaterThan(10);
  expect(bytesOf(traced)).toEqual(bytesOf(measured));
  // An open range, which is null, would hold any gap, so it counts as a miss.
  const misses = traced.flatMap(({ line, gap: { leastUs, mostUs } }, index) => {
    const { gapUs } = measured[index];
    // The first gap includes the C start-up code, which the range leaves out.
    return mostUs !== null && gapUs >= leastUs && (gapUs <= mostUs || index === 0) ? [] : `Line ${line}: ${gapUs} us is not within ${leastUs} to ${mostUs}`;
  });
  expect(misses).toEqual([]);
});
