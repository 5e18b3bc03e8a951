/**
 * A point in a run, counted from power-up. Code takes an uncertain time, so a moment keeps three
 * running totals and a gap is the difference of two moments.
 */
export interface Moment {
  /** Stated delays and bus time alone. */
  readonly leastUs: number;
  /** With a usual cost for the code; this is the time that people see. */
  readonly likelyUs: number;
  /** With a generous cost for the code. */
  readonly mostUs: number;
  /** How many waits of unknown length (unseen functions, status polls) have passed. */
  readonly openWaits: number;
}

export interface Gap {
  readonly leastUs: number;
  /** Infinity if a wait of unknown length lies in between. */
  readonly mostUs: number;
}

/** Returns `likely` itself if the gap equals it, which saves memory on a long run. */
export function gapBetween(from: Moment, to: Moment, likely?: Gap): Gap {
  const leastUs = to.leastUs - from.leastUs;
  const mostUs = to.openWaits > from.openWaits ? Infinity : to.mostUs - from.mostUs;
  return likely?.leastUs === leastUs && likely.mostUs === mostUs ? likely : { leastUs, mostUs };
}

/** One falling edge of E, as the controller sees it. */
export interface Strobe {
  /**
   * `poll` is a whole busy-flag loop, on either bus width. It lasts until the controller is ready, and
   * every later moment of the run is put off by that wait; a front end never has to work it out.
   */
  readonly kind: 'write' | 'read' | 'poll';
  readonly rs: 0 | 1;
  /** DB7 to DB0. With four wires DB3 to DB0 read high, so nibble 3 is 0x3F. Zero unless a write. */
  readonly value: number;
  /**
   * The value is a whole byte from a driver known only by name, which sends it in one strobe or two as
   * the DL bit needs. It never changes the nibble phase.
   */
  readonly whole?: boolean;
  readonly at: Moment;
}
