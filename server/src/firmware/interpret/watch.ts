import type { Span } from '../../source/files';
import { ASSUMED, Taint } from '../board/processor';
import { Halt, type Machine } from './machine';
import type { Evaluate } from './operand';

export interface LoopFacts {
  readonly span: Span;
  /** Its test is always true. */
  readonly isEndless: boolean;
  /** It has a `break`, `return` or `goto`. */
  readonly hasExit: boolean;
  /** It leaves on a test of what a pointer or an index finds, as a walk along a string does. */
  readonly isWalk?: boolean;
  /** It is a `for` with a step. */
  readonly isCounted: boolean;
  /** A hash of the variables in its test. */
  readonly tested?: Evaluate;
  readonly testCalls?: boolean;
}

/** A loop that reads nothing from outside gets this far before it is watched. */
export const UNWATCHED_TURNS = 32;

/** Enough passes to scroll a line all the way round, if they are cheap; never fewer than the least. */
const MOST_PASSES = 50;
const LEAST_PASSES = 3;
const PASS_STEPS = 40_000;
/** For passes that change no pin, and for loops that would end some day. */
const IDLE_STEPS = 300_000;
const LONG_LOOP_STEPS = 500_000;
const LONG_LOOP_TURNS = 100;
/** Enough for a millisecond tick to count to a second or two. */
const MOST_IDLE_TICKS = 2500;
const LONGEST_JUMP_US = 250_000;
const LONGEST_IDLE_US = 30e6;
/** A wait for a person is long enough for the screen before it to count as shown. */
const KEY_PRESS_US = 100_000;
const SLOW_TURN_US = 20_000;

/** Decides, turn by turn, whether a loop is a poll to leave, a main loop to stop, or just a loop. */
export class LoopWatch {
  private turns = 0;
  private passes = 0;
  private idleTicks = 0;
  private detouredPasses = 0;
  private sameTurns = 0;
  private polledTurns = 0;
  private jumpUs = 0;
  private tested: number | undefined;
  private fingerprint: number | undefined;
  private hasInverted = false;
  private milestone: { turns: number; tested?: number; fingerprint?: number } = { turns: UNWATCHED_TURNS };
  private readonly start: { steps: number; outputs: number; us: number };
  private last: { outputs: number; polls: number; timerReads: number; us: number };
  private lastOutput: { steps: number; us: number };

  constructor(
    private readonly machine: Machine,
    private readonly facts: LoopFacts,
  ) {
    const { steps, outputs, polls, timerReads } = machine.processor;
    const us = machine.board.clock.now().likelyUs;
    this.start = { steps, outputs, us };
    this.last = { outputs, polls, timerReads, us };
    this.lastOutput = { steps, us };
  }

  /** Called when the test has said to go round again; `polled` if the test itself read something from outside. */
  turn(taint: number, polled: boolean): 'leave' | undefined {
    const { machine, facts, last } = this;
    const { outputs, polls, timerReads, steps } = machine.processor;
    if (taint === 0 && !facts.isEndless && outputs === this.start.outputs && polls === last.polls && timerReads === last.timerReads && this.isComputing()) return undefined;
    const us = machine.board.clock.now().likelyUs;
    const turn = { sent: outputs !== last.outputs, polled: polls !== last.polls, timed: timerReads !== last.timerReads, isSlow: us - last.us >= SLOW_TURN_US };
    machine.checkSteps(facts.span);
    this.turns++;
    if (turn.sent) this.lastOutput = { steps, us };
    // A loop that counts timed waits gets on by itself.
    if (turn.timed && (taint & Taint.time || facts.isEndless || this.sameTurns > 0)) this.jump(us, taint);
    this.last = { outputs, polls, timerReads, us: us + this.jumpUs };

    const tested = facts.tested?.();
    this.sameTurns = tested === this.tested ? this.sameTurns + 1 : 0;
    this.tested = tested;
    this.polledTurns = polled && !facts.isCounted ? this.polledTurns + 1 : 0;
    if (taint & Taint.time) return us - this.start.us > LONGEST_IDLE_US * 100 ? this.endPoll(0) : this.limitLength();
    if (taint & ASSUMED && Math.max(this.sameTurns, this.polledTurns) >= 2) return this.endPoll(taint);

    const isStuck = !facts.isEndless && this.sameTurns >= 2 && !facts.testCalls;
    const isWalking = facts.isWalk === true && this.turns < LONG_LOOP_TURNS;
    const looksMain = !facts.hasExit || machine.depth <= 1 || (!isWalking && (turn.polled || turn.timed || turn.isSlow));
    const isStill = !turn.sent && !turn.timed && (facts.isEndless || this.sameTurns >= 1) && this.isStill();
    // Only an interrupt or a key can end this one, and it is taken to come.
    if (isStill && !facts.isEndless) return this.endPoll(turn.polled && taint === 0 ? Taint.input : 0);
    if (isStill && !this.tick()) return this.settle(turn.polled);
    if (facts.isEndless ? looksMain : isStuck && (turn.polled || turn.isSlow || this.sameTurns >= UNWATCHED_TURNS)) return this.pass(turn.sent, us);
    return this.limitLength();
  }

