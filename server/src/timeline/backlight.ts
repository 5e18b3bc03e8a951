import type { Run } from './run';
import type { Timeline } from './simulate';

/** A change of the backlight, on the timeline's clock. */
export interface BacklightStep {
  readonly timeUs: number;
  readonly on: boolean;
}

/** Some drivers drop the backlight's bit for a write or two, which the eye does not see. */
const UNSEEN_US = 5000;

export function backlightSteps({ backlight = [], strobes }: Run, { events }: Pick<Timeline, 'events'>): BacklightStep[] {
  const steps: BacklightStep[] = [];
  let [next, pollWaitUs] = [0, 0];
  for (const { at, on } of backlight) {
    // The timeline's clock is ahead of the run's by the waits of the polls so far.
    for (; next < events.length && strobes[events[next].strobe].at.likelyUs <= at.likelyUs; next++) {
      pollWaitUs = events[next].timeUs - strobes[events[next].strobe].at.likelyUs;
    }
    const timeUs = at.likelyUs + pollWaitUs;
    const last = steps.at(-1);
    if (on === (last?.on ?? true)) continue;
    if (last && timeUs - last.timeUs < UNSEEN_US) steps.pop();
    else steps.push({ timeUs, on });
  }
  return steps;
}

/** It is on until the program switches it. */
export function isBacklitAt(steps: readonly BacklightStep[], timeUs: number): boolean {
  return steps.findLast((step) => step.timeUs <= timeUs)?.on ?? true;
}
