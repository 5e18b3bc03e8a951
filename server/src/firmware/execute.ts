import type { Model } from '../models/types';
import type { FirmwareSettings } from '../settings/types';
import type { Span } from '../source/files';
import type { Stop } from '../timeline/run';
import { Board } from './board/board';
import type { Device, Port } from './board/pins';
import type { Site } from './board/processor';
import type { Choices } from './interpret/branches';
import { declare, type Declared } from './interpret/declare';
import type { UserFunction } from './interpret/functions';
import { Machine } from './interpret/machine';
import { Scope } from './interpret/scope';
import { LoopWatch } from './interpret/watch';
import { timerHandlers } from './interrupts';
import { LimitError, LIMITS } from './limits';
import { evaluateCondition } from './preprocess/condition';
import { Expander } from './preprocess/expander';
import { lexText } from './preprocess/lexer';
import type { Compiled, Program } from './program/program';
import { visit } from './syntax/walk';
import { addTimerHandler } from './timer-ticks';

export interface Job {
  readonly program: Program;
  readonly compiled: Compiled;
  readonly settings: FirmwareSettings;
  readonly model: Model;
}

export interface Execution {
  readonly machine: Machine;
  readonly declared: Declared;
  readonly stopped: Stop;
  readonly limit: LimitError | undefined;
  /** There is no entry point, so the file's functions were run one after another. */
  readonly isFragment: boolean;
}

const FINISHED: Stop = { reason: 'finished', message: 'The program ran to its end.' };
const MOST_TASKS = 32;
const STARTS_DISPLAY = /init|setup|begin|start/i;

/** What answers the program's reads of the pins: a device on the ports of an earlier run, or else their own latches. */
export type Surroundings = { readonly device: Device; readonly ports: readonly Port[] } | { readonly readsLow: boolean };

/** Runs the program once, from reset. */
export function execute({ program, compiled, settings, model }: Job, choices: Choices, surroundings: Surroundings): Execution {
  const start: Span = { file: program.entry, start: 0, end: 0 };
  const board = new Board(compiled.platform, settings, model, start);
  const machine = new Machine(board, compiled.environment, compiled.isCpp, choices);
  if ('device' in surroundings) board.pins.attach(surroundings.device, surroundings.ports);
  else if (surroundings.readsLow) board.pins.attach({ see: () => undefined, drive: (port) => ({ mask: compiled.platform.inputsOf?.(board, port) ?? -1, levels: 0 }) }, []);
  const declared: Declared = { globals: [], functions: [] };
  let isFragment = false;
  try {
    for (const { isCpp, declarations } of compiled.units) {
      const scope = new Scope(machine.scope);
      scope.isCpp = isCpp;
      declare(machine, scope, machine.scope.names, declarations, declared);
    }
    compiled.platform.reset?.(machine);
    setClock(board, compiled);
    for (const handler of timerHandlers(declared)) addTimerHandler(machine, handler, handler.declaration.span, () => call(machine, handler));
    const entry = (name: string): UserFunction | undefined => {
      const meaning = machine.scope.find(name);
      return meaning?.kind === 'functions' ? meaning.set.overloads.find(({ hasBody }) => hasBody) : undefined;
    };
    const [main, setup, loop] = [entry('main') ?? entry('app_main'), entry('setup'), entry('loop')];
    isFragment = !main && !(setup && loop);
    let stopped = machine.task(() => {
      // The outermost frame stands for the start-up code, so that every real call has a caller.
      board.processor.frame = machine.frameFor({ name: '', span: start, argumentSpans: [], sources: [] }, [], 0);
      if (compiled.isCpp) for (const global of declared.globals) global.start();
      board.processor.frame = undefined;
      if (main) call(machine, main);
      else if (setup && loop) runSketch(machine, setup, loop);
      else runFragment(machine, program, declared);
    });
    for (let count = 0; count < MOST_TASKS && machine.tasks.length > 0; count++) stopped = machine.task(machine.tasks.shift() as () => void) ?? stopped;
    return { machine, declared, stopped: stopped ?? FINISHED, limit: undefined, isFragment };
  } catch (error) {
    const limit = asLimit(error, board.processor.statement);
    return { machine, declared, stopped: { reason: 'limit', message: limit.message, span: limit.span }, limit, isFragment };
  }
}

/** An expression of thousands of terms is flat to read but deep to walk, and can exhaust the stack. */
export function asLimit(error: unknown, span: Span): LimitError {
  if (error instanceof LimitError) return error;
  if (error instanceof RangeError) return new LimitError(`This code is too deep or too large to follow; the nesting limit is ${LIMITS.nesting}.`, span);
  throw error;
}

/** The site of a call that is written nowhere, so that the function's own text stands for it. */
function implicitSite({ name, declaration }: UserFunction): Site {
  return { name, span: declaration.span, argumentSpans: [], sources: [] };
}

function call(machine: Machine, callee: UserFunction, site = implicitSite(callee)): void {
  const values = callee.type.parameters.map(() => 0);
  callee.invoke(machine.frameFor(site, values, 0), 0);
}

function runSketch(machine: Machine, setup: UserFunction, loop: UserFunction): void {
  call(machine, setup);
  const watch = new LoopWatch(machine, { span: loop.declaration.span, isEndless: true, hasExit: false, isCounted: false });
  const site = implicitSite(loop);
  for (;;) {
    call(machine, loop, site);
    watch.turn(0, false);
  }
}

/** The functions of the opened file that nothing calls, in order, but with the start-up first. */
function runFragment(machine: Machine, { opened }: Program, { functions }: Declared): void {
  const own = functions.filter(({ set, declaration }) => declaration.span.file === opened && !set.owner && !declaration.isInterrupt);
  const used = new Set<string>();
  for (const { set, declaration } of own) visit(declaration.body?.(), (node) => void (node.kind === 'name' && node.name !== set.name && used.add(node.name)));
  const uncalled = own.filter(({ set }) => !used.has(set.name)).flatMap(({ set }) => set.overloads.filter(({ hasBody, type }) => hasBody && type.parameters.length === 0));
  for (const callee of uncalled.toSorted((a, b) => Number(STARTS_DISPLAY.test(b.name)) - Number(STARTS_DISPLAY.test(a.name)))) {
    // Nothing is known of what the real caller does in between.
    machine.board.clock.waitOpen();
    machine.task(() => call(machine, callee));
  }
}

function setClock({ clock, settings }: Board, { platform, units }: Compiled): void {
  if (settings.clockHz !== undefined) return clock.fix(settings.clockHz);
  for (const name of [...platform.clock.macros, 'F_CPU']) {
    const macros = units.find((unit) => unit.macros.get(name))?.macros;
    if (macros) return clock.select(Number(evaluateCondition(new Expander(macros).expand(lexText(name)), () => undefined)));
  }
}