  leave(): void {
    if (this.hasInverted) this.machine.board.registers.inverted = false;
  }

  /** A loop that watches the time would take millions of turns, so the time is moved on in growing strides. */
  private jump(us: number, taint: number): void {
    if (this.turns < LEAST_PASSES) return;
    // A timed wait overshoots by at most an eighth. A main loop only has to meet each of its deadlines.
    this.jumpUs = taint & Taint.time ? (us - this.start.us) / 8 : Math.min(LONGEST_JUMP_US, Math.max(1000, this.jumpUs * 2));
    this.machine.board.clock.wait(this.jumpUs);
  }

  /** The quick way for a loop that touches nothing outside and whose test keeps changing. It may still go round in circles. */
  private isComputing(): boolean {
    const { machine, facts, milestone } = this;
    const tested = facts.tested?.();
    if (tested === this.tested) return false;
    [this.tested, this.sameTurns] = [tested, 0];
    machine.checkSteps(facts.span);
    const fingerprint = (): number => machine.memory.fingerprint(machine.stackPointer);
    if (tested === milestone.tested && fingerprint() === milestone.fingerprint) this.halt('settled', 'This loop never ends: its variables repeat.');
    // Brent's method: the state is kept at each power of two, and any cycle comes back to one of those.
    if (++this.turns >= milestone.turns * 2) this.milestone = { turns: this.turns, tested, fingerprint: fingerprint() };
    return true;
  }

  private isStill(): boolean {
    const before = this.fingerprint;
    this.fingerprint = this.machine.memory.fingerprint(this.machine.stackPointer);
    return before === this.fingerprint;
  }

  /** Lets the timer interrupts come once. Whether that changed anything. */
  private tick(): boolean {
    const { machine } = this;
    if (!machine.runTimerHandlers || this.idleTicks++ >= MOST_IDLE_TICKS) return false;
    const { outputs } = machine.processor;
    const before = machine.memory.fingerprint(machine.stackPointer);
    machine.runTimerHandlers();
    return machine.processor.outputs !== outputs || machine.memory.fingerprint(machine.stackPointer) !== before;
  }

  private endPoll(taint: number): 'leave' {
    this.machine.board.clock.waitOpen(taint & Taint.input ? KEY_PRESS_US : 0);
    return 'leave';
  }

  private settle(polled: boolean): undefined {
    const { registers, clock } = this.machine.board;
    // `for (;;) if (STATUS & READY) break;` gets one turn in which every status bit has changed.
    if (polled && this.facts.hasExit && !this.hasInverted && this.machine.depth > 1) {
      registers.inverted = this.hasInverted = true;
      clock.waitOpen();
      return undefined;
    }
    return this.halt('settled', polled ? 'The program waits here for an input.' : 'The program idles here; nothing changes any more.');
  }

  private pass(sent: boolean, us: number): 'leave' | undefined {
    const { steps } = this.machine.processor;
    if (sent) {
      // What stands when the loop is entered ends a pass too: that of the start-up code.
      if (this.passes === 0) this.machine.board.passEndsUs.push(this.start.us);
      this.machine.board.passEndsUs.push(us);
      const isCostly = ++this.passes >= LEAST_PASSES && steps - this.start.steps > PASS_STEPS;
      // A detour has shown what it leads to after the pass in which it was made, and one more.
      if (this.machine.branches.hasDetoured && ++this.detouredPasses >= 2) this.halt('passes', 'Stopped soon after the branch.');
      if (isCostly || this.passes >= MOST_PASSES) this.halt('passes', `Stopped after ${this.passes} passes of the main loop.`);
      this.idleTicks = 0;
      this.tick();
    } else if (steps - this.lastOutput.steps > IDLE_STEPS || us - this.lastOutput.us > LONGEST_IDLE_US) {
      if (!this.facts.isEndless) return this.endPoll(0);
      this.halt('settled', 'The main loop goes on here without touching the display.');
    }
    return undefined;
  }

  /** A loop that would end some day, such as a count to 10,000, is cut once it has shown enough. */
  private limitLength(): undefined {
    const { steps, outputs } = this.machine.processor;
    const spent = steps - this.start.steps;
    const isLong = this.turns >= LONG_LOOP_TURNS ? spent > LONG_LOOP_STEPS : spent > 6 * LONG_LOOP_STEPS;
    if (isLong && outputs !== this.start.outputs) this.halt('passes', 'Stopped partway through this long loop.');
    return undefined;
  }

  private halt(reason: 'settled' | 'passes', message: string): never {
    throw new Halt({ reason, message, span: this.facts.span });
  }
}
