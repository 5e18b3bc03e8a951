import type { Model } from '../models/types';
import type { FirmwareSettings } from '../settings/types';
import type { Span } from '../source/files';
import { baseName, extensionOf } from '../source/paths';
import type { Detour, Run, SourceStrobe, Stop } from '../timeline/run';
import { explore } from './detours';
import { asLimit, type Job } from './execute';
import { drivesOnlyGraphics } from './graphics';
import { notedLiterals } from './interpret/noted-literals';
import { LIBRARY_HEADERS } from './libraries';
import type { LimitError } from './limits';
import { observePastDeadEnds, type Outcome } from './observe';
import type { Program } from './program/program';
import { SKETCHES } from './program/project';
import { explainAbsence } from './wiring/find-display';

const GRAPHICS = 'This program seems to drive a graphic display. If it has a character one too, a "// lcd: model" comment would settle it.';

/** Runs a program and finds what it sends to a display. */
export function runProgram(program: Program, settings: FirmwareSettings, model: Model): Run {
  if (!program.display) return emptyRun(program, { reason: 'finished', message: 'Nothing in this file points to a display.' });
  const start: Span = { file: program.opened, start: 0, end: 0 };
  try {
    const run = runJob({ program, settings, model, compiled: program.compile() });
    if (!program.isStated && drivesOnlyGraphics(run, program.sources, model)) return { ...emptyRun(program, run.stopped), notes: [{ message: GRAPHICS, span: start }] };
    const hasLibrarySource = (): boolean => program.sources.some((file) => LIBRARY_HEADERS.test(baseName(file.path).toLowerCase()));
    // Where a known library's source is in the project but leads nowhere, its table takes over.
    return run.connection || !hasLibrarySource() ? run : runJob({ program, settings, model, compiled: program.compile(LIBRARY_HEADERS) });
  } catch (error) {
    const limit = asLimit(error, start);
    return { ...emptyRun(program, { reason: 'limit', message: limit.message, span: limit.span }), problems: limitProblems(program, limit, false) };
  }
}

function runJob(job: Job): Run {
  const main = observePastDeadEnds(job);
  const run = toRun(job.program, main);
  if (!run.connection || main.limit) return run;
  const detours = explore(job, main).flatMap(({ kind, span, outcome, strobes }): Detour[] => {
    if (kind === 'branch') return outcome.display && !outcome.limit ? [{ kind, span, run: toRun(job.program, outcome) }] : [];
    // A function that starts the display cannot be judged on one that is taken as started.
    if (strobes.length === 0 || startsDisplay(strobes, run.connection?.wires)) return [];
    return [{ kind, span, run: { ...emptyRun(job.program, run.stopped), connection: run.connection, start: 'initialised', strobes, literals: notedLiterals(outcome.machine.board), endedAt: strobes[strobes.length - 1].at } }];
  });
  return { ...run, detours };
}

function emptyRun({ entry }: Program, stopped: Stop): Run {
  return {
    language: SKETCHES.has(extensionOf(entry.path)) ? 'arduino' : 'c',
    connection: undefined,
    start: 'power-up',
    strobes: [],
    passEnds: [],
    endedAt: { leastUs: 0, likelyUs: 0, mostUs: 0, openWaits: 0 },
    stopped,
    expectations: [],
    inputs: [],
    notes: [],
    problems: [],
  };
}

/** A program that only might have a display is not told that it is too large. */
function limitProblems(program: Program, limit: LimitError | undefined, hasDisplay: boolean): Run['problems'] {
  if (!limit || (!hasDisplay && program.display !== 'named')) return [];
  const span = limit.span && program.sources.includes(limit.span.file) ? limit.span : { file: program.opened, start: 0, end: 0 };
  return [{ rule: 'limit', span, message: limit.message }];
}

function toRun(program: Program, { machine, display, stopped, limit, isFragment }: Outcome): Run {
  const { board } = machine;
  const strobes = [...(display?.strobes ?? [])];
  if (!display && program.display === 'named') board.note(explainAbsence(machine), { file: program.opened, start: 0, end: 0 });
  const isStarted = display?.isInitialised === true || (isFragment && !startsDisplay(strobes, display?.connection.wires));
  let sent = 0;
  const passEnds = board.passEndsUs.toSorted((a, b) => a - b).map((us) => {
    while (sent < strobes.length && strobes[sent].at.likelyUs <= us) sent++;
    return sent;
  });
  return {
    ...emptyRun(program, stopped),
    connection: display?.connection,
    start: isStarted ? 'initialised' : 'power-up',
    isFragment,
    strobes,
    passEnds: [...new Set(passEnds)],
    backlight: display?.backlight?.slice(),
    endedAt: board.clock.now(),
    declaredGlass: board.declaredGlass,
    literals: notedLiterals(board),
    inputs: [...board.inputs.values()],
    notes: [...board.notes.values()],
    halfTyped: board.halfTyped,
    problems: limitProblems(program, limit, display !== undefined),
  };
}

/** Whether there is a Function Set among the strobes. On four wires only a byte's first nibble can begin one. */
function startsDisplay(strobes: readonly SourceStrobe[], wires: number | undefined): boolean {
  const writes = strobes.filter(({ kind }) => kind === 'write');
  return writes.some(({ rs, value, whole }, index) => rs === 0 && (value & 0xe0) === 0x20 && (whole === true || wires !== 4 || index % 2 === 0));
}
