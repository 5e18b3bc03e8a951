import type { Declared } from './interpret/declare';
import type { UserFunction } from './interpret/functions';

const TIMER = /tim|tmr|tick/i;
const HANDLER = /isr|irq|handler|interrupt/i;

/** The handlers of timer interrupts, going by their names. Other interrupts stand for events that may never come. */
export function timerHandlers({ functions }: Declared): UserFunction[] {
  const named = functions.filter(({ set, declaration }) => !set.owner && TIMER.test(set.name) && (declaration.isInterrupt || HANDLER.test(set.name)));
  return named.flatMap(({ set }) => set.overloads).filter(({ hasBody, type, name }) => hasBody && type.parameters.length === 0 && !/init|setup|config|enable|disable/i.test(name));
}
