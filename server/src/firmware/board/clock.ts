import type { Moment } from '../../controller/strobe';
import type { Processor } from './processor';

export interface ClockFacts {
  readonly slowestHz: number;
  readonly usualHz: number;
  readonly fastestHz: number;
  /** Oscillator periods in the shortest instruction. */
  readonly clocksPerInstruction: number;
  /** Macros in which programs state their clock, in hertz. */
  readonly macros: readonly string[];
}

/** Instructions for one syntax node: optimised code, and code built with no optimisation at all. */
const LIKELY_PER_STEP = 1.5;
const MOST_PER_STEP = 8;

const lasting = (amount: number): number => (amount > 0 ? Math.min(amount, 1e13) : 0);

export class Clock {
  private readonly totals = { leastUs: 0, likelyUs: 0, mostUs: 0, openWaits: 0 };
  private pricedSteps = 0;
  private isFixed = false;
  private knownHz: number | undefined;

  constructor(
    private readonly processor: Processor,
    private readonly facts: ClockFacts,
  ) {}

  /** The known clock, or the platform's usual one. */
  get hz(): number {
    return this.knownHz ?? this.facts.usualHz;
  }

  get isKnown(): boolean {
    return this.knownHz !== undefined;
  }

  /** The clock that the program selects; undefined if it selects one that cannot be worked out. */
  select(hz: number | undefined): void {
    this.price();
    if (!this.isFixed) this.knownHz = hz !== undefined && hz >= 1000 ? hz : undefined;
  }

  /** The user's word, which the program cannot change. */
  fix(hz: number): void {
    this.select(hz);
    this.isFixed = true;
  }

  now(): Moment {
    const { leastUs, likelyUs, mostUs, openWaits } = this.peek();
    return { leastUs, likelyUs, mostUs, openWaits };
  }

  /** As `now`, but not to be kept: the object moves on with the clock. */
  peek(): Moment {
    this.price();
    return this.totals;
  }

  wait(leastUs: number, mostUs = leastUs, likelyUs = leastUs): void {
    this.totals.leastUs += lasting(leastUs);
    this.totals.likelyUs += lasting(likelyUs);
    this.totals.mostUs += lasting(mostUs);
  }

  /** A delay counted in oscillator periods. */
  waitClocks(clocks: number, mostClocks = clocks): void {
    const us = (count: number, hz: number): number => (count * 1e6) / (this.knownHz ?? hz);
    this.wait(us(clocks, this.facts.fastestHz), us(mostClocks, this.facts.slowestHz), us(clocks, this.facts.usualHz));
  }

  waitInstructions(count: number): void {
    this.waitClocks(count * this.facts.clocksPerInstruction);
  }

  /** A wait whose length cannot be known. */
  waitOpen(likelyUs = 0): void {
    this.totals.openWaits++;
    this.wait(0, likelyUs, likelyUs);
  }

  /** Charges for code that is not interpreted, such as a library routine, as if it were `steps` nodes. */
  spend(steps: number): void {
    this.pricedSteps -= steps;
  }

  /** Lets the time since `from` pass `times` more. */
  repeat(from: Moment, times: number): void {
    const to = this.now();
    this.wait((to.leastUs - from.leastUs) * times, (to.mostUs - from.mostUs) * times, (to.likelyUs - from.likelyUs) * times);
  }

  private price(): void {
    const clocks = (this.processor.steps - this.pricedSteps) * this.facts.clocksPerInstruction * 1e6;
    this.pricedSteps = this.processor.steps;
    this.totals.likelyUs += (clocks * LIKELY_PER_STEP) / this.hz;
    this.totals.mostUs += (clocks * MOST_PER_STEP) / (this.knownHz ?? this.facts.slowestHz);
  }
}
