/** How a statement ended. */
export const Flow = { next: 0, break: 1, continue: 2, return: 3, goto: 4 } as const;

export interface Compiled {
  readonly run: () => number;
  /** The labels inside it. While `machine.seeking` is one of them, `run` starts there. */
  readonly labels: readonly number[];
}

export const NO_LABELS: readonly number[] = [];
export const plain = (run: () => number): Compiled => ({ run, labels: NO_LABELS });
