import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { compileAndSimulate } from './compile-and-simulate';
import { type Figure, median } from './figures';
import { type Contents, SAMPLE, withFolder } from './folders';
import * as generate from './generate';
import { type Program, placeToType } from './programs';
import { cacheFiles, type Session, withSession } from './session';

export interface Options {
  readonly programs: readonly Program[];
  /** Also give a figure for each program. */
  readonly each: boolean;
}

type Row = (options: Options) => Promise<Figure[]>;

const SAMPLE_TEXT = 'Setup';
const STARTS = 15;
const CACHE_PATIENCE_MS = 10_000;

async function edits(session: Session, offset: number, count: number): Promise<{ value: number; unit: 'ms'; cpuMs: number }> {
  const { times, cpuMs } = await session.type(offset, count);
  return { value: median(times), unit: 'ms', cpuMs };
}

/** Edits text that the program prints, and checks that the display follows. */
async function shownEdits(session: Session, text: string, count: number): ReturnType<typeof edits> {
  const offset = session.text.indexOf(text);
  const timing = await edits(session, offset, count);
  await session.expectShown(offset, text.length);
  return timing;
}

/** Gives a program with no string something else to edit: the offset of a new variable's name. */
async function addVariable(session: Session): Promise<number> {
  const name = 'a_new_variable';
  await session.replace(session.text.length, 0, `\nint ${name};\n`);
  return session.text.lastIndexOf(name);
}

const dropCache = (): void => cacheFiles().forEach((file) => fs.rmSync(file));

/** Lets a server run until it has saved its bytecode, as the first one after an installation does. */
export function fillCache(): Promise<void> {
  dropCache();
  return withSession(SAMPLE, 'main.c', async () => {
    for (const end = performance.now() + CACHE_PATIENCE_MS; cacheFiles().length === 0 && performance.now() < end; ) await pause(100);
  });
}

async function starts(root: string, name: string, before?: () => void): ReturnType<typeof edits> {
  const rounds: [number, number][] = [];
  while (rounds.length < STARTS) {
    before?.();
    rounds.push(await withSession(root, name, async (session, ms) => [ms, (await session.usage()).cpuMs]));
  }
  return { value: median(rounds.map(([ms]) => ms)), unit: 'ms', cpuMs: median(rounds.map(([, cpuMs]) => cpuMs)) };
}

const edit: Row = async () => {
  const timing = await withSession(SAMPLE, 'main.c', (session) => shownEdits(session, SAMPLE_TEXT, 200));
  const today = await compileAndSimulate();
  const own = { work: 'An edit in the sample', ...timing };
  if (!today) {
    console.error('avr-gcc cannot build the sample, so there is nothing to compare with. On Debian: apt-get install gcc-avr avr-libc libsimavr-dev libelf-dev');
    return [own];
  }
  return [
    own,
    { work: `Compiling it with avr-gcc, and ${today.simulator} to the first screen`, value: today.ms, unit: 'ms' },
    { work: 'The edit is faster by', value: today.ms / timing.value, unit: 'times', target: { atLeast: 20 } },
  ];
};

const programs: Row = async ({ programs: all, each }) => {
  const figures: (Figure & { cpuMs: number })[] = [];
  for (const { id, root, entry, settings, shows } of all) {
    const measure = async (session: Session): ReturnType<typeof edits> => {
      const timing = await edits(session, placeToType(session.text, shows) ?? (await addVariable(session)), 40);
      if ((await session.screen()) === undefined) console.error(`${id} drives no display, or its run is cut short.`);
      return timing;
    };
    figures.push({ work: id, ...(await withSession(root, entry, measure, settings)) });
  }
  const slowest = figures.sort((a, b) => a.value - b.value).at(-1);
  if (!slowest) return [];
  const middle = { value: median(figures.map(({ value }) => value)), cpuMs: median(figures.map(({ cpuMs }) => cpuMs)) };
  return [
    ...(each ? figures : []),
    { work: `An edit in each of ${figures.length} programs: their median`, ...middle, unit: 'ms', target: { under: 16 } },
    { ...slowest, work: `The slowest of them (${slowest.work})`, target: { under: 150 } },
  ];
};

