import type { Span } from '../../../source/files';
import type { Stop } from '../../../timeline/run';
import type { Site } from '../../board/processor';
import { Halt, type Machine } from '../../interpret/machine';

/**
 * The interpreter cannot suspend a task, so each runs in one piece, until it ends or settles. Two things
 * stand in for switching. A task that sleeps before it has done anything gives way to those that would wake
 * earlier, and starts again later. A task that waits for something runs the others from inside its wait.
 */
export interface TaskRequest {
  /** The address of its function. */
  readonly entry: number;
  readonly argument: number;
  readonly priority: number;
  readonly site: Site;
}

interface Task extends TaskRequest {
  /** How long it is known to sleep before it does anything. */
  wakeUs: number;
  restarts: number;
}

interface Attempt {
  readonly task: Task;
  readonly effects: number;
  sleptUs: number;
}

/** Far above real firmware; a task that creates itself would otherwise never let the run end. */
const MOST_TASKS = 32;
/** Each restart repeats what the task did to its variables before it slept. */
const MOST_RESTARTS = 2;

class Scheduler {
  readonly all: Task[] = [];
  readonly ready: Task[] = [];
  current: Attempt | undefined;
  /** Things done that other tasks can see, besides outputs. */
  signals = 0;
  /** Why the last task that drove an output stopped. */
  stop: Stop | undefined;
}

const createScheduler = (): Scheduler => new Scheduler();
const effectsOf = ({ board }: Machine): number => board.processor.outputs + board.state(createScheduler).signals;

/** Tells that the running task has done something that must not be done twice. */
export function commit({ board }: Machine): void {
  board.state(createScheduler).signals++;
}

/** Returns the task's handle. */
export function startTask(machine: Machine, request: TaskRequest): number {
  const { all, ready } = machine.board.state(createScheduler);
  commit(machine);
  if (all.length >= MOST_TASKS || !machine.functionAt(request.entry)) {
    machine.board.note('This task is not run: its function is not seen, or there are too many.');
    return all.length + 1;
  }
  const task: Task = { ...request, wakeUs: 0, restarts: 0 };
  if (all.length === 0) machine.tasks.push(() => runAll(machine));
  ready.push(task);
  return all.push(task);
}

/** 0 outside any task. */
export function currentTask({ board }: Machine): number {
  const { all, current } = board.state(createScheduler);
  return current ? all.indexOf(current.task) + 1 : 0;
}

export function endTask(message: string, span: Span): never {
  throw new Halt({ reason: 'settled', message, span });
}

/** Lets other tasks run until `isDone`, or until none is left. */
export function runOthers(machine: Machine, isDone: () => boolean): boolean {
  while (!isDone()) if (!runNext(machine)) return false;
  return true;
}

/** Called before a task sleeps. It does not return if the task gives way. */
export function beforeSleep(machine: Machine, us: number): void {
  const { current, ready } = machine.board.state(createScheduler);
  if (current?.effects !== effectsOf(machine)) return;
  const { task } = current;
  current.sleptUs += us;
  if (task.restarts >= MOST_RESTARTS || current.sleptUs <= task.wakeUs || !ready.some(({ wakeUs }) => wakeUs < current.sleptUs)) return;
  task.restarts++;
  task.wakeUs = current.sleptUs;
  ready.push(task);
  endTask('The task sleeps here.', machine.processor.statement);
}

function runAll(machine: Machine): void {
  runOthers(machine, () => false);
  const { stop } = machine.board.state(createScheduler);
  if (stop) throw new Halt(stop);
}

function runNext(machine: Machine): boolean {
  const { processor, board, resultTaint } = machine;
  const scheduler = board.state(createScheduler);
  const task = scheduler.ready.sort((a, b) => a.wakeUs - b.wakeUs || b.priority - a.priority).shift();
  if (!task) return false;
  const { frame, statement, guarded, taint, outputs } = processor;
  const outer = scheduler.current;
  scheduler.current = { task, effects: effectsOf(machine), sleptUs: 0 };
  Object.assign(processor, { frame: undefined, guarded: false });
  board.clock.waitOpen();
  const stop = machine.task(() => machine.functionAt(task.entry)?.invoke(machine.frameFor({ ...task.site, argumentSpans: [], sources: [] }, [task.argument], 0), 0));
  if (processor.outputs !== outputs) scheduler.stop = stop ?? scheduler.stop;
  board.clock.waitOpen();
  scheduler.current = outer;
  Object.assign(processor, { frame, statement, guarded, taint });
  machine.resultTaint = resultTaint;
  return true;
}
