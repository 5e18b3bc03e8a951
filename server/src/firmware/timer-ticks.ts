import type { Span } from '../source/files';
import type { Machine } from './interpret/machine';

const USUAL_TICK_US = 1000;
/** Far above real firmware; a loop that starts a timer on each turn would otherwise slow every tick. */
const MOST_HANDLERS = 16;

const createHandlers = (): Map<unknown, () => void> => new Map();

/** From now on `handler` runs at each tick. A second one with the same `key` takes the place of the first. */
export function addTimerHandler(machine: Machine, key: unknown, span: Span, handler: () => void): void {
  const { board, processor } = machine;
  const handlers = board.state(createHandlers);
  const isFirst = handlers.size === 0;
  if (handlers.size < MOST_HANDLERS) handlers.set(key, handler);
  if (!isFirst) return;
  const run = (): void => {
    const { guarded } = processor;
    const { inverted } = board.registers;
    machine.runTimerHandlers = undefined;
    board.clock.waitOpen(USUAL_TICK_US);
    for (const each of [...handlers.values()]) {
      // The handler finds its flag set.
      [processor.guarded, board.registers.inverted] = [true, true];
      each();
    }
    [processor.guarded, board.registers.inverted] = [guarded, inverted];
    machine.runTimerHandlers = run;
    board.note('The timer interrupt is taken to come once in each pass of the main loop. Its true period is not worked out.', span);
  };
  machine.runTimerHandlers = run;
}

export function removeTimerHandler({ board }: Machine, key: unknown): void {
  const handlers = board.state(createHandlers);
  if (handlers.has(key)) handlers.set(key, () => undefined);
}
