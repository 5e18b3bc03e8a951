import { pinName, type Port } from './board/pins';
import { execute, type Execution, type Job } from './execute';
import type { Choices } from './interpret/branches';
import { Decoder, type Wiring } from './wiring/decoder';
import { type Display, findDisplay, inferOnPins } from './wiring/find-display';

/** A run of the program, and the display that was found in it. */
export interface Outcome extends Execution {
  readonly display: Display | undefined;
  readonly choices: Choices;
}

const MOST_DEAD_ENDS = 6;

/** Runs once to find the wiring, and again if the program reads from the display. An `earlier` run spares the first. */
export function observe(job: Job, choices: Choices, earlier?: Outcome): Outcome {
  const runAlone = (readsLow: boolean): Outcome => {
    const execution = execute(job, choices, { readsLow });
    return { ...execution, choices, display: findDisplay(execution.machine) };
  };
  const confirmed = choices.length === 0 ? observeAsLastTime(job) : undefined;
  if (confirmed) return confirmed;
  let wired = earlier;
  if (!wired?.display?.wiring) {
    const first = runAlone(false);
    // With nothing to answer it, a busy flag on pulled-up pins never clears, and the start-up never gets going.
    const isStuck = first.stopped.reason !== 'finished' && (!isOnBus(first) || first.display?.strobes.at(-1)?.kind === 'read') && first.machine.board.pins.log.hasReads;
    wired = isStuck ? runAlone(true) : first;
    if (!wired.display?.wiring?.rw || !wired.display.strobes.some(({ kind }) => kind === 'read')) return first;
  }
  const { wiring } = wired.display as Required<Display>;
  const { ports } = wired.machine.board.pins;
  const { path } = job.program.entry;
  if (choices.length === 0 && (lastReader?.path !== path || namesOf(lastReader.wiring) !== namesOf(wiring))) lastReader = { path, wiring, ports, hasFailed: false };
  const second = execute(job, choices, { device: new Decoder(wiring, job.model), ports });
  return { ...second, choices, display: findDisplay(second.machine, wiring) };
}

/** The last program that read from its display. The next run is most likely the same one, after a keystroke. */
let lastReader: { readonly path: string; readonly wiring: Wiring; readonly ports: readonly Port[]; hasFailed: boolean } | undefined;

const namesOf = (wiring: Wiring | undefined): string => (wiring ? [wiring.e, wiring.rs, wiring.rw, ...wiring.data] : []).map((pin) => pin && pinName(pin)).join();

/** One run in place of two, if its pins still lead to the wiring that they did last time. */
function observeAsLastTime(job: Job): Outcome | undefined {
  if (lastReader?.path !== job.program.entry.path || lastReader.hasFailed || lastReader.wiring.dropsInWakeUp || job.settings.wiring) return undefined;
  const { wiring, ports } = lastReader;
  const device = new Decoder(wiring, job.model);
  const execution = execute(job, [], { device, ports });
  lastReader.hasFailed = device.splitBytes > 0 || namesOf(inferOnPins(execution.machine.board)) !== namesOf(wiring);
  return lastReader.hasFailed ? undefined : { ...execution, choices: [], display: findDisplay(execution.machine, wiring) };
}

const isOnBus = ({ display }: Outcome): boolean => display !== undefined && display.connection.level !== 'names';

/** Unseen functions succeed: where 0 turns out to mean failure and the program gives up, the branch is turned. */
export function observePastDeadEnds(job: Job): Outcome {
  const sent = ({ display }: Outcome): number => display?.strobes.length ?? 0;
  let best = observe(job, []);
  for (let count = 0; count < MOST_DEAD_ENDS && !best.limit && best.machine.branches.deadEnd; count++) {
    const { statement, arm } = best.machine.branches.deadEnd;
    const next = observe(job, [...best.choices, { statement, arm: 1 - arm, isOnce: false }]);
    if (next.machine.processor.steps <= best.machine.processor.steps && sent(next) <= sent(best)) break;
    best = next;
  }
  return best;
}
