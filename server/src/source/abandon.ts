/** Unwinds work whose result nobody wants any more. Only `unlessStale` catches it. */
export class Abandoned extends Error {}

/** Steps come by the million, and asking costs more than one of them. */
const STEPS_BETWEEN_CHECKS = 256;

// The work is synchronous, so one variable does for all of it, and no layer has to pass it on.
let isStale: (() => boolean) | undefined;
let steps = 0;

/** Runs `work`, but gives it up at the first checkpoint at which `test` holds. */
export function unlessStale<T>(test: () => boolean, work: () => T): T | undefined {
  const outer = isStale;
  isStale = test;
  try {
    return work();
  } catch (error) {
    if (error instanceof Abandoned) return undefined;
    throw error;
  } finally {
    isStale = outer;
  }
}

/** A place where work may be given up. No cache may be half filled here. */
export function checkpoint(): void {
  if (isStale?.()) throw new Abandoned();
}

/** A checkpoint that is cheap enough for an inner loop. */
export function stepCheckpoint(): void {
  if (++steps < STEPS_BETWEEN_CHECKS) return;
  steps = 0;
  checkpoint();
}