function large(kind: string, name: string, contentsOf: (lines: number) => Contents): Row {
  const measure = (lines: number, count: number): Promise<[Awaited<ReturnType<typeof edits>>, number]> =>
    withFolder(contentsOf(lines), (root) =>
      withSession(root, name, async (session) => {
        const offset = session.text.indexOf(generate.LAST_TEXT);
        const timing = await edits(session, offset, count);
        const { peakMegabytes } = await session.usage();
        await session.expectShown(offset, generate.LAST_TEXT.length);
        return [timing, peakMegabytes];
      }),
    );
  return async () => {
    const [, bare] = await measure(1, 1);
    const [small, smallPeak] = await measure(5000, 40);
    const [big, bigPeak] = await measure(50_000, 10);
    return [
      { work: `An edit in a ${kind} of 5,000 lines`, ...small, target: { under: 50 } },
      { work: 'Peak memory with it', value: smallPeak, unit: 'MB', target: { under: 150 } },
      { work: `An edit in a ${kind} of 50,000 lines`, ...big },
      { work: 'Ten times the size multiplies the time by', value: big.value / small.value, unit: 'times', target: { under: 12 } },
      { work: "Ten times the size multiplies the memory above a bare server's by", value: (bigPeak - bare) / (smallPeak - bare), unit: 'times', target: { under: 12 } },
    ];
  };
}

const start: Row = async () => {
  const first = await starts(SAMPLE, 'main.c', dropCache);
  await fillCache();
  return [
    { work: 'Server start to first diagnostics', ...(await starts(SAMPLE, 'main.c')), target: { under: 300 } },
    { work: 'The same, the first time after an installation', ...first, target: { under: 300 } },
  ];
};

const activation: Row = () => {
  const activate = (): { ms: number; cpuMs: number } => JSON.parse(execFileSync(process.execPath, ['bench/activate.mjs'], { encoding: 'utf8' })) as ReturnType<typeof activate>;
  const rounds = Array.from({ length: STARTS }, activate);
  const [value, cpuMs] = [median(rounds.map(({ ms }) => ms)), median(rounds.map((round) => round.cpuMs))];
  return Promise.resolve([{ work: 'Loading and activating the extension', value, unit: 'ms', cpuMs }]);
};

const workspace: Row = () =>
  withFolder(generate.workspace(), async (root) => {
    const plain = 'app/part7/src/module7.c';
    const first = await starts(root, 'app/main.c');
    const withDisplay = await withSession(root, 'app/main.c', (session) => shownEdits(session, SAMPLE_TEXT, 100));
    const without = await withSession(root, plain, (session) => edits(session, session.text.indexOf('no state'), 200));
    return [
      { work: '5,000 C files: server start to first diagnostics', ...first, target: { under: 1000 } },
      { work: '5,000 C files: an edit in the program with the LCD', ...withDisplay },
      { work: '5,000 C files: server start on a file with no LCD', ...(await starts(root, plain)) },
      { work: '5,000 C files: an edit in a file with no LCD', ...without, target: { under: 2 } },
    ];
  });

const memory: Row = () =>
  withSession(SAMPLE, 'main.c', async (session) => {
    const offset = session.text.indexOf(SAMPLE_TEXT);
    const samples: number[] = [];
    while (samples.length < 50) {
      await session.type(offset, 100);
      samples.push((await session.usage()).megabytes);
    }
    // Medians, since the figure rises and falls with the garbage collector. The first thousand edits warm the heap up.
    return [
      { work: 'Peak memory over 5,000 edits in the sample', value: (await session.usage()).peakMegabytes, unit: 'MB', target: { under: 150 } },
      { work: 'Growth from the second thousand edits to the fifth', value: median(samples.slice(40)) - median(samples.slice(10, 20)), unit: 'MB', target: { under: 5 } },
    ];
  });

export const ROWS: Readonly<Record<string, Row>> = {
  edit,
  programs,
  script: large('script', 'main.lcd', generate.script),
  firmware: large('C program', 'main.c', generate.program),
  start,
  activation,
  workspace,
  memory,
};
