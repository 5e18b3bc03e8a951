import { setTimeout as pause } from 'node:timers/promises';

const PATIENCE_MS = 45_000;

/** Repeats `check` until it stops throwing, since an editor shows its results some time after the cause. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(50);
    }
  }
}
