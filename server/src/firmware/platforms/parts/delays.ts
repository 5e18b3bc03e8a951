import { ASSUMED } from '../../board/processor';
import type { Native } from '../../interpret/native';

/** A delay of `each` instructions for each unit of its argument. With `wrapsAt`, a count of 0 goes all the way round. */
export function cycles(each: number, wrapsAt?: number): Native {
  return {
    isInert: true,
    run: ([count = 0], { board: { clock, processor } }): void => {
      clock.waitInstructions(each * (wrapsAt === undefined ? count : Math.trunc(count) % wrapsAt || wrapsAt));
      if (processor.taint & ASSUMED) clock.waitOpen();
    },
  };
}

/** A delay whose length is in its name. */
export const fixedDelay = (us: number): Native => ({ isInert: true, run: (_, { board }) => board.clock.wait(us) });
