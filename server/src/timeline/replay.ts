import type { Chip } from '../controller/chip';
import type { Step } from './event';

/** The chip as it is, lost bytes and all, or as the program meant it to be. */
export type View = 'real' | 'meant';

const CHECKPOINT_INTERVAL = 1024;

export function applyStep(chip: Chip, { meant, executed }: Step, view: View): void {
  if (view === 'real') {
    for (const transfer of executed) chip.execute(transfer);
  } else if (meant) {
    chip.execute(meant);
  }
}

/** The chip at any point of a run. Checkpoints, made as they are needed, keep each look-up short. */
export class Replay {
  private readonly checkpoints: Chip[];

  constructor(start: Chip, private readonly steps: readonly Step[], private readonly view: View) {
    this.checkpoints = [start.clone()];
  }

  /** After the first `count` events. The caller may change the chip. */
  after(count: number): Chip {
    const end = Math.max(0, Math.min(count, this.steps.length));
    const nearest = Math.min(Math.floor(end / CHECKPOINT_INTERVAL), this.checkpoints.length - 1);
    const chip = this.checkpoints[nearest].clone();
    for (let done = nearest * CHECKPOINT_INTERVAL; done < end; ) {
      applyStep(chip, this.steps[done++], this.view);
      if (done === this.checkpoints.length * CHECKPOINT_INTERVAL) this.checkpoints.push(chip.clone());
    }
    return chip;
  }
}
