import { execute, type Execution, type Job } from './execute';
import type { Choices } from './interpret/branches';
import { Decoder } from './wiring/decoder';
import { type Display, findDisplay } from './wiring/find-display';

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
  let wired = earlier;
  if (!wired?.display?.wiring) {
    const first = runAlone(false);
    // With nothing to answer it, a busy flag on pulled-up pins never clears, and the start-up never gets going.
    const isStuck = first.stopped.reason !== 'finished' && (!isOnBus(first) || first.display?.strobes.at(-1)?.kind === 'read') && readsPins(first);
    wired = isStuck ? runAlone(true) : first;
    if (!wired.display?.wiring?.rw || !wired.display.strobes.some(({ kind }) => kind === 'read')) return first;
  }
  const { wiring } = wired.display as Required<Display>;
  const second = execute(job, choices, { device: new Decoder(wiring, job.model), ports: wired.machine.board.pins.ports });
  return { ...second, choices, display: findDisplay(second.machine, wiring) };
}

const isOnBus = ({ display }: Outcome): boolean => display !== undefined && display.connection.level !== 'names';
const readsPins = ({ machine }: Outcome): boolean => machine.board.pins.log.some(({ isRead }) => isRead);

/** Unseen functions succeed: where 0 turns out to mean failure and the program gives up, the branch is turned. */
export function observePastDeadEnds(job: Job): Outcome {
  const sent = ({ display }: Outcome): number => display?.strobes.length ?? 0;
  let best = observe(job, []);
  for (let count = 0; count < MOST_DEAD_ENDS && best.machine.branches.deadEnd; count++) {
    const { statement, arm } = best.machine.branches.deadEnd;
    const next = observe(job, [...best.choices, { statement, arm: 1 - arm, isOnce: false }]);
    if (next.machine.processor.steps <= best.machine.processor.steps && sent(next) <= sent(best)) break;
    best = next;
  }
  return best;
}
