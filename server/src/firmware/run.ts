import type { Model } from '../models/types';
import type { FirmwareSettings } from '../settings/types';
import type { Span } from '../source/files';
import { extensionOf } from '../source/paths';
import type { Run, SourceStrobe, Stop } from '../timeline/run';
import { asLimit, execute, type Execution, type Job } from './execute';
import type { Choices } from './interpret/branches';
import { LIBRARY_HEADERS } from './libraries';
import type { LimitError } from './limits';
import type { Program } from './program/program';
import { SKETCHES } from './program/project';
import { summarise } from './program/summary';
import { Decoder } from './wiring/decoder';
import { type Display, explainAbsence, findDisplay } from './wiring/find-display';

interface Outcome extends Execution {
  readonly display: Display | undefined;
}

const MOST_DEAD_ENDS = 6;

/** Runs a program and finds what it sends to a display. */
export function runProgram(program: Program, settings: FirmwareSettings, model: Model): Run {
  if (!program.display) return emptyRun(program, { reason: 'finished', message: 'Nothing in this file points to a display.' });
  const start: Span = { file: program.opened, start: 0, end: 0 };
  try {
    const outcome = runPastDeadEnds({ program, settings, model, compiled: program.compile() });
    const hasLibrarySource = program.sources.some((file) => summarise(file).includes.some((name) => LIBRARY_HEADERS.test(name.toLowerCase())));
    if (outcome.display || !hasLibrarySource) return toRun(program, outcome);
    // The library's source is in the project but led nowhere, so its table takes over.
    return toRun(program, runPastDeadEnds({ program, settings, model, compiled: program.compile(LIBRARY_HEADERS) }));
  } catch (error) {
    const limit = asLimit(error, start);
    return { ...emptyRun(program, { reason: 'limit', message: limit.message, span: limit.span }), problems: limitProblems(program, limit, false) };
  }
}

/** Runs once to find the wiring, and again if the program reads from the display. */
function observe(job: Job, choices: Choices): Outcome {
  const first = execute(job, choices);
  const display = findDisplay(first.machine);
  if (!display?.wiring?.rw || !display.strobes.some(({ kind }) => kind === 'read')) return { ...first, display };
  const second = execute(job, choices, new Decoder(display.wiring, job.model));
  return { ...second, display: findDisplay(second.machine, display.wiring) };
}

/** Unseen functions succeed: where 0 turns out to mean failure and the program gives up, the branch is turned. */
function runPastDeadEnds(job: Job): Outcome {
  let choices: Choices = new Map();
  let best = observe(job, choices);
  for (let count = 0; count < MOST_DEAD_ENDS && best.machine.branches.deadEnd; count++) {
    const { statement, arm } = best.machine.branches.deadEnd;
    choices = new Map([...choices, [statement, 1 - arm]]);
    const next = observe(job, choices);
    if (next.machine.processor.steps <= best.machine.processor.steps && (next.display?.strobes.length ?? 0) <= (best.display?.strobes.length ?? 0)) break;
    best = next;
  }
  return best;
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
  const strobes = display?.strobes ?? [];
  if (!display && program.display === 'named') board.note(explainAbsence(machine), { file: program.opened, start: 0, end: 0 });
  const isStarted = display?.isInitialised === true || (isFragment && !strobes.some(isFunctionSet));
  let sent = 0;
  const passEnds = board.passEndsUs.map((us) => {
    while (sent < strobes.length && strobes[sent].at.likelyUs <= us) sent++;
    return sent;
  });
  return {
    ...emptyRun(program, stopped),
    connection: display?.connection,
    start: isStarted ? 'initialised' : 'power-up',
    strobes,
    passEnds: [...new Set(passEnds)],
    endedAt: board.clock.now(),
    declaredGlass: board.declaredGlass,
    inputs: [...board.inputs.values()],
    notes: [...board.notes.values()],
    halfTyped: board.halfTyped,
    problems: limitProblems(program, limit, display !== undefined),
  };
}

const isFunctionSet = ({ kind, rs, value }: SourceStrobe): boolean => kind === 'write' && rs === 0 && (value & 0xe0) === 0x20;
